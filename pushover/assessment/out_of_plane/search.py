"""Every mechanism that a building's walls, floors and ties allow."""

from collections.abc import Iterator
from itertools import groupby

from pushover.assessment.out_of_plane import blocks
from pushover.assessment.out_of_plane.checks import Shaking, check
from pushover.assessment.out_of_plane.facades import Band, Facade, Lump, Tier, facades, within
from pushover.assessment.out_of_plane.restraints import Hold, surroundings
from pushover.frame.build import Fabric
from pushover.geometry.plan import Run
from results.records.building import Course, Mechanism, MechanismKind

_TOP_KINDS: dict[tuple[str, bool], MechanismKind] = {
    ("gable", False): "gable-overturning",
    ("gable", True): "gable-bending",
    ("parapet", False): "parapet-overturning",
    ("parapet", True): "parapet-bending",
}


def _held_by(hold: Hold) -> str:
    return hold.fixed_by or " and ".join(["tie rods"] * (hold.rods > 0) + ["anchors"] * (hold.anchors > 0))


def _place(run: Run, start: float, end: float) -> tuple[str, int, tuple[float, float], float]:
    names = ", ".join(stretch.wall.name for stretch in within(run, start, end))
    return names, run.storey, run.line.point((start + end) / 2), end - start


def _courses(facade: Facade, storeys: int, base: float) -> tuple[Course, ...]:
    return tuple(
        Course(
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
    run = facade.run
    place = _place(run, facade.start, facade.end)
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
            courses += (Course(bottom, bottom + facade.top_rise, 2 * top.depth, top.weight),)
        wedge = max(((wedge.width, wedge.height) for wedge in facade.wedges), default=None)
        yield Mechanism(*place, "overturning", check(work, shaking, period, base), courses, wedge=wedge)


def _of_tops(run: Run, base: float, shaking: Shaking, period: float | None) -> Iterator[Mechanism]:
    """Neighbours of one section fall alike, and are one. A held gable counts as the strip under its apex."""
    for _, group in groupby((stretch.top for stretch in run.stretches), lambda top: top and top.section):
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
            *_place(run, start, end),
            kind=_TOP_KINDS[top.kind, top.anchored],
            check=check(work, shaking, period, height),
            courses=(Course(base, base + top.height, top.thickness, weight, 0.0, "anchors" * top.anchored),),
            crack=base + work.crack if top.anchored else None,
        )


def find_mechanisms(fabric: Fabric, shaking: Shaking) -> tuple[Mechanism, ...]:
    """The weakest mechanism of each kind, for each part of a wall and each storey, plane by plane."""
    plan, around = fabric.plan, surroundings(fabric)
    periods = [shaking.period_across(line) for line in plan.lines]
    weakest: dict[tuple, Mechanism] = {}
    for run in sorted(around, key=lambda run: (run.plane, run.storey)):
        base, top, period = plan.levels[run.storey], plan.levels[run.storey + 1], periods[run.plane]
        found = [one for f in facades(fabric, around, run) for one in _of_facade(f, base, shaking, period)]
        for one in (*found, *_of_tops(run, top, shaking, period)):
            key = (run, one.middle, one.kind)
            weakest[key] = min(weakest.get(key, one), one, key=lambda each: each.check.safety_factor)
    return tuple(weakest.values())
