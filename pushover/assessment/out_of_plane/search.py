"""Every mechanism that a building's walls, floors and ties allow."""

from collections.abc import Iterator
from itertools import groupby

from pushover.assessment.out_of_plane import blocks
from pushover.assessment.out_of_plane.checks import Shaking, check
from pushover.assessment.out_of_plane.facades import (
    Band,
    Facade,
    FacadeStorey,
    PointWeight,
    facades,
    panels_within,
)
from pushover.assessment.out_of_plane.own_periods import facade_periods, top_periods
from pushover.assessment.out_of_plane.restraints import WallRestraint, surroundings
from pushover.frame.build import Discretisation
from pushover.geometry.plan import WallLine
from results.records.mechanisms import Mechanism, MechanismKind, WallSegment

_TOP_KINDS: dict[tuple[str, bool], MechanismKind] = {
    ("gable", False): "gable-overturning",
    ("gable", True): "gable-bending",
    ("parapet", False): "parapet-overturning",
    ("parapet", True): "parapet-bending",
}


def _held_by(restraint: WallRestraint) -> str:
    """A restraint in the words of the `held_by` column."""
    ties = {"tie rods": restraint.rods, "anchors": restraint.anchors}
    return restraint.fixed_by or " and ".join(name for name, pull in ties.items() if pull > 0)


def _place(wall_line: WallLine, start: float, end: float) -> tuple[str, int, tuple[float, float], float]:
    """The `wall`, `storey`, `middle` and `length` of a mechanism."""
    names = ", ".join(panel.wall.name for panel in panels_within(wall_line, start, end))
    return names, wall_line.storey, wall_line.line.point((start + end) / 2), end - start


def _segments(facade: Facade, count: int, base: float) -> tuple[WallSegment, ...]:
    return tuple(
        WallSegment(
            bottom=base + storey.bottom,
            top=base + storey.top,
            thickness=storey.thickness,
            weight=sum(band.weight for band in storey.bands),
            load=storey.load,
            held_by=_held_by(storey.restraint),
            tie_force=storey.restraint.pull * facade.length,
        )
        for storey in facade.storeys[:count]
    )


def _of_facade(facade: Facade, base: float, shaking: Shaking, period: float | None) -> Iterator[Mechanism]:
    """A facade's mechanisms: bending under each held level up to the first fixed one, and overturning."""
    wall_line = facade.wall_line
    place = _place(wall_line, facade.start, facade.end)
    for count, storey in enumerate(facade.storeys, 1):
        load = blocks.surcharge(facade, count)
        held = storey.restraint.fixed_by is not None or storey.restraint.pull > 0
        if held and (work := blocks.bending(facade.storeys[:count], load, facade.length)):
            midway = base + storey.top / 2
            checked = check(work, shaking, period, midway, facade_periods(facade, shaking.cracked, count))
            *lower, last = _segments(facade, count, base)
            segments = (*lower, last._replace(load=load))
            yield Mechanism(*place, "vertical-bending", checked, segments, base + work.crack)
        if storey.restraint.fixed_by:
            break
    if facade.can_overturn and (work := blocks.overturning(facade)):
        segments = _segments(facade, len(facade.storeys), base)
        if top := facade.top:
            bottom = segments[-1].top
            segments += (WallSegment(bottom, bottom + facade.top_rise, 2 * top.depth, top.weight),)
        wedge = max(((wedge.width, wedge.height) for wedge in facade.wedges), default=None)
        checked = check(work, shaking, period, base, facade_periods(facade, shaking.cracked))
        yield Mechanism(*place, "overturning", checked, segments, wedge=wedge)


def _of_tops(wall_line: WallLine, base: float, shaking: Shaking, period: float | None) -> Iterator[Mechanism]:
    """The mechanisms of a wall line's gables and parapets.

    Neighbours of the same section are checked as one. An anchored gable is checked as the vertical strip
    under its apex.
    """
    for _, group in groupby(wall_line.panels, lambda panel: panel.top and panel.top.section):
        panels = list(group)
        tops = [panel.top for panel in panels if panel.top and panel.top.weight > 0]
        if not tops:
            continue
        top, start, end = tops[0], tops[0].along[0], tops[-1].along[-1]
        weight, moment = map(sum, zip(*(each.weight_between(start, end) for each in tops), strict=True))
        if top.anchored:
            strip = FacadeStorey(
                0.0, top.height, top.thickness, [Band(0.0, top.height, weight)], 0.0, WallRestraint()
            )
            work, height = blocks.bending([strip], 0.0, 0.0), base + top.height / 2
        else:
            work, height = blocks.toppling([PointWeight(weight, top.thickness / 2, moment / weight)]), base
        assert work is not None
        yield Mechanism(
            *_place(wall_line, start, end),
            kind=_TOP_KINDS[top.kind, top.anchored],
            check=check(work, shaking, period, height, top_periods(panels, shaking.cracked)),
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
        base, top = plan.levels[wall_line.storey : wall_line.storey + 2]
        period = periods[wall_line.plane]
        found = [
            one
            for f in facades(discretisation, around, wall_line)
            for one in _of_facade(f, base, shaking, period)
        ]
        for one in (*found, *_of_tops(wall_line, top, shaking, period)):
            key = (wall_line, one.middle, one.kind)
            weakest[key] = min(weakest.get(key, one), one, key=lambda each: each.check.safety_factor)
    return tuple(weakest.values())
