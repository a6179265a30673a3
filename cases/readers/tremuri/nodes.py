"""Walls and nodes, and what the file attaches to a node: masses, their sharing, and restraints."""

import math
from collections.abc import Mapping

import numpy as np
import shapely

from cases.notes import note
from cases.readers.tremuri.item_notes import NODE, ItemNotes
from cases.readers.tremuri.model import Block, Mass, MassSharing, Restraint, TremuriNode, TremuriWall
from cases.readers.tremuri.sections import FARTHEST, TremuriRow
from cases.wording import shown

HIGHEST = 1e4  # m: heights may count from sea level
LARGEST = 100.0  # m: of an element, a node's block or an offset
_CROSSING = 0.02  # the least sine between two walls that fix a point
_OFF_WALL = 0.05  # m
_FLAGS = {"v": True, "1": True, "l": False, "0": False}
_POLYGONS = ("p1", "p2", "p3", "p4")


def read_wall(row: TremuriRow) -> TremuriWall:
    wall = TremuriWall(
        line=row.line,
        number=row.whole("the wall's number"),
        x_m=row.number("x0", -FARTHEST, FARTHEST, "m"),
        y_m=row.number("y0", -FARTHEST, FARTHEST, "m"),
        angle_deg=row.angle("the angle"),
    )
    row.rest(0)
    return wall


def direction(wall: TremuriWall) -> np.ndarray:
    """The wall's cosine and sine, exact at right angles."""
    angle = math.radians(wall.angle_deg)
    return np.array([math.cos(angle), math.sin(angle)]).round(15) + 0.0


def _normal(wall: TremuriWall) -> np.ndarray:
    return direction(wall)[::-1] * (-1, 1)


def _block(row: TremuriRow, wall: TremuriWall, *, rectangle: bool) -> Block:
    density, thickness = row.number("the density", 0, 1e4, "kg/m3"), row.number("the thickness", 0, 10, "m")
    if rectangle:
        left, right, up, down = (
            row.number(f"the node's reach {side}", -LARGEST, LARGEST, "m")
            for side in ("to the left", "to the right", "upwards", "downwards")
        )
        if left + right < 0 or up + down < 0:
            raise row.error("the node's rectangle has a negative size; give each reach as a distance")
        area, offset = (left + right) * (up + down), (right - left) / 2
    else:
        corners = [[row.number(f"{axis}{n}", -LARGEST, LARGEST, "m") for axis in "xz"] for n in range(1, 5)]
        outline = shapely.Polygon(corners)
        if not math.isclose(outline.area, shapely.make_valid(outline).area, abs_tol=1e-9):
            raise row.error("the sides of the node's polygon cross; give its corners in order")
        area, offset = outline.area, outline.centroid.x
    return Block(wall=wall.number, mass_kg=density * thickness * area, offset_m=offset)


def _blocks(row: TremuriRow, wall: TremuriWall) -> list[Block]:
    """Read the masonry around a node in one wall: none (N), a rectangle (R), or polygons ended by `|`."""
    shape = row.word(f"the node's shape in wall {wall.number} (N, R or P1 to P4)")
    blocks = []
    if shape.casefold() == "r":
        blocks.append(_block(row, wall, rectangle=True))
    elif shape.casefold() in _POLYGONS:
        blocks.append(_block(row, wall, rectangle=False))
        while row.peek() in _POLYGONS:
            row.word("a polygon")
            blocks.append(_block(row, wall, rectangle=False))
    elif shape.casefold() != "n":
        raise row.error(f"the node's shape is {shown(shape)}, but must be N, R or P1 to P4")
    if row.peek() == "|":
        row.word("a bar")
    return blocks


def read_plane_node(row: TremuriRow, walls: Mapping[int, TremuriWall]) -> TremuriNode:
    number, wall = row.whole("the node's number"), row.known("wall", walls)
    x, y = (wall.x_m, wall.y_m) + row.number("x", -FARTHEST, FARTHEST, "m") * direction(wall)
    z, blocks = row.number("z", -HIGHEST, HIGHEST, "m"), _blocks(row, wall)
    row.rest(6 * (not blocks))  # a table may keep the columns of a rectangle after N
    return TremuriNode(
        line=row.line, number=number, walls=(wall.number,), x_m=x, y_m=y, z_m=z, blocks=tuple(blocks)
    )


def read_spatial_node(row: TremuriRow, walls: Mapping[int, TremuriWall]) -> TremuriNode:
    number, count = row.whole("the node's number"), row.whole("the count of its walls", 2, 12)
    its_walls = [row.known("wall", walls) for _ in range(count)]
    z = row.number("z", -HIGHEST, HIGHEST, "m")
    blocks = tuple(block for wall in its_walls for block in _blocks(row, wall))
    row.rest(0)
    if len({wall.number for wall in its_walls}) < count:
        raise row.error(f"node {number} names one wall twice")
    first, *others = its_walls
    others.sort(key=lambda wall: -abs(_normal(first) @ direction(wall)))
    if abs(sine := _normal(others[0]) @ direction(first)) < _CROSSING:
        raise row.error(f"the walls of node {number} are parallel, so they do not fix its place")
    origin = np.array([first.x_m, first.y_m])
    point = (
        origin + direction(first) * (_normal(others[0]) @ ((others[0].x_m, others[0].y_m) - origin)) / sine
    )
    for wall in others[1:]:
        if (gap := abs(_normal(wall) @ (point - (wall.x_m, wall.y_m)))) > _OFF_WALL:
            raise row.error(
                f"wall {wall.number} passes {gap:.3g} m from where the other walls of the node cross"
            )
    numbers = tuple(wall.number for wall in (first, *others))
    return TremuriNode(
        line=row.line, number=number, walls=numbers, x_m=point[0], y_m=point[1], z_m=z, blocks=blocks
    )


def read_mass(row: TremuriRow, nodes: Mapping[int, TremuriNode], item_notes: ItemNotes) -> Mass:
    node, mass = row.known("node", nodes), row.number("the mass", 0, 1e8, "kg")
    offset = tuple(row.optional("the mass's offset", -LARGEST, LARGEST, "m") for _ in range(1 + node.spatial))
    if any(offset):
        item_notes.add_note(NODE, node.number, note("tremuri-mass-offset"))
    if any(row.rest(5 - len(offset))):
        item_notes.add_warning(NODE, node.number, note("tremuri-mass-values-left-out"))
    return Mass(line=row.line, node=node.number, mass_kg=mass, offset_m=offset)


def read_sharing(row: TremuriRow, nodes: Mapping[int, TremuriNode]) -> MassSharing:
    """Share a plane node's mass between two spatial nodes, by the given ratios or else the lever rule."""
    node, first, second = (row.known("node", nodes) for _ in range(3))
    if node.spatial or not (first.spatial and second.spatial):
        raise row.error("must name a plane node, and then two spatial nodes")
    if row.left:
        shares = row.number("the first ratio", 0, 1), row.number("the second ratio", 0, 1)
        if abs(sum(shares) - 1) > 0.011:
            raise row.error(f"the ratios add up to {sum(shares):g}, not 1, so mass would be lost or gained")
        share = shares[1] / sum(shares)
    else:
        between = np.array([second.x_m - first.x_m, second.y_m - first.y_m])
        square = between @ between
        share = between @ (node.x_m - first.x_m, node.y_m - first.y_m) / square if square > 1e-6 else 0.5
        share = min(max(share, 0.0), 1.0)
    row.rest(0)
    return MassSharing(
        line=row.line, node=node.number, to=(first.number, second.number), shares=(1 - share, share)
    )


def read_restraint(row: TremuriRow, nodes: Mapping[int, TremuriNode]) -> Restraint:
    node = row.known("node", nodes)
    words, count = [row.word("a flag") for _ in range(row.left)], 5 if node.spatial else 3
    if strange := [word for word in words if word.casefold() not in _FLAGS]:
        raise row.error(f"a restraint is {shown(strange[0])}; write v or 1 for held, and l or 0 for free")
    held = [_FLAGS[word.casefold()] for word in words]
    if len(held) != count and held != [True] * 5:
        kind = "spatial" if node.spatial else "plane"
        raise row.error(f"has {len(held)} flags, but {kind} node {node.number} takes {count}")
    return Restraint(line=row.line, node=node.number, held=tuple(held[:count]))
