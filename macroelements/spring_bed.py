"""Two beds of springs at the ends of an elastic body: how a pier opens, lifts and crushes.

A bed has a shortening on the pier's axis and a rotation. A spring at `x` from the axis shortens by the first
plus x times the second, and is elastic-perfectly-plastic between its capacities. The body between the beds
takes what is left of the pier's three deformations.
"""

import math
from typing import NamedTuple

from macroelements.jit.decorators import Record, dense_kernel, inline_kernel, kernel
from macroelements.records import SPRINGS

BASE, HEAD = 0, 1
TOLERANCE = 1e-11  # on an unbalanced force, over the pier's squash load
_ITERATIONS = 200
_SEARCH_SLACK = 0.5  # a step is cut back while the energy's slope at its end is over this share of the first
_FLOATING = 1e-4  # of the body's axial stiffness: what keeps it in place while no spring holds it


class Symmetric(NamedTuple):
    """A symmetric 2 x 2 matrix on a bed's shortening and rotation."""

    axial: float
    coupling: float
    bending: float


class Bed(NamedTuple):
    force: float
    moment: float
    stiffness: Symmetric
    piece: int  # a bit for each spring that is open or yielding


class Movement(NamedTuple):
    """The movements of both beds, or the forces that do work on them."""

    base: float
    base_rotation: float
    head: float
    head_rotation: float


class Factors(NamedTuple):
    """The stiffness against the beds' movements, with the base eliminated."""

    base: Symmetric  # inverses
    head: Symmetric
    axial: float  # the body's coupling of one bed to the other
    bending: float


@dense_kernel
def _bed(pier: Record, state: Record, end: int, shortening: float, rotation: float) -> Bed:
    force = moment = axial = coupling = bending = 0.0
    piece = 0
    for s in range(pier.springs):
        x, stiffness = pier.spring_at[s], pier.spring_stiffness[s]
        trial = stiffness * (shortening + x * rotation - state.spring_set[end, s])
        held = min(max(trial, -pier.spring_tension[s]), pier.spring_compression[s])
        tangent = stiffness if held == trial else 0.0
        piece |= (held != trial) << s
        force += held
        moment += held * x
        axial += tangent
        coupling += tangent * x
        bending += tangent * x * x
    return Bed(force, moment, Symmetric(axial, coupling, bending), piece)


@inline_kernel
def _inverse(axial: float, coupling: float, bending: float) -> Symmetric:
    scale = 1 / (axial * bending - coupling * coupling)
    return Symmetric(bending * scale, -coupling * scale, axial * scale)


@inline_kernel
def _times(matrix: Symmetric, force: float, moment: float) -> tuple[float, float]:
    return matrix.axial * force + matrix.coupling * moment, matrix.coupling * force + matrix.bending * moment


@inline_kernel
def _factorise(pier: Record, base: Symmetric, head: Symmetric) -> Factors:
    sway = 0.25 * pier.span**2 * pier.body_shear
    floating = 0.0 if base.axial + head.axial > 0 else _FLOATING * pier.body_axial
    own_axial, own_bending = pier.body_axial + floating, pier.body_bending + sway
    axial, bending = pier.body_axial - floating, pier.body_bending - sway
    first = _inverse(base.axial + own_axial, base.coupling, base.bending + own_bending)
    second = _inverse(
        head.axial + own_axial - axial * axial * first.axial,
        head.coupling - axial * bending * first.coupling,
        head.bending + own_bending - bending * bending * first.bending,
    )
    return Factors(first, second, axial, bending)


@inline_kernel
def _solve(factors: Factors, load: Movement) -> Movement:
    shortening, rotation = _times(factors.base, load.base, load.base_rotation)
    head, head_rotation = _times(
        factors.head, load.head - factors.axial * shortening, load.head_rotation - factors.bending * rotation
    )
    back, back_rotation = _times(factors.base, factors.axial * head, factors.bending * head_rotation)
    return Movement(shortening - back, rotation - back_rotation, head, head_rotation)


@inline_kernel
def _on_beds(pier: Record, axial: float, shear: float, moment: float) -> Movement:
    """What the body's forces put on the beds."""
    return Movement(axial, moment + 0.5 * pier.span * shear, axial, moment - 0.5 * pier.span * shear)


@inline_kernel
def _body_forces(
    pier: Record, shortening: float, sway: float, bend: float, beds: Movement
) -> tuple[float, float, float]:
    """The axial force, shear and moment from what the beds leave of these deformations."""
    return (
        pier.body_axial * (shortening - beds.base - beds.head),
        pier.body_shear * (sway - 0.5 * pier.span * (beds.base_rotation - beds.head_rotation)),
        pier.body_bending * (bend - beds.base_rotation - beds.head_rotation),
    )


@inline_kernel
def _moved(start: Movement, length: float, step: Movement) -> Movement:
    return Movement(
        start.base + length * step.base,
        start.base_rotation + length * step.base_rotation,
        start.head + length * step.head,
        start.head_rotation + length * step.head_rotation,
    )


@inline_kernel
def _work(a: Movement, b: Movement) -> float:
    shortening = a.base * b.base + a.head * b.head
    return shortening + a.base_rotation * b.base_rotation + a.head_rotation * b.head_rotation


@inline_kernel
def _set_rates(pier: Record, state: Record, factors: Factors) -> None:
    """A column for each deformation: how the beds follow a unit of it, and the forces that it then leaves."""
    still = Movement(0.0, 0.0, 0.0, 0.0)
    for column in range(3):
        shortening, sway, bend = 1.0 * (column == 0), 1.0 * (column == 1), 1.0 * (column == 2)
        axial, shear, moment = _body_forces(pier, shortening, sway, bend, still)
        followed = _solve(factors, _on_beds(pier, axial, shear, moment))
        axial, shear, moment = _body_forces(pier, shortening, sway, bend, followed)
        k, rate = state.bed_tangent, state.bed_rate
        k[0, column], k[1, column], k[2, column] = axial, shear, moment
        rate[column, 0], rate[column, 1], rate[column, 2], rate[column, 3] = followed


@inline_kernel
def _predicted(state: Record, sway: float) -> Movement:
    """Where the beds stand if no spring has changed its state since they were last balanced."""
    beds, rate = (
        Movement(state.bed[BASE, 0], state.bed[BASE, 1], state.bed[HEAD, 0], state.bed[HEAD, 1]),
        state.bed_rate,
    )
    deformations = (state.shortening, sway, state.bend)
    for i in range(3):
        beds = _moved(
            beds,
            deformations[i] - state.balanced_at[i],
            Movement(rate[i, 0], rate[i, 1], rate[i, 2], rate[i, 3]),
        )
    return beds


@kernel
def balance_beds(pier: Record, state: Record, sway: float) -> int:
    """Move the beds until they balance the body, and set the pier's forces and tangent.

    `sway` is the pier's, less its slip. The energy is convex and piecewise quadratic, so Newton's method
    with a line search ends on the exact answer. It starts on the tangent of the last call.
    Returns a bit for each spring that is open or yielding.
    """
    start, step = _predicted(state, sway), Movement(0.0, 0.0, 0.0, 0.0)
    if not math.isfinite(_work(start, start)):
        start = step
    length, first_slope, last_piece = 0.0, 0.0, -1
    low = low_slope = high = high_slope = 0.0
    for _ in range(_ITERATIONS):
        beds = _moved(start, length, step)
        base = _bed(pier, state, BASE, beds.base, beds.base_rotation)
        head = _bed(pier, state, HEAD, beds.head, beds.head_rotation)
        axial, shear, moment = _body_forces(pier, state.shortening, sway, state.bend, beds)
        held = Movement(base.force, base.moment, head.force, head.moment)
        unbalanced = _moved(_on_beds(pier, axial, shear, moment), -1.0, held)
        piece = base.piece | head.piece << SPRINGS
        if _work(unbalanced, unbalanced) <= (TOLERANCE * pier.compression) ** 2:
            break
        slope = _work(unbalanced, step)
        if length > 0 and (slope < -1e-9 * first_slope or (high > 0 and slope > _SEARCH_SLACK * first_slope)):
            if slope < 0:
                high, high_slope = length, slope
            else:
                low, low_slope = length, slope
            if slope > 0 or slope < -_SEARCH_SLACK * first_slope or piece == last_piece:
                least = 0.05 if slope < 0 else 0.5  # a slope that stays level has its kink further on
                length = low + (high - low) * min(max(low_slope / (low_slope - high_slope), least), 0.95)
                continue
        start, step = beds, _solve(_factorise(pier, base.stiffness, head.stiffness), unbalanced)
        length, first_slope, last_piece = 1.0, _work(unbalanced, step), piece
        low, low_slope, high = 0.0, first_slope, 0.0
    state.bed[BASE, 0], state.bed[BASE, 1], state.bed[HEAD, 0], state.bed[HEAD, 1] = beds
    state.axial, state.shear, state.moment = axial, shear, moment
    state.balanced_at[0], state.balanced_at[1], state.balanced_at[2] = state.shortening, sway, state.bend
    if piece != state.bed_piece:
        state.bed_piece = piece
        _set_rates(pier, state, _factorise(pier, base.stiffness, head.stiffness))
    for row in range(3):
        for column in range(3):
            state.tangent[row, column] = state.bed_tangent[row, column]
    return piece


@inline_kernel
def commit_beds(pier: Record, state: Record) -> None:
    """Keep what the springs have crushed or stretched. A joint that has opened keeps nothing, and closes."""
    for end in range(2 if state.opened else 0):
        for s in range(pier.springs):
            moved = state.bed[end, 0] + pier.spring_at[s] * state.bed[end, 1]
            trial = pier.spring_stiffness[s] * (moved - state.spring_set[end, s])
            held = min(max(trial, -pier.spring_tension[s]), pier.spring_compression[s])
            if held != trial and held != 0:
                state.spring_set[end, s] = moved - held / pier.spring_stiffness[s]


@inline_kernel
def plastic_moment(pier: Record, axial: float, side: float) -> float:
    """The largest moment that a bed can hold under an axial force, with its toe on the `side` 1 or -1.

    Every spring starts at its capacity in tension, and they turn to compression from the toe inwards.
    """
    moment = 0.0
    for s in range(pier.springs):
        axial += pier.spring_tension[s]
    for rank in range(pier.springs):
        s = rank if side < 0 else pier.springs - 1 - rank
        gain = min(max(axial, 0.0), pier.spring_tension[s] + pier.spring_compression[s])
        moment += side * pier.spring_at[s] * (gain - pier.spring_tension[s])
        axial -= gain
    return moment
