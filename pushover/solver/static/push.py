"""Gravity and the push, from Python. Vectors here are in the caller's order of unknowns."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from macroelements.dispatch import before_casting, cast
from macroelements.records import FORCES, elastic_stiffnesses
from materials.damage import Stop
from pushover.solver.recorder import ALONG_THE_WAY, TALLY, Gauges, Recorder, new_recorder
from pushover.solver.sparse.pattern import Index
from pushover.solver.static.stepping import DISPLACEMENT_LIMIT, STANDS, STRENGTH_DROP, StepControl, advance
from pushover.solver.system import System, as_rows, build_system, copy_records, in_order, new_workspace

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

    def elastic_forces(self, u: np.ndarray) -> dict[str, np.ndarray]:
        """Each element's forces at these displacements, if all stay elastic, by their names in FORCES."""
        forces = elastic_stiffnesses(self.members) * (self.compatibility @ u).reshape(-1, len(FORCES))
        return dict(zip(FORCES, forces.T, strict=True))


@dataclass(frozen=True)
class GravityState:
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
    strength_drop: float = 0.999  # the push stops once it has lost this share of its peak
    go_on_to: float = 1.0  # after that fall it goes on down to this share of the peak, in case it recovers
    displacement_limit: float = 1.0  # of the height
    longest_step: float = np.inf
    refinement: float = 1.0  # divides every step
    fixed_strengths: bool = False  # at the gravity axial forces
    every_snapshot: bool = False
    watched: np.ndarray = field(default_factory=lambda: np.zeros(0, int))  # elements, for the first yield
    groups: tuple[np.ndarray, ...] = ()  # the push stops when every element of one of these has failed


class Continuation(NamedTuple):
    """The points that follow the fall which ends a push, as far as it went on. They do not count."""

    control: np.ndarray
    load: np.ndarray
    drop: np.ndarray


class PushPath(NamedTuple):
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
    beyond: Continuation
    effort: np.void  # counts of iterations, evaluations, factorisations and fallbacks


def elastic_stiffness(structure: Structure) -> sparse.csr_matrix:
    """The stiffness with every gap closed."""
    diagonal = elastic_stiffnesses(structure.members).ravel()
    b = structure.compatibility
    return sparse.csr_matrix(b.T @ sparse.csr_matrix(b.multiply(diagonal[:, None])) + structure.linear)


def _limits(structure: Structure, options: PushOptions) -> StepControl:
    group = np.full(len(structure.members), -1, np.int32)
    for index, elements in enumerate(options.groups):
        group[elements] = index
    return StepControl(
        remaining_strength=1.0 - options.strength_drop,
        go_on_to=float(options.go_on_to),
        displacement=float(options.displacement_limit * structure.height),
        first_step=float(FIRST_STEP * structure.height),
        longest_step=float(options.longest_step),
        refinement=float(options.refinement),
        group=group,
        standing=np.zeros(len(options.groups), bool),
    )


def gravity_analysis(structure: Structure, guess: np.ndarray) -> GravityState:
    """Apply gravity, starting from a guess at the displacements: the elastic ones."""
    system, position = build_system(
        structure.members, structure.compatibility, structure.linear, structure.gravity
    )
    work = new_workspace(system, u=in_order(guess, position))
    gauges = Gauges(
        np.zeros(len(guess)),
        as_rows(structure.drifts, position),
        structure.drift_storey.astype(np.int32),
        work.u,
        position.astype(Index),
    )
    early = system._replace(members=before_casting(structure.members))
    stop = advance(early, work, gauges, _limits(structure, PushOptions()), new_recorder(system, 0, 0, 0, 1.0))
    states = work.states
    cast(structure.members, states)
    states["frozen_axial"], states["stays_frozen"] = states["axial"], False
    return GravityState(structure, stop == STANDS, system, position, gauges, states)


def push(
    gravity_state: GravityState, load: np.ndarray, control: np.ndarray, options: PushOptions
) -> PushPath:
    """Push by the load's own displacement, `load` times u, which cannot snap back when a wall fails.

    The load is that of a unit base shear, and `control` times u is the displacement to report.
    """
    system, limits = gravity_state.system, _limits(gravity_state.structure, options)
    work = new_workspace(system, gravity_state.states, gravity_state.gauges.origin)
    work.load[gravity_state.position] = load
    work.watched[options.watched] = True
    status = work.status[0]
    status["pushing"], status["fixed_strengths"] = True, options.fixed_strengths
    gauges = gravity_state.gauges._replace(control=in_order(control, gravity_state.position))
    points = int(
        2000 * options.refinement + 20 * len(system.members) + 2 * limits.displacement / limits.longest_step
    )
    snapshots, growth = (points, 1.0) if options.every_snapshot else (SNAPSHOTS, SNAPSHOT_GROWTH)
    recorder = new_recorder(system, gravity_state.storeys, points, snapshots, growth)
    stop = advance(system, work, gauges, limits, recorder)
    return _path(recorder, _STOPS.get(stop, "not-converged"), status)


def _path(recorder: Recorder, stop: Stop, effort: np.void) -> PushPath:
    tally = dict(zip(TALLY.names or (), recorder.tally.item(), strict=True))
    count = tally["counted_points"] or tally["points"]
    beyond = recorder.points[count : tally["points"]]
    points, events = recorder.points[:count], recorder.events[: tally["events"]]
    if tally["counted_points"]:
        stop, tally["lost_group"], tally["fallen_row"] = "strength-drop", -1, -1
    events = events[events["point"] < count]
    slot_at = {
        point: slot for slot, point in enumerate(recorder.snapshot_point[: tally["snapshots"]].tolist())
    }
    slots = np.array([slot_at[point] for point in sorted(slot_at)])
    return PushPath(
        stop=stop,
        control=points["control"].copy(),
        load=points["load"].copy(),
        drop=points["drop"].copy(),
        storey_drift=recorder.storey_drift[:count].copy(),
        first_yield=None if math.isnan(tally["first_yield"]) else tally["first_yield"],
        lost_group=None if tally["lost_group"] < 0 else tally["lost_group"],
        fallen_row=None if tally["fallen_row"] < 0 else tally["fallen_row"],
        events=copy_records(events),
        key_points=recorder.snapshot_point[:ALONG_THE_WAY],
        snapshot_point=recorder.snapshot_point[slots],
        snapshot_u=recorder.snapshot_u.take(slots, axis=0),
        snapshot_elements=recorder.snapshot_elements.take(slots, axis=0),
        beyond=Continuation(*(beyond[name].copy() for name in Continuation._fields)),
        effort=effort,
    )
