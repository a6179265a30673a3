"""Drift limits, failure, and the damage state that an element shows."""

from macroelements.jit.decorators import Record, inline_kernel
from macroelements.laws.beam_pier import bending_drift_limit
from macroelements.records import BAR, CONCRETE, PIER
from macroelements.response import AXIAL_FACE, trial_axial
from materials.damage import (
    BENDING,
    BENDING_DAMAGE,
    BENDING_FAILURE,
    COMPRESSION,
    COMPRESSION_FAILURE,
    ELASTIC_FAILURE,
    NO_CRITERION,
    SHEAR,
    SHEAR_DAMAGE,
    SHEAR_FAILURE,
    TENSION,
    TENSION_FAILURE,
    UNDAMAGED,
    YIELDED,
)


@inline_kernel
def drift(member: Record, state: Record) -> float:
    """The larger of the two end rotations, measured from the chord."""
    return abs(state.sway) / member.span + 0.5 * abs(state.bend)


@inline_kernel
def _shear_index(member: Record, state: Record, foresee: bool) -> float:
    """Drift over the shear limit, which holds only once the element has yielded in shear."""
    if state.cracked:
        return 0.0
    index = drift(member, state) / member.shear_drift
    if state.sheared_by != NO_CRITERION:
        return index
    if state.criterion > BENDING:
        return min(index, state.use)
    return min(index, state.shear_use) if foresee else 0.0


@inline_kernel
def _bending_index(member: Record, state: Record) -> float:
    """Drift over the bending limit. A pier that has yielded in shear answers to the shear limit alone."""
    if member.kind == PIER and state.sheared_by != NO_CRITERION:
        return 0.0
    return drift(member, state) / bending_drift_limit(member, state.shear, state.moment)


@inline_kernel
def failure_index(member: Record, state: Record, foresee: bool) -> float:
    """Reaches 1 where the element next fails. With `foresee` it also rises as a yield in shear nears."""
    if state.broken or not member.breaks:
        return 0.0
    crushing = trial_axial(member, state) / member.compression
    return max(_shear_index(member, state, foresee), _bending_index(member, state), crushing)


@inline_kernel
def _show(state: Record, damage: int, criterion: int) -> None:
    state.damage, state.damage_criterion = damage, criterion


@inline_kernel
def _pulled_apart(member: Record, state: Record) -> bool:
    return member.kind in (PIER, CONCRETE) and state.face & AXIAL_FACE != 0 and state.axial <= 0


@inline_kernel
def note_yielding(member: Record, state: Record) -> None:
    """Remember how a converged state yields, and set the damage that it shows.

    Tension failure is the one state that passes: it lasts while the pier is lifted or the bars yield.
    """
    if state.broken or state.cracked:
        state.bent = state.bent or state.criterion == BENDING
        return
    if member.kind == BAR:
        if state.use > 1:
            _show(state, YIELDED, TENSION if member.compression == 0 else SHEAR)
        return
    if state.criterion == BENDING or (member.kind == CONCRETE and _pulled_apart(member, state)):
        state.bent = True
    elif state.criterion != NO_CRITERION and state.sheared_by == NO_CRITERION:
        state.sheared_by = state.criterion
    if _pulled_apart(member, state):
        _show(state, TENSION_FAILURE, TENSION)
    elif state.sheared_by != NO_CRITERION and member.kind != CONCRETE:
        _show(state, SHEAR_DAMAGE, state.sheared_by + 0)
    elif state.bent:
        _show(state, BENDING_DAMAGE, BENDING)
    else:
        _show(state, UNDAMAGED, NO_CRITERION)


@inline_kernel
def fail(member: Record, state: Record) -> None:
    """Mark the failure that is due. The strength goes by `release`."""
    due = failure_index(member, state, False)
    state.broken = True
    if due == _shear_index(member, state, False):
        _show(state, SHEAR_FAILURE, state.sheared_by + 0)
        state.cracked = member.residual_shear > 0
        state.broken = not state.cracked
    elif state.cracked:
        return
    elif due > _bending_index(member, state):
        _show(state, COMPRESSION_FAILURE, COMPRESSION)
    elif state.damage == UNDAMAGED:
        _show(state, ELASTIC_FAILURE, NO_CRITERION)
    elif state.damage != TENSION_FAILURE:
        _show(state, BENDING_FAILURE, BENDING)


@inline_kernel
def release(member: Record, state: Record, shear: float, moment: float, kept: float) -> None:
    """Lower a failed element's strength from the forces it held to its residual, as `kept` goes to 0.

    A failed pier loses its shear alone: it still carries vertical load anywhere within its section.
    """
    residual = 0.0 if state.broken else member.residual_shear
    state.shear_cap = residual + kept * max(abs(shear) - residual, 0.0)
    if state.broken and member.kind != PIER:
        state.moment_cap = kept * (0.5 * member.span * abs(shear) + abs(moment))
