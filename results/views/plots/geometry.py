"""The frame as rectangles that move with its nodes, for elevations, plans and the whole building."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from results.records.building import Floats
from results.records.frame import Element, FrameLayout, Opening, Panel

UPRIGHT = ("pier", "tie-column", "junction")
MASONRY = ("pier", "spandrel")
RIGID_ZONE = -1
WALL_TOP = -2  # a gable or parapet
_THINNEST = 0.1  # m: a rod or a link is drawn this wide
_TOLERANCE = 1e-4  # m
_SHOWN_MOVEMENT = 0.1  # of the building's height


class Facet(NamedTuple):
    """A rectangle in a plane. One end moves with `node_i`, the other with `node_j`."""

    element: int  # or RIGID_ZONE, or WALL_TOP
    plane: int
    storey: int
    start_m: float
    end_m: float
    bottom_m: float
    top_m: float
    node_i: int
    node_j: int
    upright: bool
    rise_m: float = 0.0  # of a gable's upper edge, from its start to its end


class FrameShapes(NamedTuple):
    """Facets in the order of painting. Corners 0 and 1 of each are at end i, and 2 and 3 at end j."""

    facets: list[Facet]
    corners: Floats  # (facets, 4, 2): along the plane, and height
    nodes: np.ndarray  # (facets, 4): the node that carries each corner


def frame_shapes(layout: FrameLayout) -> FrameShapes:
    elements = [_element_facet(index, element) for index, element in enumerate(layout.elements)]
    elements.sort(key=lambda facet: layout.elements[facet.element].kind not in MASONRY)
    facets = [*_wall_tops(layout), *_rigid_zones(layout), *elements]
    corners = np.array([_corners(facet) for facet in facets])
    return FrameShapes(facets, corners, np.array([(p.node_i, p.node_i, p.node_j, p.node_j) for p in facets]))


def moved_corners(layout: FrameLayout, shapes: FrameShapes, movement: Floats) -> Floats:
    """The corners after each node has made its (already magnified) movement."""
    arms = shapes.corners - np.array([(node.along_m, node.z_m) for node in layout.nodes])[shapes.nodes]
    moves = movement[shapes.nodes]
    return shapes.corners + moves[..., :2] + moves[..., 2:3] * arms[..., ::-1] * (-1.0, 1.0)


def magnification(layout: FrameLayout, movement: Floats) -> float:
    """A round factor that makes the largest translation at most a tenth of the building's height."""
    largest = float(np.abs(movement[..., [0, 1, 3]]).max())
    if not 0.0 < largest < np.inf:
        return 1.0
    most = max(1.0, _SHOWN_MOVEMENT * max(panel.top_m for panel in layout.panels) / largest)
    decade = 10.0 ** np.floor(np.log10(most))
    return float(max(step * decade for step in (1, 1.5, 2, 3, 5, 7) if step * decade <= most))


def in_plan(layout: FrameLayout, plane: int, along: float, across: float = 0.0) -> tuple[float, float]:
    _, x, y, cos, sin = layout.planes[plane]
    return x + along * cos - across * sin, y + along * sin + across * cos


def extent(layout: FrameLayout, plane: int) -> tuple[float, float, float]:
    """Where a plane's walls start and end, and their greatest height, with any gable above them."""
    panels = [panel for panel in layout.panels if panel.plane == plane]
    parts: list[Panel | Element] = [*panels, *(e for e in layout.elements if e.plane == plane)]
    along = panels or parts
    heights = [z for top in layout.tops if top.plane == plane for _, z in top.outline_m]
    return min(p.start_m for p in along), max(p.end_m for p in along), max(heights + [p.top_m for p in parts])


def _corners(facet: Facet) -> list[tuple[float, float]]:
    start, end, bottom, top = facet.start_m, facet.end_m, facet.bottom_m, facet.top_m
    if facet.upright:
        return [(start, bottom), (end, bottom), (end, top), (start, top)]
    return [(start, bottom), (start, top), (end, top + facet.rise_m), (end, bottom)]


def _element_facet(index: int, element: Element) -> Facet:
    def widened(low: float, high: float) -> tuple[float, float]:
        margin = max(0.0, _THINNEST - (high - low)) / 2.0
        return low - margin, high + margin

    node_j = element.node_i if element.kind == "junction" else element.node_j  # the other is in another plane
    sides = *widened(element.start_m, element.end_m), *widened(element.bottom_m, element.top_m)
    tall = element.top_m - element.bottom_m > element.end_m - element.start_m
    upright = element.kind in UPRIGHT or (element.kind == "beam" and tall)
    return Facet(index, element.plane, element.storey, *sides, element.node_i, node_j, upright)


def _wall_tops(layout: FrameLayout) -> Iterator[Facet]:
    """Gables and parapets in strips, each edge of which moves with the nearest pier's top."""
    for top in layout.tops:
        piers = [e for e in layout.elements if (e.kind, e.plane, e.storey) == ("pier", top.plane, top.storey)]
        nodes = {layout.nodes[pier.node_j].along_m: pier.node_j for pier in piers}
        along, heights = zip(*top.outline_m, strict=True)
        for ends in _strips(along[0], along[-1], [*along, *nodes]) if nodes else ():
            first, second = np.interp(ends, along, heights).tolist()
            i, j = (nodes[min(nodes, key=lambda at: abs(at - end))] for end in ends)
            yield Facet(
                WALL_TOP, top.plane, top.storey, *ends, top.bottom_m, first, i, j, False, second - first
            )


def _rigid_zones(layout: FrameLayout) -> Iterator[Facet]:
    holes: dict[int, list[Element | Opening]] = defaultdict(list)
    for opening in layout.openings:
        holes[opening.plane].append(opening)
    for element in layout.elements:
        if element.kind in MASONRY:
            holes[element.plane].append(element)
    for panel in layout.panels:
        near = [
            hole for hole in holes[panel.plane] if hole.bottom_m < panel.top_m and hole.top_m > panel.bottom_m
        ]
        piers = [hole for hole in near if isinstance(hole, Element) and hole.kind == "pier"]
        piers = [pier for pier in piers if pier.storey == panel.storey]
        if not piers:
            continue
        for start, end in _strips(
            panel.start_m, panel.end_m, [x for h in near for x in (h.start_m, h.end_m)]
        ):
            middle = (start + end) / 2.0
            pier = min(piers, key=lambda pier: max(pier.start_m - middle, middle - pier.end_m))
            for bottom, top in _solid_parts(panel, [h for h in near if h.start_m < middle < h.end_m]):
                node = pier.node_j if bottom + top > pier.bottom_m + pier.top_m else pier.node_i
                yield Facet(RIGID_ZONE, panel.plane, panel.storey, start, end, bottom, top, node, node, True)


def _solid_parts(panel: Panel, holes: Sequence[Element | Opening]) -> Iterator[tuple[float, float]]:
    def solid(part: tuple[float, float]) -> bool:
        return not any(hole.bottom_m < sum(part) / 2.0 < hole.top_m for hole in holes)

    cuts = [z for hole in holes for z in (hole.bottom_m, hole.top_m)]
    for is_solid, run in groupby(_strips(panel.bottom_m, panel.top_m, cuts), solid):
        if is_solid:
            parts = list(run)
            yield parts[0][0], parts[-1][1]


def _strips(low: float, high: float, cuts: Sequence[float]) -> list[tuple[float, float]]:
    edges = sorted({low, high, *(cut for cut in cuts if low < cut < high)})
    return [(start, end) for start, end in pairwise(edges) if end - start > _TOLERANCE]
