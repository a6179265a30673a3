"""What keeps a wall from falling to one side: floors, ring beams, tie rods and well bonded cross walls.

A side is 1 for the left of a wall's line and -1 for its right.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pushover.assessment.out_of_plane.overhangs import Deck, FloorEdge
from pushover.frame.build import Fabric
from pushover.frame.elements.walls import rod_strength
from pushover.geometry.floor_mesh import FloorMesh
from pushover.geometry.plan import NEAR, Run, Stretch

SIDES = (1, -1)
CONCRETE_FLOORS = ("rigid", "joist-and-block")  # a ring beam is cast with these
ROD_STRAIN = 0.01  # the stretch up to which a rod is relied on, over its length
ANCHOR_SLIP = 0.01  # m: the same for a floor's anchors


class CrossWall(NamedTuple):
    """The part of a wall that leaves another towards one side."""

    along: float  # on the wall that it leaves
    side: int
    sine: float  # of the angle between the two
    run: Run
    stretches: list[Stretch]  # from the meeting outwards
    origin: float  # the meeting's position on its own run
    heading: int  # 1 if it leaves towards higher positions

    def reach(self, stretch: Stretch) -> float:
        """How far from the meeting one of its stretches ends."""
        return stretch.end - self.origin if self.heading > 0 else self.origin - stretch.start


class Hold(NamedTuple):
    """What holds a length of wall at the top of one storey."""

    fixed_by: str = ""  # what keeps it from moving at all
    rods: float = 0.0  # kN/m
    anchors: float = 0.0  # kN/m
    stretch: float = math.inf  # m: how far the rods and anchors can give

    @property
    def pull(self) -> float:
        return self.rods + self.anchors


@dataclass
class Surroundings:
    """The floors and cross walls of one run."""

    run: Run
    edges: list[FloorEdge] = field(default_factory=list)  # of floors that other walls keep in place
    overhangs: list[FloorEdge] = field(default_factory=list)
    cross_walls: list[CrossWall] = field(default_factory=list)

    def _floors(self, along: float, side: int) -> list[FloorEdge]:
        return [edge for edge in self.edges if edge.side == side and edge.start <= along < edge.end]

    def open_sides(self, along: float) -> tuple[int, ...]:
        """The sides to which the wall could fall at this point. An inner wall has none."""
        sides = tuple(side for side in SIDES if not any(edge.props for edge in self._floors(along, side)))
        braced = {cross.side for cross in self.cross_walls}
        return (-braced.pop(),) if len(sides) == 2 and len(braced) == 1 else sides

    def overhang(self, start: float, end: float, side: int) -> float:
        """The moment of the floors that hang from a length of the wall on one side."""
        hanging = (edge for edge in self.overhangs if edge.side == side)
        return sum(edge.moment * max(min(edge.end, end) - max(edge.start, start), 0.0) for edge in hanging)

    def _ring_beam_joins(self, first: float, second: float) -> bool:
        low, high = sorted((first, second))
        return all(
            s.type.ring_beam for s in self.run.stretches if s.end > low + NEAR and s.start < high - NEAR
        )

    def hold(self, along: float, side: int) -> Hold:
        """Against a fall to this side."""
        if any(edge.props for edge in self._floors(along, side)):
            return Hold("floor")
        floors = [edge.slab.type for edge in self._floors(along, -side)]
        behind = [cross for cross in self.cross_walls if cross.side == -side]
        beams = (c for c in behind if c.stretches[0].type.ring_beam and self._ring_beam_joins(along, c.along))
        if self.run.stretch_at(along).type.ring_beam and (
            any(floor.kind in CONCRETE_FLOORS for floor in floors)
            or self.balanced([(cross.along, 1.0) for cross in beams])
        ):
            return Hold("ring beam")
        rods = list(self._rods(behind, side))
        force = self.balanced([(at, strength) for at, strength, _ in rods])
        anchors = max((floor.anchorage_kn_m for floor in floors), default=0.0)
        stretches = [ROD_STRAIN * length for _, _, length in rods if force] + [ANCHOR_SLIP] * (anchors > 0)
        return Hold("", force / (self.run.end - self.run.start), anchors, min(stretches, default=math.inf))

    def _rods(self, behind: list[CrossWall], side: int) -> Iterator[tuple[float, float, float]]:
        """The position, pull and length of each rod that ends here. One that passes through holds nothing."""
        passing = {c.run for c in self.cross_walls if c.side == side and c.stretches[0].type.tie_rod}
        for cross in behind:
            rod = cross.stretches[0].type.tie_rod
            if rod and cross.run not in passing:
                length = 0.0
                for stretch in cross.stretches:
                    if stretch.type.tie_rod != rod:
                        break
                    length = cross.reach(stretch)
                yield cross.along, cross.sine * rod_strength(rod), length

    def balanced(self, ties: list[tuple[float, float]]) -> float:
        """The most that ties can pull with their resultant at the wall's middle. At one end only: nothing."""
        middle = 0.5 * (self.run.start + self.run.end)
        total = sum(force for along, force in ties if abs(along - middle) <= NEAR)
        halves = [
            sorted((arm, force) for along, force in ties if (arm := way * (along - middle)) > NEAR)
            for way in SIDES
        ]
        moment = min(sum(arm * force for arm, force in half) for half in halves)
        for half in halves:
            left = moment
            for arm, force in half:
                used = min(force, max(left, 0.0) / arm)
                total, left = total + used, left - used * arm
        return total


def _cross_walls(run: Run, along: float, other: Run, origin: float) -> Iterator[CrossWall]:
    sine = run.line.sine_to(other.line)
    ahead = [stretch for stretch in other.stretches if stretch.end > origin + NEAR]
    back = [stretch for stretch in reversed(other.stretches) if stretch.start < origin - NEAR]
    stub = run.stretch_at(along).type.thickness_m / 2 + NEAR  # a wall drawn to the other's far face
    for heading, stretches in ((1, ahead), (-1, back)):
        cross = CrossWall(
            along, heading if sine > 0 else -heading, abs(sine), other, stretches, origin, heading
        )
        if stretches and cross.reach(stretches[-1]) > stub:
            yield cross


def _add_floors(found: dict[Run, Surroundings], fabric: Fabric, storey: int, mesh: FloorMesh) -> None:
    deck = Deck(mesh, fabric.plan.runs[storey])
    for region in fabric.regions[storey]:
        for contact in region.contacts:
            edge = deck.edge(contact)
            if region.parallel_to is None:
                found[contact.run].edges.append(edge)
            if edge.moment:
                found[contact.run].overhangs.append(edge)


def surroundings(fabric: Fabric) -> dict[Run, Surroundings]:
    plan = fabric.plan
    found = {run: Surroundings(run) for runs in plan.runs for run in runs}
    for storey, mesh in enumerate(fabric.meshes):
        for first, first_along, second, second_along in plan.meetings[storey]:
            found[first].cross_walls += _cross_walls(first, first_along, second, second_along)
            found[second].cross_walls += _cross_walls(second, second_along, first, first_along)
        if mesh and len(plan.lines) > 1:  # a plane model's floors stand for loads on its axis
            _add_floors(found, fabric, storey, mesh)
    return found
