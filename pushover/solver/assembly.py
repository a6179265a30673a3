"""The unbalanced forces at a displacement, and the factorised tangent that goes with them."""

import numpy as np

from macroelements.dispatch import respond
from macroelements.jit.decorators import Record, inline_kernel, kernel
from pushover.solver.sparse.factors import X, Y, factorise, update
from pushover.solver.system import Rows, System, Workspace
from pushover.solver.vectors import add_scaled, copy, dot, largest, row_times

# A yielded element keeps this much of its elastic stiffness, in the matrix only: it adds no force.
REGULARISATION = 1e-8
ON_THE_EDGE = 1e-11  # this near its strength, rounding decides whether an element yields
UPDATES_PER_FACTORISATION = 20  # in cost: past this, rounding errors are cleared by factorising anew


@kernel
def _element_forces(
    members: np.ndarray, states: np.ndarray, elements: Rows, u: np.ndarray, residual: np.ndarray, frozen: bool
) -> None:
    b = elements.value
    for e in range(len(members)):
        state = states[e]
        shortening = sway = bend = 0.0
        for p in range(elements.start[e], elements.start[e + 1]):
            moved = u[elements.column[p]]
            shortening += b[p, 0] * moved
            sway += b[p, 1] * moved
            bend += b[p, 2] * moved
        state.shortening, state.sway, state.bend = shortening, sway, bend
        respond(members[e], state, frozen)
        axial, shear, moment = state.axial, state.shear, state.moment
        for p in range(elements.start[e], elements.start[e + 1] if len(residual) else elements.start[e]):
            residual[elements.column[p]] -= b[p, 0] * axial + b[p, 1] * shear + b[p, 2] * moment


@inline_kernel
def set_trial_states(system: System, work: Workspace) -> None:
    """Evaluate the elements alone, and leave the residual as it is."""
    frozen = work.status[0].fixed_strengths
    _element_forces(system.members, work.states, system.elements, work.u, work.residual[:0], frozen)


@kernel
def evaluate(system: System, work: Workspace, frozen: bool) -> None:
    """Set every element's trial state, the load factor that best balances them, and the residual."""
    status, u, residual = work.status[0], work.u, work.residual
    status.evaluations += 1
    for i in range(len(u)):
        residual[i] = system.gravity[i] - row_times(system.linear, i, u)
    _element_forces(
        system.members, work.states, system.elements, u, residual, frozen or status.fixed_strengths
    )
    if status.pushing:
        status.load = -dot(work.load, residual) / dot(work.load, work.load)
        add_scaled(residual, status.load, work.load)
    status.unbalance = largest(residual) / (system.tolerance + system.round_off * min(largest(u), 1.0))


@inline_kernel
def _regular(member: Record, state: Record, i: int, j: int) -> float:
    """An entry of the tangent that goes into the matrix."""
    entry = (1 - REGULARISATION) * state.tangent[i, j]
    if i != j:
        return entry
    return entry + REGULARISATION * (
        member.k_axial if i == 0 else member.k_shear if i == 1 else member.k_bending
    )


@kernel
def refactorise(system: System, work: Workspace) -> None:
    status, elements, values = work.status[0], system.elements, work.factors.values
    copy(system.linear_values, values)
    b, k = elements.value, work.factored_tangent
    place = np.uint64(0)
    for e in range(len(system.members)):
        work.factored_piece[e] = work.states[e].piece
        for i in range(3):
            for j in range(3):
                k[e, i, j] = _regular(system.members[e], work.states[e], i, j)
        for p in range(elements.start[e], elements.start[e + 1]):
            axial = b[p, 0] * k[e, 0, 0] + b[p, 1] * k[e, 1, 0] + b[p, 2] * k[e, 2, 0]
            shear = b[p, 0] * k[e, 0, 1] + b[p, 1] * k[e, 1, 1] + b[p, 2] * k[e, 2, 1]
            moment = b[p, 0] * k[e, 0, 2] + b[p, 1] * k[e, 1, 2] + b[p, 2] * k[e, 2, 2]
            for q in range(elements.start[e], elements.start[e + 1]):
                values[system.places[place]] += axial * b[q, 0] + shear * b[q, 1] + moment * b[q, 2]
                place += np.uint64(1)
    factorise(system.pattern, work.factors)
    status.factorised = True
    status.update_cost = 0.0
    status.factorisations += 1


@inline_kernel
def _is_stale(work: Workspace, e: int) -> bool:
    """Whether an element has moved to another linear piece since its tangent went into the factors."""
    state = work.states[e]
    if abs(state.utilisation - 1) < ON_THE_EDGE:
        return False
    return state.piece != work.factored_piece[e] or state.tangent[1, 2] * work.factored_tangent[e, 1, 2] < 0


@inline_kernel
def _update_element(system: System, work: Workspace, e: int) -> None:
    """Bring one element's tangent in the factors up to date, a row at a time."""
    member, state, elements = system.members[e], work.states[e], system.elements
    b, k = elements.value, work.factored_tangent
    work.factored_piece[e] = state.piece
    for i in range(3):
        new = (_regular(member, state, i, 0), _regular(member, state, i, 1), _regular(member, state, i, 2))
        change = (new[0] - k[e, i, 0], new[1] - k[e, i, 1], new[2] - k[e, i, 2])
        if change[0] == 0 and change[1] == 0 and change[2] == 0:
            continue
        k[e, i, 0], k[e, i, 1], k[e, i, 2] = new
        for p in range(elements.start[e], elements.start[e + 1]):
            work.factors.scratch[X, elements.column[p]] = b[p, i]
            work.factors.scratch[Y, elements.column[p]] = (
                change[0] * b[p, 0] + change[1] * b[p, 1] + change[2] * b[p, 2]
            )
        update(system.pattern, work.factors, elements.column[elements.start[e]])


@kernel
def refresh_factors(system: System, work: Workspace, exact: bool) -> bool:
    """Follow the elements that changed piece, by updates or a new factorisation, whichever is cheaper.

    Tangents also drift with the axial force; only `exact` follows that. True if the factors changed.
    """
    status, elements, pattern = work.status[0], system.elements, system.pattern
    if exact or not status.factorised:
        refactorise(system, work)
        return True
    cost = 0.0
    for e in range(len(system.members)):
        if _is_stale(work, e):
            cost += 2 * pattern.path_cost[elements.column[elements.start[e]]]
    status.update_cost += cost
    whole = pattern.cost + len(system.places)
    if cost > whole or status.update_cost > UPDATES_PER_FACTORISATION * whole:
        refactorise(system, work)
    elif cost > 0:
        for e in range(len(system.members)):
            if _is_stale(work, e):
                _update_element(system, work, e)
    return cost > 0
