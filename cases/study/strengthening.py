"""A study's `[strengthening]`: every set of its measures that can be built together, as one more axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Annotated, Any

from cases.errors import InputError
from cases.schema.building import Table
from cases.schema.draft import Draft
from cases.schema.ranges import NOT_EMPTY
from cases.study.axes import Axis, within
from cases.study.measures import Factor, Measure, Works
from cases.wording import shown

MEASURES_AXIS = "measures"
AS_BUILT = "as built"  # the axis's first option
BETWEEN_MEASURES = " + "
MOST_MEASURES = 14


class Strengthening(Table):
    currency: str = ""
    combined_cap: Factor | None = None  # on grouting with plaster, for masonry outside the catalogue
    measures: Annotated[dict[str, Measure], NOT_EMPTY]


@dataclass(frozen=True)
class MeasureSets:
    plan: Strengthening
    sets: dict[str, tuple[str, ...]]  # by label
    axis: Axis[Works]


def measure_sets(plan: Strengthening, buildings: Sequence[dict[str, Any]]) -> MeasureSets:
    """The sets, smallest first. Two measures of one kind on the same wall or floor are alternatives."""
    names = list(plan.measures)
    if len(names) > MOST_MEASURES:
        cause = f"{len(names)} measures make up to {2 ** len(names):,} sets; give at most {MOST_MEASURES}"
        raise InputError(cause, "strengthening")
    for name in names:
        if not name or name == AS_BUILT or "+" in name:
            cause = f'{shown(name)} cannot name a measure: "+" and "{AS_BUILT}" are kept for naming sets'
            raise InputError(cause, "strengthening")
    rivals = {pair for values in buildings for pair in _rivals(plan, values)}
    sets = {
        BETWEEN_MEASURES.join(chosen) or AS_BUILT: chosen
        for size in range(len(names) + 1)
        for chosen in combinations(names, size)
        if rivals.isdisjoint(combinations(chosen, 2))
    }
    works = [Works({name: plan.measures[name] for name in each}, plan.combined_cap) for each in sets.values()]
    notes = tuple(
        f"measures {shown(first)} and {shown(second)} do the same job in the same place, so no set has both"
        for first, second in sorted(rivals)
    )
    return MeasureSets(plan, sets, Axis(MEASURES_AXIS, tuple(sets), works, notes))


def _rivals(plan: Strengthening, values: dict[str, Any]) -> list[tuple[str, str]]:
    """The pairs of alternatives in a valid building. On the way, each measure is tried out alone."""
    building = Draft(values).building()
    try:
        for name, measure in plan.measures.items():
            Works({name: measure}).applied(values)
    except InputError as error:
        raise within("strengthening", error) from None
    reach = {name: {(m.kind, *place) for place in m.reach(building)} for name, m in plan.measures.items()}
    return [(first, second) for first, second in combinations(reach, 2) if reach[first] & reach[second]]
