"""The compiled driver: gravity, or a push from event to event until the strength drops."""

from typing import NamedTuple

import numpy as np

from macroelements.jit.decorators import driver, entry_point, inline_kernel
from materials.damage import NO_CRITERION
from pushover.solver.equilibrium import NEWTON_ITERATIONS, balance, newton
from pushover.solver.recorder import Gauges, History, is_full, measure, record, record_collapse, record_damage
from pushover.solver.static.events import (
    LANDING,
    accept,
    foresee,
    mark_failures,
    note_indices,
    overshoot,
    release_failed,
    start_from_converged,
)
from pushover.solver.system import System, Work
from pushover.solver.vectors import dot

RUNNING, STRENGTH_DROP, DISPLACEMENT_LIMIT, NOT_CONVERGED, STANDS = range(5)

# Step lengths, over the displacement so far. Yields closer together than the shortest share a step.
LONGEST_STEP = 0.25
STRAIGHT_STEPS = 8  # so many of the longest may be taken as one, where the response stays on its tangent
SHORTEST_STEP = 0.04
CORNER_STEP = 0.005  # how closely a sharp bend of the curve is located
STRAY = 0.003  # of the load: how far a step may end from its tangent
LONGEST_LEAP = 0.25  # how far the control point may end from where the tangent led
SNAP = 0.02  # further than this, in the finest step, the frame has snapped: that counts as a drop
FINEST_STEP = 5e-4  # how closely a sudden event is located, and how far a failed step is halved


class Limits(NamedTuple):
    """When a push stops, and how finely it steps."""

    remaining_strength: float  # it stops below this share of the peak
    displacement: float
    first_step: float  # the displacement to which steps are scaled until the push has come that far
    longest_step: float
    refinement: float  # divides every step
    group: np.ndarray  # for each element its group, or -1. The loss of a whole group stops the push
    standing: np.ndarray  # scratch: one flag for each group


@inline_kernel
def _has_left_its_line(work: Work, iterations: int) -> bool:
    """Whether the step needed iterations while something yielded. Gaps leave no history."""
    if work.status[0].iterations == iterations:
        return False
    for e in range(len(work.states)):
        if work.states[e].criterion != NO_CRITERION and work.states[e].use > 1 + LANDING:
            return True
    return False


@inline_kernel
def _misses_a_bend(before: float, after: float, expected_rise: float, step: float, limits: Limits) -> bool:
    """Whether a step strayed so far from its tangent that a straight line would cut a corner of the curve."""
    stray = abs(after - before - expected_rise)
    if stray <= STRAY * after / limits.refinement or step <= CORNER_STEP:
        return False
    return step > 1.5 * SHORTEST_STEP or stray > 0.5 * abs(expected_rise)


@driver
def _step(
    system: System, work: Work, limits: Limits, control: np.ndarray, room: float, reach: float, barrier: float
) -> tuple[float, float]:
    """Advance to a new balanced state. Returns the step (0 if none was found) and the new barrier.

    `reach` is the load's displacement so far, and the barrier that at which an earlier try overshot an event.
    `room` is what is left of the displacement limit.
    """
    scale = max(reach, LONGEST_STEP * limits.first_step) / limits.refinement
    finest = FINEST_STEP * scale
    status = work.status[0]
    load, iterations = status.load, status.iterations
    note_indices(system, work)
    along = dot(work.load, work.influence)
    for i in range(len(work.u)):
        work.heading[i] = work.influence[i] / along
    curved_step = LONGEST_STEP * max(reach, limits.first_step) / limits.refinement
    longest = curved_step if status.curved else STRAIGHT_STEPS * curved_step
    longest = min(longest, limits.longest_step, room / max(dot(control, work.heading), 1.0))
    to_yield, to_landing = foresee(system, work, longest)
    length = min(max(to_yield, SHORTEST_STEP * scale), max(to_landing, 0.1 * finest), longest)
    if length >= barrier - reach > finest:
        length = 0.5 * (barrier - reach)
    while True:
        start_from_converged(work, length)
        last_try = length <= finest
        balanced = balance(system, work, last_try)
        expected = dot(control, work.committed) + length * dot(control, work.heading)
        leap = abs(dot(control, work.u) - expected) / max(reach, limits.first_step)
        if not balanced and last_try:
            return 0.0, barrier
        if not balanced or (leap > LONGEST_LEAP and not last_try):
            length /= 2
            continue
        status.snapped = last_try and leap > SNAP
        fraction = overshoot(system, work)
        if length * fraction > curved_step and _has_left_its_line(work, iterations):
            length = max(length * min(fraction, 0.75), curved_step)
            continue
        if _misses_a_bend(load, status.load, length / along, length / scale, limits):
            length /= 3
            continue
        if fraction == 1 or last_try:
            status.curved = _has_left_its_line(work, iterations)
            return length, barrier if reach + length < barrier - 0.1 * finest else np.inf
        barrier = reach + length
        length = max(length * min(max(fraction, 0.05), 1 - LANDING), 0.1 * finest)


@inline_kernel
def _note_first_yield(work: Work, history: History) -> bool:
    yielded = False
    for e in range(len(work.states)):
        yielded = yielded or (work.watched[e] and work.states[e].use >= 1 - LANDING)
    if yielded:
        history.tally[0].first_yield = work.status[0].load
        for e in range(len(work.states)):
            work.watched[e] = False
    return yielded


@inline_kernel
def _stop(work: Work, limits: Limits, history: History, reach: float) -> int:
    tally = history.tally[0]
    point = history.points[tally.points - 1]
    if point.load <= limits.remaining_strength * tally.peak:
        return STRENGTH_DROP
    if point.drop:
        for group in range(len(limits.standing)):
            limits.standing[group] = False
        for e in range(len(work.states)):
            if limits.group[e] >= 0 and not work.states[e].broken:
                limits.standing[limits.group[e]] = True
        for group in range(len(limits.standing)):
            if not limits.standing[group]:
                tally.lost_group = group
                return STRENGTH_DROP
    if max(point.control, reach) >= (1 - 1e-6) * limits.displacement:
        return DISPLACEMENT_LIMIT
    return NOT_CONVERGED if is_full(history) else RUNNING


@entry_point
def advance(system: System, work: Work, gauges: Gauges, limits: Limits, history: History) -> int:
    """Settle under gravity or, if the status says so, push from that state. Returns why it stopped."""
    status = work.status[0]
    if status.pushing:
        newton(system, work, False, NEWTON_ITERATIONS)
        status.load = 0.0
        measure(work, gauges, history, False)
        record(system, work, gauges, history)
    reach, barrier, stop = 0.0, np.inf, RUNNING
    unsettled = not status.pushing  # gravity's first equilibrium is found as that after a drop is
    while stop == RUNNING:
        drop = unsettled or mark_failures(system, work)
        if drop:
            record_damage(work, history)
            balanced, unsettled = release_failed(system, work), False
        elif not status.pushing:
            return STANDS
        else:
            room = limits.displacement - max(history.points[history.tally[0].points - 1].control, reach)
            length, barrier = _step(system, work, limits, gauges.control, room, reach, barrier)
            balanced, drop, reach = length > 0, status.snapped, reach + length
            if balanced:
                accept(system, work)
        if not status.pushing:
            stop = RUNNING if balanced else NOT_CONVERGED
            continue
        fallen = measure(work, gauges, history, drop)
        if fallen >= 0 and (drop if balanced else status.ran_away):
            record_collapse(history, fallen)
            return STRENGTH_DROP
        if not balanced:
            return NOT_CONVERGED
        if _note_first_yield(work, history) or drop:
            barrier = np.inf
        record(system, work, gauges, history)
        stop = _stop(work, limits, history, reach)
    return stop
