"""The lengths of wall that move as one, from a floor level to their top, with their weights and holds."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from pushover.assessment.out_of_plane.restraints import CrossWall, Hold, Surroundings
from pushover.frame.build import Discretisation
from pushover.geometry.plan import NEAR, SAME, Plan, WallLine, WallPanel

SHORTEST = 0.5  # m: a shorter piece of a longer wall hangs on its neighbours
WEDGE_SLOPE = math.tan(math.radians(15))  # of the crack in a well bonded cross wall, from the vertical


class Band(NamedTuple):
    """A course of wall between the heads and sills of its openings. Heights are from the facade's base."""

    bottom: float
    top: float
    weight: float


class Tier(NamedTuple):
    """One storey of a facade."""

    bottom: float
    top: float
    thickness: float  # no more than that of any storey under it
    bands: list[Band]
    load: float  # kN, of the floors and loads on its top
    hold: Hold
    overhang: float = 0.0  # kN m: the moment of a balcony at its top, towards the fall


class Lump(NamedTuple):
    """A weight that falls with the facade."""

    weight: float
    depth: float  # of its centre, behind the outer face
    height: float


class Wedge(NamedTuple):
    """A triangle of cross wall that stands on its tip at the facade's base."""

    weight: float
    width: float  # at its top, square to the facade
    height: float


class Facade(NamedTuple):
    wall_line: WallLine  # at its base
    start: float
    end: float
    can_overturn: bool  # it is an outer wall, and fixed at no level
    tiers: list[Tier]
    top: Lump | None  # its gable or parapet
    top_rise: float
    wedges: list[Wedge]

    @property
    def length(self) -> float:
        return self.end - self.start


def within(wall_line: WallLine, start: float, end: float) -> list[WallPanel]:
    return [s for s in wall_line.panels if min(s.end, end) - max(s.start, start) > SAME]


def _stack(plan: Plan, wall_line: WallLine, along: float) -> list[WallLine]:
    """A run and those that stand on it at this point."""
    stack = [wall_line]
    for wall_lines in plan.wall_lines[wall_line.storey + 1 :]:
        above = [
            other for other in wall_lines if other.plane == wall_line.plane and other.reaches(along, 0.0)
        ]
        if not above:
            break
        stack += above
    return stack


def _build(around: Surroundings, along: float) -> tuple:
    """All that must be the same along a facade, in one storey."""
    panel, sides = around.wall_line.panel_at(along), around.open_sides(along)
    top = panel.top and panel.top.section
    holds = tuple(around.hold(along, side) for side in (1, -1))
    return panel.type.thickness_m, panel.weight, panel.wall.top_load_kn_m, top, sides, holds


def _pieces(
    plan: Plan, around: dict[WallLine, Surroundings], wall_line: WallLine
) -> list[tuple[float, float, float]]:
    """A run cut wherever it, or a wall above it, changes: each piece's start, end, and a point inside."""
    cuts = {wall_line.start, wall_line.end}
    for other in (
        other
        for wall_lines in plan.wall_lines[wall_line.storey :]
        for other in wall_lines
        if other.plane == wall_line.plane
    ):
        spans = [(s.start, s.end) for s in other.panels] + [edge[:2] for edge in around[other].edges]
        cuts.update(at for span in spans for at in span if wall_line.start < at < wall_line.end)
    steps = [(low, high, 0.5 * (low + high)) for low, high in pairwise(sorted(cuts)) if high - low > NEAR]
    pieces = []
    for _, group in groupby(
        steps, lambda s: [_build(around[r], s[2]) for r in _stack(plan, wall_line, s[2])]
    ):
        alike = list(group)
        pieces.append((alike[0][0], alike[-1][1], alike[0][2]))
    least = min(SHORTEST, max((end - start for start, end, _ in pieces), default=0.0))
    return [piece for piece in pieces if piece[1] - piece[0] >= least - SAME]


def _bands(wall_line: WallLine, start: float, end: float, base: float, height: float) -> list[Band]:
    panels = within(wall_line, start, end)
    holes = [
        (width, hole.bottom, hole.top)
        for panel in panels
        for hole in panel.holes
        if (width := min(hole.end, end) - max(hole.start, start)) > SAME
    ]
    bands = []
    for low, high in pairwise(sorted({0.0, height, *(min(z, height) for hole in holes for z in hole[1:])})):
        solid = end - start - sum(width for width, bottom, top in holes if bottom < (low + high) / 2 < top)
        if high - low > SAME:
            bands.append(Band(base + low, base + high, panels[0].weight * max(solid, 0.0) * (high - low)))
    return bands


def _load(discretisation: Discretisation, wall_line: WallLine, start: float, end: float) -> float:
    load = within(wall_line, start, end)[0].wall.top_load_kn_m * (end - start)
    for pier in discretisation.piers[wall_line]:
        shared = min(pier.strip_end, end) - max(pier.strip_start, start)
        load += pier.floor_load * max(shared, 0.0) / (pier.strip_end - pier.strip_start)
    return load


def _top(wall_line: WallLine, start: float, end: float, tier: Tier) -> Lump | None:
    tops = [panel.top for panel in within(wall_line, start, end) if panel.top]
    parts = [top.weight_between(start, end) for top in tops]
    weight = sum(weight for weight, _ in parts)
    if not weight > 0:
        return None
    centre = tier.top + sum(moment for _, moment in parts) / weight
    return Lump(weight, min(tops[0].thickness, tier.thickness) / 2, centre)


def _bonded_width(wall_line: WallLine, cross: CrossWall) -> float:
    """How far from the facade's axis a wedge may reach: to an opening, or the cross wall's middle."""
    here = [s for s in wall_line.panels if s.start - NEAR <= cross.along <= s.end + NEAR]
    if any(s.type.connection != "good" for s in (*here, cross.panels[0])):
        return 0.0
    if any(hole.start - NEAR <= cross.along <= hole.end + NEAR for s in here for hole in s.holes):
        return 0.0
    width, reached = cross.reach(cross.panels[-1]) / 2, 0.0
    for panel in cross.panels:
        if panel.weight != cross.panels[0].weight:
            return min(width, reached)
        for hole in panel.holes:
            near, far = sorted(cross.heading * (at - cross.origin) for at in hole[:2])
            width = min(width, near) if far > 0 else width
        reached = cross.reach(panel)
    return width


def _wedges(
    stack: list[Surroundings], tiers: list[Tier], start: float, end: float, side: int
) -> Iterator[Wedge]:
    """Like a rod, a bond at one end only does nothing for the wall's other end."""
    wall_line = stack[0].wall_line
    feet = [foot for foot in stack[0].cross_walls if foot.side != side and _bonded_width(wall_line, foot)]
    for foot in feet if stack[0].balanced([(foot.along, 1.0) for foot in feet]) else ():
        if not start - NEAR <= foot.along <= end + NEAR:
            continue
        room, weight, height = math.inf, math.inf, 0.0
        for around, tier in zip(stack, tiers, strict=True):
            same = [
                c
                for c in around.cross_walls
                if c.side == foot.side and c.wall_line.plane == foot.wall_line.plane
            ]
            clear = (
                _bonded_width(around.wall_line, same[0]) - tiers[0].thickness / 2 / foot.sine if same else 0.0
            )
            if clear <= SAME:
                break
            room, weight, height = min(room, clear), min(weight, same[0].panels[0].weight), tier.top
        width = min(room, WEDGE_SLOPE * height)
        shared = any(
            abs(foot.along - at) <= NEAR < min(at - wall_line.start, wall_line.end - at)
            for at in (start, end)
        )
        if height:
            yield Wedge(weight * width * height / (4 if shared else 2), width * foot.sine, height)


def facades(
    discretisation: Discretisation, around: dict[WallLine, Surroundings], wall_line: WallLine
) -> Iterator[Facade]:
    """The facades whose base is in this run, once for each side that they could fall to."""
    plan = discretisation.plan
    for start, end, inside in _pieces(plan, around, wall_line):
        stack, sides = _stack(plan, wall_line, inside), around[wall_line].open_sides(inside)
        tiers: list[Tier] = []
        for each in stack:
            bottom, height = (
                plan.levels[each.storey] - plan.levels[wall_line.storey],
                plan.height(each.storey),
            )
            thickness = min([each.panel_at(inside).type.thickness_m, *(tier.thickness for tier in tiers)])
            bands, load = _bands(each, start, end, bottom, height), _load(discretisation, each, start, end)
            tiers.append(Tier(bottom, bottom + height, thickness, bands, load, Hold()))
        top = _top(stack[-1], start, end, tiers[-1])
        crown = stack[-1].panel_at(inside).top
        for side in sides or (1,):
            held = [
                tier._replace(
                    hold=around[r].hold(inside, side), overhang=around[r].overhang(start, end, side)
                )
                for tier, r in zip(tiers, stack, strict=True)
            ]
            free = bool(sides) and not any(tier.hold.fixed_by for tier in held)
            wedges = list(_wedges([around[r] for r in stack], tiers, start, end, side)) if free else []
            yield Facade(wall_line, start, end, free, held, top, crown.height if crown else 0.0, wedges)
