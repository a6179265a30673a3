"""Equilibrium at a given displacement of the lateral load, or under gravity alone.

Newton's method with the consistent tangent comes first. Strengths that follow the axial force make that
tangent unsymmetric, and it can fail. With the strengths frozen the problem is a convex minimisation, which
a line search always solves; the frozen forces then relax towards the actual ones.
"""

import math

from macroelements.dispatch import relax
from macroelements.jit.decorators import driver, inline_kernel, kernel
from pushover.solver.assembly import evaluate, refresh_factors
from pushover.solver.sparse.factors import solve_pair
from pushover.solver.system import System, Workspace
from pushover.solver.vectors import add_scaled, copy, dot, largest

NEWTON_ITERATIONS = 25
FROZEN_ITERATIONS = 60
RELAXATIONS = 16
LAST_TRIES = ((400, 64.0), (2000, 1.0))  # relaxations, and the longest jump: one may pass the equilibrium
MOST_UNSOLVED = 8  # frozen problems in a row
RELAXATION = 0.5
JUMP_EVERY = 4
# How near to its actual strength an element that stays frozen must come, over its shear. A pier whose strut
# runs along its own yield surface is neutral, and creeps without end: so the tolerance doubles at each try.
MATCH, LOOSEST_MATCH = 1e-4, 1e-2
MATCHES = 16
SLIGHT_SHEAR = 0.005  # of the base shear: a smaller shear is matched as closely as this one
AITKEN_RANGE = (0.1, 8.0)
RUNAWAY = 2.0  # m: with strengths frozen, the energy is still falling this far from the last equilibrium
ON_COURSE = 0.95  # a cosine
LEAST_MOVE = 0.02  # of the displacement so far
SEARCH_EVALUATIONS = 40
SEARCH_SLACK = 0.5  # the slope along a step may end this far, relative to its start, on either side of zero
SLOW = 0.2  # an iteration that leaves more of the residual than this calls for the exact tangent


@kernel
def find_direction(system: System, work: Workspace) -> None:
    """Set Newton's step, which leaves the lateral load's displacement as it is."""
    copy(work.residual, work.step)
    copy(work.load, work.influence)
    solve_pair(system.pattern, work.factors, work.step, work.influence)
    if work.status[0].pushing:
        add_scaled(work.step, -dot(work.load, work.step) / dot(work.load, work.influence), work.influence)


@inline_kernel
def _trusted_move(system: System, work: Workspace) -> float:
    """The displacement so far, or twice the move within this step where joints open and close."""
    if not system.gradual:
        return max(largest(work.u), 1e-4)
    moved = 0.0
    for i in range(len(work.u)):
        moved = max(moved, abs(work.u[i] - work.committed[i]))
    return max(2 * moved, LEAST_MOVE * largest(work.u), 1e-5)


@inline_kernel
def _line_search(system: System, work: Workspace, frozen: bool) -> None:
    """Move along the step until the residual does no more work on it.

    A step into a mechanism can be a million times too long, so the first try is no longer than a
    trusted move, and the bracket shrinks by ratios before it does by differences.
    """
    start = dot(work.step, work.residual)
    if frozen and start < 0:  # P-delta has made the tangent indefinite: go downhill, not to the summit
        add_scaled(work.step, -2.0, work.step)
        start = -start
    length = min(1.0, _trusted_move(system, work) / largest(work.step))
    low, low_slope, high, high_slope, at = 0.0, start, 0.0, 0.0, 0.0
    for _ in range(SEARCH_EVALUATIONS):
        add_scaled(work.u, length - at, work.step)
        at = length
        evaluate(system, work, frozen)
        slope = dot(work.step, work.residual)
        if start <= 0 or work.status[0].unbalance <= 1 or abs(slope) <= SEARCH_SLACK * start:
            break
        if slope > 0 and high == 0:
            break
        if slope > 0:
            low, low_slope = at, slope
        else:
            high, high_slope = at, slope
        fraction = low_slope / (low_slope - high_slope)
        length = low + (high - low) * min(max(fraction, 0.1), 0.9)


@kernel
def newton(system: System, work: Workspace, frozen: bool, iterations: int) -> bool:
    """Iterate to equilibrium. On success the factors and the influence are those of the state found."""
    status = work.status[0]
    evaluate(system, work, frozen)
    exact, status.ran_away = False, False
    for done in range(iterations + 1):
        before = status.unbalance
        if before > 1 and done == iterations:
            break
        if refresh_factors(system, work, exact and before > 1) or before > 1:
            find_direction(system, work)
        if before <= 1:
            return True
        status.iterations += 1
        if not largest(work.step) < 1e30:
            status.factorised = False
            return False
        pieces = _pieces(work)
        _line_search(system, work, frozen)
        if frozen and largest(work.u) > largest(work.committed) + RUNAWAY:
            status.ran_away = True
            return False
        exact = status.unbalance > SLOW * before and pieces == _pieces(work)
    return False


@inline_kernel
def _pieces(work: Workspace) -> int:
    """A checksum of the linear pieces that the elements are on."""
    total = 0
    for e in range(len(work.states)):
        total = total * 31 + work.states[e].piece
    return total


@kernel
def _alignment(work: Workspace) -> float:
    """The cosine between this mismatch of actual and frozen strengths and the last."""
    both = now = before = 0.0
    for e in range(len(work.states)):
        state = work.states[e]
        mismatch = state.mismatch
        both += mismatch * work.mismatch[e]
        now += mismatch**2
        before += work.mismatch[e] ** 2
        work.mismatch[e] = mismatch
    return both / max(math.sqrt(now * before), 1e-300)


@kernel
def _relax(system: System, work: Workspace, fraction: float) -> None:
    for e in range(len(work.states)):
        relax(system.members[e], work.states[e], fraction)


@kernel
def _match_frozen(system: System, work: Workspace, fraction: float, tolerance: float) -> float:
    """Bring the strengths of elements that stay frozen nearer to those at their forces.

    `fraction` is that of the last call, or 0 at the first. Aitken's method gives the next one, which is
    returned; 0 means that the strengths match already.
    """
    matched, along, squared = True, 0.0, 0.0
    for state in work.states:
        if state.stays_frozen:
            shear = max(abs(state.shear), SLIGHT_SHEAR * abs(work.status[0].load))
            matched &= abs(state.mismatch) <= tolerance * shear + system.tolerance
            along += state.last_mismatch * (state.mismatch - state.last_mismatch)
            squared += (state.mismatch - state.last_mismatch) ** 2
        state.last_mismatch = state.mismatch
    if matched:
        return 0.0
    aitken = -fraction * along / max(squared, 1e-300)
    fraction = min(max(aitken, AITKEN_RANGE[0]), AITKEN_RANGE[1]) if aitken > 0 else 1.0
    for e in range(len(work.states)):
        state = work.states[e]
        relax(system.members[e], state, fraction if state.stays_frozen and state.slip != 0 else 1.0)
    return fraction


@driver
def _follow_forces(system: System, work: Workspace, iterations: int, wary: bool) -> bool:
    """Newton's method with strengths that follow the forces, repeated while a frozen one does not match.

    Elements start frozen that folded at the last converged state. A `wary` try, after Newton's method has
    failed once, also freezes every pier that is open or slipping.
    """
    fraction = 0.0
    for state in work.states:
        state.stays_frozen = state.folded or (wary and (state.opened or state.slip != 0))
    for count in range(MATCHES):
        if not newton(system, work, False, iterations):
            break
        fraction = _match_frozen(system, work, fraction, min(MATCH * 2**count, LOOSEST_MATCH))
        if fraction == 0:
            return True
    return False


@driver
def _by_relaxation(system: System, work: Workspace, relaxations: int, longest_jump: float) -> bool:
    """Solve with frozen strengths again and again from the first guess, trying Newton now and then.

    Where the path folds, the frozen forces creep towards a distant equilibrium. While they keep their
    course, every few relaxations take a jump along it, each twice as long as the one before.
    """
    status = work.status[0]
    copy(work.committed, work.u)
    evaluate(system, work, False)
    _relax(system, work, 1.0)
    copy(work.guess, work.u)
    jump, unsolved = 1.0, 0
    for count in range(relaxations):
        status.factorised = False
        unsolved = 0 if newton(system, work, True, FROZEN_ITERATIONS) else unsolved + 1
        if unsolved == MOST_UNSOLVED or status.ran_away:
            break
        on_course = _alignment(work) > ON_COURSE
        if count % JUMP_EVERY < JUMP_EVERY - 1:
            _relax(system, work, RELAXATION)
            continue
        jump = min(2 * jump, longest_jump) if on_course else max(jump / 4, RELAXATION)
        _relax(system, work, jump if on_course else RELAXATION)
        copy(work.u, work.saved)
        status.factorised = False
        if _follow_forces(system, work, NEWTON_ITERATIONS // 3, True):
            return True
        copy(work.saved, work.u)
    return False


@driver
def find_equilibrium(system: System, work: Workspace, last_try: bool) -> bool:
    """Find equilibrium, starting from `work.u`. A last try, where no shorter step is left, works longer."""
    status = work.status[0]
    if status.fixed_strengths:
        return newton(system, work, True, 4 * FROZEN_ITERATIONS)
    copy(work.u, work.guess)
    if _follow_forces(system, work, NEWTON_ITERATIONS, False):
        return True
    status.fallbacks += 1
    for relaxations, longest_jump in LAST_TRIES:
        if _by_relaxation(system, work, relaxations if last_try else RELAXATIONS, longest_jump):
            return True
        if not last_try:
            break
    return False
