"""Whether the verdict would differ with another control point.

A push imposes the load's own displacement, so the control point only measures it. Another one needs no new
push: its displacements are read from the snapshots.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from cases.errors import InputError
from pushover.analysis.axes import PushAxis
from pushover.analysis.patterns import LoadCase, oscillator_of
from pushover.analysis.prepared import Prepared
from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess
from pushover.frame.frame import Frame
from pushover.solver.static.push import PushPath
from results.names import analysis_name
from results.notes import Note, note
from results.records.assessment import ULTIMATE
from results.records.building import Pushover
from results.tables.headings import on_its_side

SMALL_STOREY = 1 / 3  # a top level with less of the mass of the one below may be left out of the control
ALONG_THE_PUSH = 0.7  # the least cosine between the push and a wall whose top may be the control point
_ON_THE_WALL = 0.01  # m


def _top_of_wall(frame: Frame, axis: PushAxis, name: str) -> np.ndarray:
    """Which mass points lie on top of a wall; none if it stands across the push."""
    layout, inertia = frame.layout, frame.inertia
    joined = (wall.piers for wall in frame.wall_storeys if wall.name == name)  # of several walls in line
    names = {name, *(layout.elements[pier].wall for piers in joined for pier in piers)}
    panels = [panel for panel in layout.panels if panel.wall in names]
    top = max((panel.storey for panel in panels), default=0)
    points = np.zeros(len(inertia.mass), bool)
    for panel in panels:
        plane = layout.planes[panel.plane]
        if panel.storey == top and abs(axis.direction @ (plane.cos, plane.sin)) >= ALONG_THE_PUSH:
            relative = inertia.position - (plane.x_m, plane.y_m)
            along, offset = relative @ (plane.cos, plane.sin), relative @ (-plane.sin, plane.cos)
            beyond = along - np.clip(along, panel.start_m, panel.end_m)
            points |= np.hypot(beyond, offset) <= _ON_THE_WALL
    return points & (inertia.storey == top)


def _places(prepared: Prepared, axis: PushAxis, governing_wall: str) -> Iterator[tuple[Note, np.ndarray]]:
    """The other reasonable control points, each as the mass points whose mean it is."""
    storey = prepared.frame.inertia.storey
    top = int(storey[axis.mass > 0].max())
    yield note("top-of-governing-wall"), _top_of_wall(prepared.frame, axis, governing_wall)
    if prepared.building.analysis.control != "mean":
        yield note("mean-of-top-floor"), storey == top
    if axis.mass[storey == top].sum() < SMALL_STOREY * axis.mass[storey == top - 1].sum():
        yield note("below-small-storey", storey=prepared.layout.storeys[top - 1].name), storey == top - 1


def _along_the_curve(path: PushPath, control: np.ndarray) -> np.ndarray:
    """Another control displacement at each point, interpolated between the snapshots."""
    travel = np.cumsum(np.abs(np.diff(path.control, prepend=0.0)) + 1e-12)
    return np.interp(travel, travel[path.snapshot_point], path.snapshot_u @ control)


def other_alphas(prepared: Prepared, case: LoadCase, path: PushPath, pushover: Pushover) -> dict[Note, float]:
    """An analysis's alpha_u at each other control point that moves with the push."""
    axis = next(axis for axis in prepared.axes if axis.name == case.direction[1])
    inertia, sign = prepared.frame.inertia, 1.0 if case.direction[0] == "+" else -1.0
    spectra, alphas = {ULTIMATE: prepared.spectra[ULTIMATE]}, {}
    for place, points in _places(prepared, axis, pushover.governing_wall):
        if not (carried := axis.mass[points].sum()) > 0:
            continue
        weights = inertia.mass * points / carried
        moved = _along_the_curve(path, sign * inertia.load(weights, axis.direction))
        try:
            gamma, m_star, *_ = oscillator_of(prepared, replace(axis, control=weights), case.pattern)
            curve = replace(pushover.curve, displacement=moved)
            alphas[place] = assess(curve, gamma, m_star, spectra, prepared.rules).alpha_u
        except (InputError, NoBilinearCurve):  # the place hardly moves, so it is no reasonable choice
            continue
    return alphas


def control_point_warnings(
    pushovers: Sequence[Pushover], others: Sequence[Mapping[Note, float]]
) -> list[Note]:
    """A warning for each place that puts the least alpha_u on the other side of 1.

    `others` holds each analysis's `other_alphas`. An analysis that cannot use a place keeps its own alpha_u.
    """
    own = [pushover.assessment.alpha_u for pushover in pushovers if pushover.assessment]
    if len(own) < len(pushovers):
        return []
    warnings = []
    for place in dict.fromkeys(place for alphas in others for place in alphas):
        moved = [alphas.get(place, alpha) for alphas, alpha in zip(others, own, strict=True)]
        if (min(moved) >= 1.0) != (min(own) >= 1.0):
            worst = pushovers[int(np.argmin(moved))]
            warnings.append(
                note(
                    "control-point-decides",
                    alpha_u=on_its_side(min(own)),
                    other_alpha_u=on_its_side(min(moved)),
                    analysis=analysis_name(worst.direction, worst.pattern, worst.eccentricity),
                    place=place,
                )
            )
    return warnings
