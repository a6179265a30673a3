"""The nodes of a Tremuri model and their movements.

A spatial node becomes one node in each of its walls. They share their vertical movement, and those of the
first two walls give its movement in plan and its tilt.
"""

from bisect import bisect_left

import numpy as np

from cases.readers.tremuri import model as tremuri
from cases.readers.tremuri.nodes import direction
from macroelements.records import Member
from pushover.frame.elements.builder import Builder, Row, combine, difference
from pushover.geometry.plan import NEAR, Line
from results.records.frame import Element, Node

Point = tuple[float, float]
ABOUT_LEVEL = 0.5  # m: a node this far above a floor still belongs to it


class Skeleton(Builder):
    """A builder that knows nodes by their numbers in the file. Heights count from the ground."""

    def __init__(self, model: tremuri.TremuriModel) -> None:
        super().__init__()
        self.ground = model.levels_m[0]
        self.levels = [level - self.ground for level in model.levels_m]
        self.given = {node.number: node for node in model.nodes}
        used = {wall for node in model.nodes for wall in node.walls}
        walls = [wall for wall in model.walls if wall.number in used]
        self.lines = {wall.number: Line(wall.x_m, wall.y_m, *direction(wall).tolist()) for wall in walls}
        self.plane = {number: index for index, number in enumerate(self.lines)}
        self.index: dict[tuple[int, int], int] = {}  # by the numbers of a node and a wall
        for node in model.nodes:
            self._add_node(node)
        for restraint in model.restraints:
            for held, movement in zip(
                restraint.held, self._freedoms(self.given[restraint.node]), strict=True
            ):
                if held:
                    self.constrain(movement, {})

    def storey_at(self, z: float) -> int:
        """The storey that holds this height. The top one holds all that stands above it."""
        return min(max(bisect_left(self.levels, z), 1), len(self.levels) - 1) - 1

    def level_of(self, node: tremuri.TremuriNode) -> int:
        z = node.z_m - self.ground
        return 0 if z <= NEAR else self.storey_at(z - ABOUT_LEVEL) + 1

    def _add_node(self, node: tremuri.TremuriNode) -> None:
        for wall in node.walls:
            along = self.lines[wall].along(node.x_m, node.y_m)
            added = Node(self.plane[wall], self.level_of(node), along, node.z_m - self.ground)
            self.index[node.number, wall] = self.add_node(added)
        first, *others = self.copies(node)
        for other in others:
            self.constrain(self.upwards(other), self.upwards(first))
        for wall, other in zip(node.walls[2:], others[1:], strict=True):
            along_wall = self.lines[wall].direction
            self.constrain(self.sideways(other), self.moves(node, along_wall))
            self.constrain(self.rotation(other), self.tilts(node, along_wall))

    def copies(self, node: tremuri.TremuriNode) -> list[int]:
        """The frame's nodes that stand for one node of the file: one in each of its walls."""
        return [self.index[node.number, wall] for wall in node.walls]

    def _parts(self, node: tremuri.TremuriNode, vector: Point) -> list[tuple[float, int]]:
        """Resolve a vector in plan along a spatial node's first two walls: each component, and its copy."""
        directions = np.array([self.lines[wall].direction for wall in node.walls[:2]])
        return list(zip(np.linalg.solve(directions.T, vector).tolist(), self.copies(node), strict=False))

    def moves(self, node: tremuri.TremuriNode, towards: Point) -> Row:
        """A spatial node's movement in a direction of the plan."""
        return combine((part, self.sideways(copy)) for part, copy in self._parts(node, towards))

    def tilts(self, node: tremuri.TremuriNode, arm: Point) -> Row:
        """How far the end of a level arm rises as a spatial node turns."""
        return combine((part, self.rotation(copy)) for part, copy in self._parts(node, arm))

    def _freedoms(self, node: tremuri.TremuriNode) -> list[Row]:
        """A node's movements, in the order in which /vincoli restrains them."""
        first = self.copies(node)[0]
        if not node.spatial:
            return [self.sideways(first), self.upwards(first), self.rotation(first)]
        x, y = (1.0, 0.0), (0.0, 1.0)
        turning = [self.tilts(node, y), self.tilts(node, x)]  # about X, then about Y
        return [self.moves(node, x), self.moves(node, y), self.upwards(first), *turning]

    def _deformations(self, element: Element, start: Point, end: Point) -> list[Row]:
        i, j = element.node_i, element.node_j
        run, rise = end[0] - start[0], end[1] - start[1]
        span = float(np.hypot(run, rise))
        along = difference(self.sideways(j, end[1]), self.sideways(i, start[1]))
        up = difference(self.upwards(j, end[0]), self.upwards(i, start[0]))
        turning = [(span / 2, self.rotation(i)), (span / 2, self.rotation(j))]
        return [
            combine([(-run / span, along), (-rise / span, up)]),
            combine([(rise / span, along), (-run / span, up), *turning]),
            difference(self.rotation(i), self.rotation(j)),
        ]

    def add_inclined(self, element: Element, member: Member, start: Point, end: Point) -> None:
        """A beam between any two points of its plane, each joined rigidly to its node."""
        self._add(element, member, self._deformations(element, start, end))

    def add_rigid(self, element: Element, member: Member, start: Point, end: Point) -> None:
        for deformation in self._deformations(element, start, end):
            self.constrain(deformation, {})
        self._add(element, member, [{}, {}, {}])
