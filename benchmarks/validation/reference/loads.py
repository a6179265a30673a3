"""Weight where it acts, and horizontal forces on the floor lines in proportion to the mass."""

from typing import NamedTuple

import numpy as np
import shapely

from benchmarks.validation.reference.mesh import Unknowns, WallMesh
from cases.schema.building import FloorSpec

SAMPLE = 0.05  # m: a floor's load is shared out in squares of about this size


class Loads(NamedTuple):
    """Forces on the unknowns."""

    gravity: np.ndarray
    inertia: np.ndarray  # under an acceleration of 1 g


def _on_line(wall: WallMesh, level: float, places: np.ndarray, forces: np.ndarray) -> np.ndarray:
    """Nodal forces for forces at places along one level of a wall, by the lever rule."""
    nodes = np.flatnonzero(wall.mesh.p[1] == level)
    nodes = nodes[np.argsort(wall.mesh.p[0, nodes])]
    position = np.interp(places, wall.mesh.p[0, nodes], np.arange(len(nodes)))
    before = np.minimum(position.astype(int), len(nodes) - 2)
    nodal = np.zeros(wall.mesh.nvertices)
    np.add.at(nodal, nodes[before], forces * (before + 1 - position))
    np.add.at(nodal, nodes[before + 1], forces * (position - before))
    return nodal


def wall_loads(wall: WallMesh, levels: list[float], axis: int, unknowns: Unknowns) -> Loads:
    """A wall's mass goes to the nearest level, so its lowest half storey moves with the ground."""
    panel = wall.panel
    start, end, bottom, top = wall.boxes
    weights = np.bincount(wall.mesh.t.ravel(), np.tile(panel.weight * (end - start) * (top - bottom) / 4, 4))
    lines = np.unique(wall.mesh.p[0])
    middles, top_loads = (lines[1:] + lines[:-1]) / 2, panel.top_load * np.diff(lines)
    halfway = [*np.convolve(levels, [0.5, 0.5], "valid"), np.inf]
    inertia = 0.0
    for level, low, high in zip(levels[1:], halfway, halfway[1:], strict=False):
        on_top = _on_line(wall, level, middles, top_loads)
        weights += on_top
        carried = panel.weight * (end - start) * (np.clip(top, low, high) - np.clip(bottom, low, high))
        masses = on_top + _on_line(wall, level, (start + end) / 2, carried)
        if panel.axis == axis:
            inertia += wall.along.T @ masses
        else:
            across = unknowns.rows([unknowns.floor(axis, np.average(wall.mesh.p[0], weights=masses), level)])
            inertia += across.T @ [masses.sum()]
    return Loads(-(wall.up.T @ weights), inertia)


def floor_loads(
    floor: FloorSpec, load: float, walls: list[WallMesh], level: float, axis: int, unknowns: Unknowns
) -> Loads:
    """Each square of the floor gives half of its load to the next wall each way along the span."""
    outline = shapely.Polygon(floor.outline_m)
    edges = [np.linspace(a, b, round((b - a) / SAMPLE) + 1) for a, b in np.reshape(outline.bounds, (2, 2)).T]
    points = np.reshape(np.meshgrid(*((each[1:] + each[:-1]) / 2 for each in edges)), (2, -1))
    points = points[:, shapely.contains_xy(outline, *points)]
    weight, span = load * outline.area, "xy".index(floor.span)
    bearing = [wall for wall in walls if wall.panel.axis != span]
    places = points[1 - span]
    beside = np.array([(wall.panel.start <= places) & (places <= wall.panel.end) for wall in bearing])
    gravity = 0.0
    for sense in (-1, 1):
        ahead = np.array([sense * (wall.panel.offset - points[span]) for wall in bearing])
        distance = np.where(beside & (ahead > 0), ahead, np.inf)
        if not bearing or np.isinf(distance.min(axis=0)).any():
            raise ValueError(f'floor "{floor.name}": needs a wall at both ends of its span')
        for index, wall in enumerate(bearing):
            own = places[distance.argmin(axis=0) == index]
            gravity -= wall.up.T @ _on_line(wall, level, own, np.full(len(own), weight / len(places) / 2))
    centre = outline.centroid.coords[0]
    return Loads(gravity, unknowns.rows([unknowns.floor(axis, centre[1 - axis], level)]).T @ [weight])
