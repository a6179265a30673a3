"""What joins the nodes: piers and spandrels, elastic beams, and floors."""

import math
from collections.abc import Mapping

import shapely

from cases.notes import note
from cases.readers.tremuri.item_notes import FLOOR, ItemNotes
from cases.readers.tremuri.materials import MaterialLine
from cases.readers.tremuri.model import Beam, TremuriElement, TremuriFloor, TremuriNode, TremuriWall
from cases.readers.tremuri.nodes import HIGHEST, LARGEST
from cases.readers.tremuri.sections import FARTHEST, TremuriRow

_ASKEW = 0.5  # degrees
_STIFFEST_FLOOR = 1e13  # N/m: rigid beside any wall, and still within the solver's precision


def _ends(row: TremuriRow, wall: TremuriWall, nodes: Mapping[int, TremuriNode]) -> tuple[int, int]:
    i, j = row.known("node", nodes), row.known("node", nodes)
    if i is j:
        raise row.error(f"joins node {i.number} to itself")
    for node in (i, j):
        if wall.number not in node.walls:
            raise row.error(f"lies in wall {wall.number}, but its node {node.number} does not")
    return i.number, j.number


def _is_upright(row: TremuriRow) -> bool:
    kind = row.whole("the type (0 pier, 1 spandrel, 2 by angle)", 0, 2)
    angle = row.angle("the angle") if row.left or kind == 2 else 0.0
    row.rest(0)
    if kind < 2:
        return kind == 0
    if abs(math.remainder(angle, 90)) > _ASKEW:
        raise row.error(
            f"the element is inclined at {angle:.4g}°; only upright and level ones can be imported"
        )
    return round(angle / 90) % 2 == 1


def read_element(
    row: TremuriRow,
    walls: Mapping[int, TremuriWall],
    nodes: Mapping[int, TremuriNode],
    materials: Mapping[int, MaterialLine],
) -> TremuriElement:
    number, wall = row.whole("the element's number"), row.known("wall", walls)
    return TremuriElement(
        line=row.line,
        number=number,
        wall=wall.number,
        nodes=_ends(row, wall, nodes),
        along_m=row.number("the centre's x", -FARTHEST, FARTHEST, "m"),
        z_m=row.number("the centre's z", -HIGHEST, HIGHEST, "m"),
        depth_m=row.number("b", 0.01, LARGEST, "m"),
        span_m=row.number("h", 0.01, LARGEST, "m"),
        thickness_m=row.number("the thickness", 0.01, 10, "m"),
        material=row.known("material", materials).number,
        kind="pier" if _is_upright(row) else "spandrel",
    )


def read_beam(
    row: TremuriRow,
    walls: Mapping[int, TremuriWall],
    nodes: Mapping[int, TremuriNode],
    materials: Mapping[int, MaterialLine],
) -> Beam:
    number, wall = row.whole("the beam's number"), row.known("wall", walls)
    ends, material = _ends(row, wall, nodes), row.known("material", materials)
    area, inertia = row.number("the area", 1e-7, 1e3, "m2"), row.number("J", 0, 1e3, "m4")
    if strain := row.optional("the initial strain"):
        raise row.error(f"beam {number} has an initial strain of {strain:g}; prestress cannot be imported")
    if kind := row.optional("the type"):
        raise row.error(f"beam {number} is of type {kind:g}; only type 0, the plain beam, can be imported")
    xi, zi, xj, zj = (row.optional("an offset", -LARGEST, LARGEST, "m") for _ in range(4))
    row.rest(0)
    return Beam(
        line=row.line,
        number=number,
        wall=wall.number,
        nodes=ends,
        material=material.number,
        area_m2=area,
        inertia_m4=inertia,
        offsets_m=((xi, zi), (xj, zj)),
    )


def outline(corners: list[TremuriNode]) -> shapely.Polygon:
    return shapely.Polygon([(node.x_m, node.y_m) for node in corners])


def _corners(row: TremuriRow, nodes: Mapping[int, TremuriNode], count: int) -> list[TremuriNode]:
    """Read a floor's corner nodes. A triangle may repeat a node, or give 0 for the fourth."""
    corners = [row.known("node", nodes) for _ in range(3)]
    if count == 4 and row.peek() == "0" and 0 not in nodes:
        row.word("the fourth node")
    elif count == 4:
        corners.append(row.known("node", nodes))
    corners = list({node.number: node for node in corners}.values())
    if plane := [node for node in corners if not node.spatial]:
        raise row.error(f"a floor's corners must be spatial nodes, but {plane[0].number} is a plane node")
    shape = outline(corners) if len(corners) > 2 else shapely.Polygon()
    if shape.area < 1e-4 or shape.convex_hull.area > 1.001 * shape.area or not shape.is_valid:
        raise row.error("the floor's corners must go round a convex area in plan")
    if len({(round(node.x_m, 3), round(node.y_m, 3)) for node in corners}) < len(corners):
        raise row.error("two of the floor's corners stand above each other")
    return corners


def read_floor(
    row: TremuriRow, nodes: Mapping[int, TremuriNode], count: int, item_notes: ItemNotes
) -> TremuriFloor:
    number, corners = row.whole("the floor's number"), _corners(row, nodes, count)
    thickness = row.number("the thickness", 1e-4, 10, "m")
    e1, e2 = row.number("E1", 0, 1e30, "Pa"), row.number("E2", 0, 1e30, "Pa")
    poisson, g, angle = row.number("nu", 0, 0.5), row.number("G", 0, 1e30, "Pa"), row.angle("the angle")
    if poisson**2 * e2 > 0.99 * e1:
        raise row.error(f"nu is {poisson:g}, which no material with this E1 and E2 can have")
    further = [row.optional("the offset"), *(row.angle("a further angle") for _ in range(min(row.left, 2)))]
    row.rest(0)
    if any(further):
        item_notes.add_warning(FLOOR, number, note("tremuri-floor-values-left-out"))
    if max(e1, e2, g) * thickness > _STIFFEST_FLOOR:
        e1, e2, g = (min(modulus, _STIFFEST_FLOOR / thickness) for modulus in (e1, e2, g))
        item_notes.add_note(FLOOR, number, note("tremuri-floor-capped", stiffness_n_m=_STIFFEST_FLOOR))
    first_side = math.degrees(math.atan2(corners[1].y_m - corners[0].y_m, corners[1].x_m - corners[0].x_m))
    if abs(math.remainder(first_side, 90 if e1 == e2 else 180)) > _ASKEW:
        item_notes.add_warning(FLOOR, number, note("tremuri-floor-angle"))
    if max(node.z_m for node in corners) - min(node.z_m for node in corners) > 0.05:
        item_notes.add_warning(FLOOR, number, note("tremuri-floor-slope"))
    if not outline(corners).exterior.is_ccw:
        corners.reverse()
    return TremuriFloor(
        line=row.line,
        number=number,
        nodes=tuple(node.number for node in corners),
        thickness_m=thickness,
        e1_pa=e1,
        e2_pa=e2,
        poisson=poisson,
        g_pa=g,
        angle_deg=angle,
    )
