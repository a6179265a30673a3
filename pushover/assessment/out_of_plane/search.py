"""Every mechanism that a building's walls, floors and ties allow."""

from collections.abc import Iterator
from itertools import groupby

from pushover.assessment.out_of_plane import blocks
from pushover.assessment.out_of_plane.checks import Shaking, check
from pushover.assessment.out_of_plane.facades import Band, Facade, Lump, Tier, facades, within
from pushover.assessment.out_of_plane.restraints import Hold, surroundings
from pushover.frame.build import Discretisation
from pushover.geometry.plan import WallLine
from results.records.mechanisms import Mechanism, MechanismKind, WallSegment

_TOP_KINDS: dict[tuple[str, bool], MechanismKind] = {
    ("gable", False): "gable-overturning",
    ("gable", True): "gable-bending",
    ("parapet", False): "parapet-overturning",
    ("parapet", True): "parapet-bending",
}


def _held_by(hold: Hold) -> str:
    return hold.fixed_by or " and ".join(["tie rods"] * (hold.rods > 0) + ["anchors"] * (hold.anchors > 0))


def _place(wall_line: WallLine, start: float, end: float) -> tuple[str, int, tuple[float, float], float]:
    names = ", ".join(panel.wall.name for panel in within(wall_line, start, end))
    return names, wall_line.storey, wall_line.line.point((start + end) / 2), end - start


def _courses(facade: Facade, storeys: int, base: float) -> tuple[WallSegment, ...]:
    return tuple(
        WallSegment(
            bottom=base + tier.bottom,
            top=base + tier.top,
            thickness=tier.thickness,
            weight=sum(band.weight for band in tier.bands),
            load=tier.load,
            held_by=_held_by(tier.hold),
            tie_force=tier.hold.pull * facade.length,
        )
        for tier in facade.tiers[:storeys]
    )


def _of_facade(facade: Facade, base: float, shaking: Shaking, period: float | None) -> Iterator[Mechanism]:
    wall_line = facade.wall_line
    place = _place(wall_line, facade.start, facade.end)
    for count, tier in enumerate(facade.tiers, 1):
        load = blocks.surcharge(facade, count)
        if _held_by(tier.hold) and (work := blocks.bending(facade.tiers[:count], load, facade.length)):
            checked = check(work, shaking, period, base + tier.top / 2)  # midway between its two supports
            *lower, last = _courses(facade, count, base)
            courses = (*lower, last._replace(load=load))
            yield Mechanism(*place, "vertical-bending", checked, courses, base + work.crack)
        if tier.hold.fixed_by:
            break
    if facade.can_overturn and (work := blocks.overturning(facade)):
        courses = _courses(facade, len(facade.tiers), base)
        if top := facade.top:
            bottom = courses[-1].top
            courses += (WallSegment(bottom, bottom + facade.top_rise, 2 * top.depth, top.weight),)
        wedge = max(((wedge.width, wedge.height) for wedge in facade.wedges), default=None)
        yield Mechanism(*place, "overturning", check(work, shaking, period, base), courses, wedge=wedge)


def _of_tops(wall_line: WallLine, base: float, shaking: Shaking, period: float | None) -> Iterator[Mechanism]:
    """Neighbours of one section fall alike, and are one. A held gable counts as the strip under its apex."""
    for _, group in groupby((panel.top for panel in wall_line.panels), lambda top: top and top.section):
        tops = [top for top in group if top and top.weight > 0]
        if not tops:
            continue
        top, start, end = tops[0], tops[0].along[0], tops[-1].along[-1]
        weight, moment = map(sum, zip(*(each.weight_between(start, end) for each in tops), strict=True))
        if top.anchored:
            strip = Tier(0.0, top.height, top.thickness, [Band(0.0, top.height, weight)], 0.0, Hold())
            work, height = blocks.bending([strip], 0.0, 0.0), base + top.height / 2
        else:
            work, height = blocks.toppling([Lump(weight, top.thickness / 2, moment / weight)]), base
        assert work is not None
        yield Mechanism(
            *_place(wall_line, start, end),
            kind=_TOP_KINDS[top.kind, top.anchored],
            check=check(work, shaking, period, height),
            courses=(
                WallSegment(base, base + top.height, top.thickness, weight, 0.0, "anchors" * top.anchored),
            ),
            crack=base + work.crack if top.anchored else None,
        )


def find_mechanisms(discretisation: Discretisation, shaking: Shaking) -> tuple[Mechanism, ...]:
    """The weakest mechanism of each kind, for each part of a wall and each storey, plane by plane."""
    plan, around = discretisation.plan, surroundings(discretisation)
    periods = [shaking.period_across(line) for line in plan.lines]
    weakest: dict[tuple, Mechanism] = {}
    for wall_line in sorted(around, key=lambda wall_line: (wall_line.plane, wall_line.storey)):
        base, top, period = (
            plan.levels[wall_line.storey],
            plan.levels[wall_line.storey + 1],
            periods[wall_line.plane],
        )
        found = [
            one
            for f in facades(discretisation, around, wall_line)
            for one in _of_facade(f, base, shaking, period)
        ]
        for one in (*found, *_of_tops(wall_line, top, shaking, period)):
            key = (wall_line, one.middle, one.kind)
            weakest[key] = min(weakest.get(key, one), one, key=lambda each: each.check.safety_factor)
    return tuple(weakest.values())
