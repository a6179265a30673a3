"""Events along the push: predicting them, landing on them, and carrying out failures."""

import numpy as np

from macroelements.dispatch import commit, fail, failure_index, relax
from macroelements.failure import release
from macroelements.jit.decorators import driver, inline_kernel, kernel
from macroelements.records import AXIAL_PIECE
from materials.damage import BENDING, NO_CRITERION
from pushover.solver.assembly import set_trial_states
from pushover.solver.equilibrium import find_equilibrium
from pushover.solver.system import System, Workspace
from pushover.solver.vectors import add_scaled, copy

LANDING = 2e-4  # an event is reached within this of its index of 1
JUST_PAST = 1e-8  # a step aims this far past a yield, to end on the new tangent and still be in balance
TIE = 1e-4  # elements whose indices differ by less fail together
RELEASE_HALVINGS = 8
PROBE = 0.02  # of the longest step: how far ahead the indices' rates are measured


@inline_kernel
def event_index(system: System, work: Workspace, e: int, predict: bool) -> float:
    """Reaches 1 where the push must land: at a failure, or at the first yield of a watched pier."""
    index = failure_index(system.members[e], work.states[e], predict)
    return max(index, work.states[e].utilisation - JUST_PAST) if work.watched[e] else index


@inline_kernel
def _yield_index(work: Workspace, e: int) -> float:
    """Passes 1 just after an element yields or, if it is yielding in bending, first does so in shear."""
    state = work.states[e]
    bending = work.factored_piece[e] > AXIAL_PIECE and state.sheared_by == NO_CRITERION
    if not bending:
        return state.utilisation - JUST_PAST
    return max(state.shear_utilisation, state.utilisation if state.criterion > BENDING else 0.0) - JUST_PAST


@kernel
def accept(system: System, work: Workspace) -> None:
    """Make the balanced trial state the converged one."""
    copy(work.u, work.committed)
    for e in range(len(work.states)):
        commit(system.members[e], work.states[e])
        if not work.status[0].fixed_strengths:
            relax(system.members[e], work.states[e], 1.0)


@inline_kernel
def start_from_converged(work: Workspace, length: float) -> None:
    """Set the first guess for a step of this length, undoing any try before it."""
    copy(work.committed, work.u)
    add_scaled(work.u, length, work.predictor)


@inline_kernel
def note_indices(system: System, work: Workspace) -> None:
    for e in range(len(work.states)):
        work.last_event_index[e], work.last_yield_index[e] = (
            event_index(system, work, e, True),
            _yield_index(work, e),
        )


@inline_kernel
def _fraction_to_one(before: float, after: float) -> float:
    """Where a line from `before`, at 0, through `after`, at 1, rises to 1; infinite if it does not."""
    return (1 - before) / (after - before) if before < min(after, 1.0) else np.inf


@inline_kernel
def predict(system: System, work: Workspace, length: float) -> tuple[float, float]:
    """How far, up to `length`, the present tangent leads to the next yield and to the next landing."""
    probe = PROBE * length
    start_from_converged(work, probe)
    set_trial_states(system, work)
    to_yield = to_landing = 1 / PROBE
    for e in range(len(work.states)):
        if work.last_yield_index[e] < 1 - 2 * LANDING:
            to_yield = min(to_yield, _fraction_to_one(work.last_yield_index[e], _yield_index(work, e)))
        to_landing = min(
            to_landing, _fraction_to_one(work.last_event_index[e], event_index(system, work, e, True))
        )
    return probe * to_yield, probe * to_landing


@inline_kernel
def overshoot(system: System, work: Workspace) -> float:
    """The fraction of the step at which it passed an event, by interpolation; 1 if it passed none."""
    fraction = 1.0
    for e in range(len(work.states)):
        index = event_index(system, work, e, False)
        if index > 1 + LANDING:
            fraction = min(fraction, _fraction_to_one(min(work.last_event_index[e], 1 - LANDING), index))
    return fraction


@kernel
def mark_failures(system: System, work: Workspace) -> bool:
    """Fail the element that is furthest past its limit, with any that tie with it. False if none is due."""
    worst = 0.0
    for e in range(len(work.states)):
        work.last_event_index[e] = failure_index(system.members[e], work.states[e], False)
        worst = max(worst, work.last_event_index[e])
    if worst < 1 - LANDING:
        return False
    for e in range(len(work.states)):
        state = work.states[e]
        work.failing[e, 0] = np.nan
        if work.last_event_index[e] >= worst * (1 - TIE):
            work.failing[e, 0], work.failing[e, 1] = state.shear, state.moment
            fail(system.members[e], state)
    return True


@driver
def release_failed(system: System, work: Workspace) -> bool:
    """Take away the failed elements' strength and restore equilibrium, in stages if it must be."""
    kept, stage = 1.0, 1.0
    while kept > 0:
        for e in range(len(work.states)):
            if not np.isnan(work.failing[e, 0]):
                release(
                    system.members[e], work.states[e], work.failing[e, 0], work.failing[e, 1], kept - stage
                )
        start_from_converged(work, 0.0)
        last_try = stage <= 0.5**RELEASE_HALVINGS
        if find_equilibrium(system, work, last_try):
            accept(system, work)
            kept -= stage
            stage = min(2 * stage, kept)
        elif last_try:
            return False
        else:
            stage /= 2
    return True
