"""Pushing a building in every load case, and recording what happened."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from materials.damage import FAILURES
from pushover.analysis.patterns import LoadCase, load_cases
from pushover.analysis.prepared import Prepared
from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess
from pushover.frame.frame import Frame
from pushover.solver.static.push import PushPath, push
from results.notes import Note, note
from results.records.building import CapacityCurve, DamageHistory, Pushover, Snapshots
from results.tables.verdict import governing_index

STORED_SNAPSHOTS = 16  # spread along the curve, beside its peak and its last drop
Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


def _thinned(path: PushPath) -> PushPath:
    """The path with the snapshots that are worth storing."""
    moved = path.control[path.snapshot_point]
    wanted = moved.max() * np.linspace(0, 1, STORED_SNAPSHOTS) ** 1.5
    nearest = np.abs(moved[:, None] - wanted).argmin(axis=0)
    kept = np.union1d(nearest, np.searchsorted(path.snapshot_point, path.key_points))
    return path._replace(
        snapshot_point=path.snapshot_point[kept],
        snapshot_u=path.snapshot_u[kept],
        snapshot_elements=path.snapshot_elements[kept],
    )


def snapshots_of(frame: Frame, path: PushPath) -> Snapshots:
    members = frame.structure.members
    axial, shear, moment, drift = np.moveaxis(path.snapshot_elements, 2, 0)
    sway_moment = 0.5 * members["span"] * shear
    forces = np.stack([axial, shear, sway_moment + moment, sway_moment - moment], axis=2, dtype=np.float32)
    links = [element.kind == "junction" for element in frame.layout.elements]
    forces[:, links, :2] = forces[:, links, 1::-1]  # their one force is shown as a shear
    return Snapshots(
        path.snapshot_point, frame.node_movement(path.snapshot_u), forces, drift.astype(np.float32)
    )


def _governing_wall(frame: Frame, path: PushPath) -> str:
    """The wall whose failed piers carried most at the peak; else the last to fail, or first to yield."""
    elements = frame.layout.elements
    at_peak = path.snapshot_elements[np.searchsorted(path.snapshot_point, path.key_points[0]), :, 1]
    lost: dict[str, float] = {}
    first = last = ""
    for point, index, state, _ in path.events.tolist():
        last = elements[index].wall if point and state in FAILURES else last
        if elements[index].kind == "pier":
            first = first or (elements[index].wall if point else "")
            if state in FAILURES:
                lost[elements[index].wall] = lost.get(elements[index].wall, 0.0) + abs(at_peak[index])
    return max(lost, key=lost.__getitem__, default=last or first)


def pushover_of(prepared: Prepared, case: LoadCase, path: PushPath) -> tuple[Pushover, Note | None]:
    """One analysis without its snapshots, and a warning if it has no verdict."""
    lost_wall = "" if path.lost_group is None else case.walls[path.lost_group]
    if path.fallen_row is not None:
        lost_wall = prepared.layout.elements[prepared.frame.piers[path.fallen_row]].wall
    curve = CapacityCurve(
        path.control, path.load, path.drop, path.stop, path.storey_drift, path.first_yield, lost_wall
    )
    assessment = warning = None
    try:
        assessment = assess(curve, case.gamma, case.m_star, prepared.spectra, prepared.rules)
    except NoBilinearCurve as error:
        warning = note(
            "no-verdict",
            direction=case.direction,
            pattern=case.pattern,
            eccentricity_m=case.eccentricity,
            reason=error.reason,
        )
    pushover = Pushover(
        direction=case.direction,
        pattern=case.pattern,
        eccentricity=case.eccentricity,
        curve=curve,
        damage=DamageHistory(
            *(np.ascontiguousarray(path.events[name]) for name in DamageHistory.__annotations__)
        ),
        snapshots=None,
        assessment=assessment,
        shape=case.shape,
        storey_shape=case.storey_shape,
        governing_wall=lost_wall or _governing_wall(prepared.frame, path),
    )
    return pushover, warning


def run_pushovers(
    prepared: Prepared, *, snapshots: Literal["all", "governing"] = "all", map_: Map = map
) -> tuple[list[Pushover], list[Note]]:
    """Push and assess every load case. Also gives a warning for each that has no verdict."""
    cases = load_cases(prepared)
    paths = list(
        map_(
            lambda case: _thinned(push(prepared.gravity_state, case.load, case.control, case.options)), cases
        )
    )
    outcomes = [pushover_of(prepared, case, path) for case, path in zip(cases, paths, strict=True)]
    pushovers = [pushover for pushover, _ in outcomes]
    for index in range(len(cases)) if snapshots == "all" else [governing_index(pushovers)]:
        pushovers[index] = replace(pushovers[index], snapshots=snapshots_of(prepared.frame, paths[index]))
    return pushovers, [warning for _, warning in outcomes if warning]
