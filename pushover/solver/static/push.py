"""Gravity and the push, from Python. Vectors here are in the caller's order of unknowns."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse

from macroelements.records import BAR
from pushover.solver.recorder import ALONG_THE_WAY, Gauges, History, new_history
from pushover.solver.sparse.pattern import Index
from pushover.solver.static.stepping import DISPLACEMENT_LIMIT, STANDS, STRENGTH_DROP, Limits, advance
from pushover.solver.system import System, as_rows, build_system, copy_records, in_order, new_work

Stop = Literal["strength-drop", "displacement-limit", "not-converged"]
_STOPS: dict[int, Stop] = {STRENGTH_DROP: "strength-drop", DISPLACEMENT_LIMIT: "displacement-limit"}

FIRST_STEP = 2e-4  # of the height
SNAPSHOTS = 96
SNAPSHOT_GROWTH = 1.08


@dataclass(frozen=True)
class Structure:
    """Elements, three rows of `compatibility` for each; a stiffness that never changes; and gravity."""

    members: np.ndarray
    compatibility: sparse.csr_matrix
    linear: sparse.csr_matrix
    gravity: np.ndarray
    drifts: sparse.csr_matrix  # rows that give storey drifts
    drift_storey: np.ndarray
    height: float


@dataclass(frozen=True)
class Settled:
    """A structure under gravity. Any number of pushes, on any threads, may start from it."""

    structure: Structure
    stands: bool  # false if no equilibrium was found
    system: System
    position: np.ndarray
    gauges: Gauges
    states: np.ndarray

    @cached_property
    def storeys(self) -> int:
        return int(self.structure.drift_storey.max()) + 1

    @property
    def displacements(self) -> np.ndarray:
        return self.gauges.origin[self.position]


@dataclass(frozen=True)
class PushOptions:
    strength_drop: float = 0.2
    displacement_limit: float = 0.05  # of the height
    longest_step: float = np.inf
    refinement: float = 1.0  # divides every step
    fixed_strengths: bool = False  # at the gravity axial forces
    every_snapshot: bool = False
    watched: np.ndarray = field(default_factory=lambda: np.zeros(0, int))  # elements, for the first yield
    groups: tuple[np.ndarray, ...] = ()  # the push stops when every element of one of these has failed


class Path(NamedTuple):
    """The course of a push. Snapshots stand in the order of their points, and count from gravity."""

    stop: Stop
    control: np.ndarray
    load: np.ndarray
    drop: np.ndarray
    storey_drift: np.ndarray
    first_yield: float | None
    lost_group: int | None
    fallen_row: int | None  # the drift row of a wall that the last failure toppled
    events: np.ndarray
    key_points: np.ndarray  # the peak, and both ends of the last drop
    snapshot_point: np.ndarray
    snapshot_u: np.ndarray
    snapshot_elements: np.ndarray  # axial force, shear, mid-span moment and drift
    effort: np.void  # counts of iterations, evaluations, factorisations and fallbacks


def elastic_stiffness(structure: Structure, *, at_gravity: bool = False) -> sparse.csr_matrix:
    """The stiffness with every gap closed. Gravity acts before the members that are cast late."""
    members = _before_casting(structure.members) if at_gravity else structure.members
    diagonal = np.column_stack([members["k_axial"], members["k_shear"], members["k_bending"]]).ravel()
    b = structure.compatibility
    return sparse.csr_matrix(b.T @ sparse.csr_matrix(b.multiply(diagonal[:, None])) + structure.linear)


def _before_casting(members: np.ndarray) -> np.ndarray:
    early = members.copy()
    late = members["cast_late"]
    early["kind"][late] = BAR
    for name in ("k_axial", "k_shear", "k_bending", "breaks"):
        early[name][late] = 0
    return early


def _limits(structure: Structure, options: PushOptions) -> Limits:
    group = np.full(len(structure.members), -1, np.int32)
    for index, elements in enumerate(options.groups):
        group[elements] = index
    return Limits(
        remaining_strength=1.0 - options.strength_drop,
        displacement=float(options.displacement_limit * structure.height),
        first_step=float(FIRST_STEP * structure.height),
        longest_step=float(options.longest_step),
        refinement=float(options.refinement),
        group=group,
        standing=np.zeros(len(options.groups), bool),
    )


def settle(structure: Structure, guess: np.ndarray) -> Settled:
    """Apply gravity, starting from a guess at the displacements: the elastic ones."""
    system, position = build_system(
        structure.members, structure.compatibility, structure.linear, structure.gravity
    )
    work = new_work(system, u=in_order(guess, position))
    gauges = Gauges(
        np.zeros(len(guess)),
        as_rows(structure.drifts, position),
        structure.drift_storey.astype(np.int32),
        work.u,
        position.astype(Index),
    )
    early = system._replace(members=_before_casting(structure.members))
    stop = advance(early, work, gauges, _limits(structure, PushOptions()), new_history(system, 0, 0, 0, 1.0))
    states, late = work.states, structure.members["cast_late"]
    for name in ("shortening", "sway", "bend"):
        states[f"plastic_{name}"][late] = states[name][late]
    states["frozen_axial"] = states["axial"]
    return Settled(structure, stop == STANDS, system, position, gauges, states)


def push(settled: Settled, load: np.ndarray, control: np.ndarray, options: PushOptions) -> Path:
    """Push by the load's own displacement, `load` times u, which cannot snap back when a wall fails.

    The load is that of a unit base shear, and `control` times u is the displacement to report.
    """
    system, limits = settled.system, _limits(settled.structure, options)
    work = new_work(system, settled.states, settled.gauges.origin)
    work.load[settled.position] = load
    work.watched[options.watched] = True
    status = work.status[0]
    status["pushing"], status["fixed_strengths"] = True, options.fixed_strengths
    gauges = settled.gauges._replace(control=in_order(control, settled.position))
    points = int(
        2000 * options.refinement + 20 * len(system.members) + 2 * limits.displacement / limits.longest_step
    )
    snapshots, growth = (points, 1.0) if options.every_snapshot else (SNAPSHOTS, SNAPSHOT_GROWTH)
    history = new_history(system, settled.storeys, points, snapshots, growth)
    stop = advance(system, work, gauges, limits, history)
    return _path(history, _STOPS.get(stop, "not-converged"), status)


def _path(history: History, stop: Stop, effort: np.void) -> Path:
    count, event_count, snapshots, _, first_yield, _, _, lost_group, fallen_row = history.tally.item()
    points, events = history.points[:count], history.events[:event_count]
    if stop == "not-converged":
        events = events[events["point"] < count]
    slot_at = {point: slot for slot, point in enumerate(history.snapshot_point[:snapshots].tolist())}
    slots = np.array([slot_at[point] for point in sorted(slot_at)])
    return Path(
        stop=stop,
        control=points["control"].copy(),
        load=points["load"].copy(),
        drop=points["drop"].copy(),
        storey_drift=history.storey_drift[:count].copy(),
        first_yield=None if math.isnan(first_yield) else first_yield,
        lost_group=None if lost_group < 0 else lost_group,
        fallen_row=None if fallen_row < 0 else fallen_row,
        events=copy_records(events),
        key_points=history.snapshot_point[:ALONG_THE_WAY],
        snapshot_point=history.snapshot_point[slots],
        snapshot_u=history.snapshot_u.take(slots, axis=0),
        snapshot_elements=history.snapshot_elements.take(slots, axis=0),
        effort=effort,
    )
