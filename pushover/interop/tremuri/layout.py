"""The walls, openings and storeys to draw, inferred from a Tremuri model's elements."""

from collections import defaultdict

import numpy as np

from cases.readers.tremuri.members import outline
from cases.readers.tremuri.model import TremuriModel
from pushover.geometry.plan import NEAR
from pushover.interop.tremuri.members import wall_name
from pushover.interop.tremuri.skeleton import ABOUT_LEVEL, Skeleton
from results.records.frame import Element, Floor, FrameLayout, Opening, Panel, Plane, Storey

WallPiers = dict[tuple[int, int], list[int]]  # by plane and storey


def wall_piers(skeleton: Skeleton) -> WallPiers:
    """The piers that cross each storey's middle. That leaves out gables and parapets."""
    found: WallPiers = defaultdict(list)
    for index, element in enumerate(skeleton.elements):
        middle = sum(skeleton.levels[element.storey : element.storey + 2]) / 2
        foot, head = skeleton.nodes[element.node_i].z_m, skeleton.nodes[element.node_j].z_m
        if element.kind == "pier" and foot < middle <= head:
            found[element.plane, element.storey].append(index)
    return dict(sorted(found.items()))


def _area(pier: Element) -> float:
    return (pier.end_m - pier.start_m) * pier.thickness_m


def _wall(skeleton: Skeleton, piers: list[Element]) -> tuple[Panel, list[Opening]]:
    """The wall from its first pier to its last, open between them but for the spandrels."""
    piers = sorted(piers, key=lambda pier: pier.start_m)
    first, openings = piers[0], []
    bottom, top = skeleton.levels[first.storey : first.storey + 2]
    reach = first.end_m
    for pier in piers[1:]:
        if pier.start_m > reach + NEAR:
            openings.append(Opening(first.plane, first.storey, reach, pier.start_m, bottom, top))
        reach = max(reach, pier.end_m)
    thickness = sum(map(_area, piers)) / sum(pier.end_m - pier.start_m for pier in piers)
    return Panel(
        first.wall, first.plane, first.storey, first.start_m, reach, bottom, top, thickness
    ), openings


def frame_layout(
    skeleton: Skeleton, model: TremuriModel, weights: list[float], masses: np.ndarray
) -> FrameLayout:
    planes = tuple(Plane(wall_name(number), *line) for number, line in skeleton.lines.items())
    walls, wall_areas = [], np.zeros((len(weights), 2))
    for (plane, storey), indices in wall_piers(skeleton).items():
        piers = [skeleton.elements[index] for index in indices]
        walls.append(_wall(skeleton, piers))
        wall_areas[storey] += sum(map(_area, piers)) * np.square((planes[plane].cos, planes[plane].sin))
    floors, floor_areas = [], [0.0] * len(weights)
    for floor in model.floors:
        corners = [skeleton.given[number] for number in floor.nodes]
        z = min(node.z_m for node in corners) - skeleton.ground
        if z > NEAR:
            storey, points = skeleton.storey_at(z - ABOUT_LEVEL), tuple((n.x_m, n.y_m) for n in corners)
            floors.append(Floor(f"floor {floor.number}", storey, "membrane", floor.angle_deg, 0.0, points))
            floor_areas[storey] += outline(corners).area
    columns = np.column_stack([np.diff(skeleton.levels).round(9), weights, masses, floor_areas, wall_areas])
    return FrameLayout(
        planes=planes,
        panels=tuple(panel for panel, _ in walls),
        openings=tuple(opening for _, openings in walls for opening in openings),
        nodes=tuple(skeleton.nodes),
        elements=tuple(skeleton.elements),
        floors=tuple(floors),
        storeys=tuple(Storey(f"storey {n}", *row) for n, row in enumerate(columns.tolist(), 1)),
    )
