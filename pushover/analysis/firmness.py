"""How firm a verdict is: the least alpha_u once more, with all masonry a little weaker and a little stronger.

The codes' rules have steps in them, such as a dip that just reaches 20 %. A step can make any analysis
govern, however safe it looks now, so every one is pushed again.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cases.errors import InputError
from cases.model import Model
from cases.schema.building import Building
from cases.schema.properties import confidence_factor
from materials.damage import DAMAGE_STATES, FAILURES
from materials.units import MM_PER_M
from pushover.analysis.patterns import LoadCase, load_cases
from pushover.analysis.prepared import Prepared, prepare
from pushover.analysis.pushovers import Map, pushover_of
from pushover.solver.static.push import push
from results.names import analysis_name
from results.notes import Note, note
from results.records.assessment import Assessment
from results.records.building import STRENGTH_CHANGE_PERCENT, Firmness, Pushover
from results.records.frame import FrameLayout
from results.tables.headings import on_its_side
from results.tables.verdict import least_alpha_u

WIDE_RANGE = 1.25  # the highest alpha_u over the lowest, from which the range gets a warning
SAME_EVENT = 0.1  # displacements that differ by a smaller share belong to the same event


class _Copy(NamedTuple):
    """The building with other strengths. One that does not carry its own weight has no pushovers."""

    change: Note
    alpha_u: float | None  # None if an analysis has no verdict
    pushovers: Sequence[Pushover] = ()
    refusal: str = ""


def with_strengths_scaled(model: Model, factor: float) -> Model:
    """The model with every strength that a confidence factor divides multiplied by `factor`."""
    options = model.assessment
    shared = options.model_copy(update={"confidence_factor": confidence_factor(options) / factor})
    if not isinstance(model, Building):
        return model.model_copy(update={"assessment": shared})
    masonry = {
        name: spec.model_copy(update={"confidence_factor": spec.confidence_factor / factor})
        if spec.confidence_factor
        else spec
        for name, spec in model.masonry.items()
    }
    return model.model_copy(update={"assessment": shared, "masonry": masonry})


def _pushed_copy(model: Model, percent: float, map_: Map) -> _Copy:
    change = note("masonry-weaker" if percent < 0 else "masonry-stronger", percent=abs(percent))
    try:
        prepared = prepare(with_strengths_scaled(model, 1.0 + percent / 100.0))
    except InputError as error:  # only the strengths differ, so this is the refusal of the gravity analysis
        return _Copy(change, 0.0, refusal=f"{error.place} {error.cause}")

    def pushed(case: LoadCase) -> Pushover:
        to_first_fall = replace(case.options, go_on_to=1.0)
        path = push(prepared.gravity_state, case.load, case.control, to_first_fall)
        return pushover_of(prepared, case, path)[0]

    pushovers = list(map_(pushed, load_cases(prepared)))
    return _Copy(change, least_alpha_u(pushovers), pushovers)


def firmness_of(
    prepared: Prepared, pushovers: Sequence[Pushover], map_: Map = map
) -> tuple[Firmness | None, list[Note]]:
    """The range of the least alpha_u, and a warning if it crosses 1 or is wide.

    There is no range unless every analysis of the building and of both copies has a verdict.
    """
    alpha_u = least_alpha_u(pushovers)
    if alpha_u is None:
        return None, []
    copies = [_pushed_copy(prepared.building, sign * STRENGTH_CHANGE_PERCENT, map_) for sign in (-1, 1)]
    alphas = []
    for copy in copies:
        if copy.alpha_u is None:
            unfinished = next(one for one in copy.pushovers if one.assessment is None)
            return None, [note("firmness-unknown", change=copy.change, analysis=_name(unfinished))]
        alphas.append(copy.alpha_u)
    low, high = min(alpha_u, *alphas), max(alpha_u, *alphas)
    crosses = low < 1.0 <= high
    if not crosses and high <= WIDE_RANGE * low:
        return Firmness(low, high), []
    # The copy to explain is one with another verdict, or else the one that lies furthest off.
    distances = [((one < 1.0) != (alpha_u < 1.0), abs(one - alpha_u) / (one + alpha_u)) for one in alphas]
    warning = note(
        "verdict-not-firm" if crosses else "alpha-u-not-firm",
        percent=STRENGTH_CHANGE_PERCENT,
        low=on_its_side(low),
        high=on_its_side(high),
        cause=_difference(prepared.layout, pushovers, copies[distances.index(max(distances))]),
    )
    return Firmness(low, high), [warning]


def _name(pushover: Pushover) -> str:
    return analysis_name(pushover.direction, pushover.pattern, pushover.eccentricity)


def _assessment(pushover: Pushover) -> Assessment:
    assert pushover.assessment is not None
    return pushover.assessment


def _difference(layout: FrameLayout, pushovers: Sequence[Pushover], copy: _Copy) -> Note:
    """What happens differently in the copy, in the analysis that gives the lower of the two alpha_u."""
    if not copy.pushovers:
        return note("copy-does-not-stand", change=copy.change, cause=copy.refusal)
    pairs = zip(pushovers, copy.pushovers, strict=True)
    given, changed = min(pairs, key=lambda pair: min(_assessment(one).alpha_u for one in pair))
    first, second = _assessment(given), _assessment(changed)
    end, other_end, analysis = _end(layout, given), _end(layout, changed), _name(given)
    ends_nearby = np.isclose(second.du, first.du, SAME_EVENT)
    yields_alike = np.allclose((second.dy_star, second.fy_star), (first.dy_star, first.fy_star), SAME_EVENT)
    if ends_nearby and yields_alike and end == other_end:
        return note("no-event-differs", analysis=analysis)
    if yields_alike or not ends_nearby:
        return note(
            "curve-ends-differently",
            analysis=analysis,
            change=copy.change,
            du_mm=MM_PER_M * first.du,
            end=end,
            other_du_mm=MM_PER_M * second.du,
            other_end=other_end,
        )
    return note(
        "curve-peaks-differently",
        analysis=analysis,
        change=copy.change,
        yield_mm=MM_PER_M * first.gamma * first.dy_star,
        strength_kn=first.gamma * first.fy_star,
        other_yield_mm=MM_PER_M * second.gamma * second.dy_star,
        other_strength_kn=second.gamma * second.fy_star,
    )


def _end(layout: FrameLayout, pushover: Pushover) -> Note:
    """The event that ends a curve: the first failure in its last run of drops, if there is one."""
    curve, damage = pushover.curve, pushover.damage
    if curve.stop == "displacement-limit":
        return note("ends-at-limit")
    last_pushed = np.flatnonzero(~curve.drop).max()
    failures = np.flatnonzero((damage.point > last_pushed) & np.isin(damage.state, FAILURES))
    if not len(failures):
        return note("ends-by-drop" if curve.drop[-1] else "ends-by-softening")
    element, state = layout.elements[damage.element[failures[0]]], DAMAGE_STATES[damage.state[failures[0]]]
    return note("ends-by-failure", element=element.name, state=state)
