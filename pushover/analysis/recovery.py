"""What a curve would give past the fall that ends it. The verdict always stays at that fall."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from materials.units import MM_PER_M
from pushover.analysis.prepared import Prepared
from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess
from pushover.solver.static.push import Continuation
from results.names import analysis_name
from results.notes import Note, note
from results.records.assessment import ULTIMATE, Assessment
from results.records.building import CapacityCurve, Pushover
from results.tables.headings import on_its_side

NEAR_MISS_PERCENT = 5.0  # of the peak: a curve that stays this close under its end's level has barely ended
NOTABLE_GAIN = 1.25  # on alpha_u, from which such a curve is pointed out


class LaterCurve(NamedTuple):
    """A curve that recovers after its first fall, or lingers just under it, assessed to its later end."""

    assessment: Assessment  # at the ultimate limit state alone
    note: Note  # which of the two it does


def later_curve(prepared: Prepared, pushover: Pushover, beyond: Continuation) -> LaterCurve | None:
    """What the points past the first fall would give. None if the curve is really spent there."""
    curve, first, rules = pushover.curve, pushover.assessment, prepared.rules
    drop = rules.strength_drop_percent
    highest = float(beyond.load[~beyond.drop].max(initial=0.0))
    below_peak = 100.0 * (1.0 - highest / first.peak_shear) if first else 100.0
    if first is None or below_peak >= drop + NEAR_MISS_PERCENT:
        return None
    if below_peak >= drop:
        rules = replace(rules, strength_drop_percent=drop + NEAR_MISS_PERCENT)
    whole = CapacityCurve(
        np.append(curve.displacement, beyond.control),
        np.append(curve.shear, beyond.load),
        np.append(curve.drop, beyond.drop),
        curve.stop,
    )
    spectra = {ULTIMATE: prepared.spectra[ULTIMATE]}
    try:
        later = assess(whole, first.gamma, first.m_star, spectra, rules, past_dips=True)
    except NoBilinearCurve:
        return None
    if below_peak < drop:
        return LaterCurve(later, note("curve-recovers", drop_percent=drop, shear_kn=highest))
    if later.alpha_u > NOTABLE_GAIN * first.alpha_u:
        lingers = note("curve-lingers", drop_percent=drop, within_percent=rules.strength_drop_percent)
        return LaterCurve(later, lingers)
    return None


def with_note(pushover: Pushover, later: LaterCurve) -> Pushover:
    """The analysis with a note on what its curve does later."""
    assert pushover.assessment is not None
    notes = (*pushover.assessment.coded_notes, later.note)
    return replace(pushover, assessment=replace(pushover.assessment, coded_notes=notes))


def recovery_warnings(pushovers: Sequence[Pushover], later: Sequence[LaterCurve | None]) -> list[Note]:
    """One warning, on the worst analysis that has a later curve, if that fails or has the least alpha_u."""
    assessed = [
        (one, one.assessment, past) for one, past in zip(pushovers, later, strict=True) if one.assessment
    ]
    going_on = [(one, first, past) for one, first, past in assessed if past]
    if not going_on:
        return []
    pushover, first, (past, kind) = min(going_on, key=lambda each: each[1].alpha_u)
    least = min(each.alpha_u for _, each, _ in assessed)
    if first.alpha_u >= 1.0 and not np.isclose(first.alpha_u, least):
        return []
    least_later = min((again.assessment if again else each).alpha_u for _, each, again in assessed)
    return [
        note(
            "recovers-after-dip" if kind.code == "curve-recovers" else "lingers-after-fall",
            analysis=analysis_name(pushover.direction, pushover.pattern, pushover.eccentricity),
            drop_percent=kind.values["drop_percent"],
            peak_kn=first.peak_shear,
            du_mm=MM_PER_M * first.du,
            alpha_u=on_its_side(first.alpha_u),
            later_peak_kn=past.peak_shear,
            later_du_mm=MM_PER_M * past.du,
            later_alpha_u=on_its_side(past.alpha_u),
            least_alpha_u=on_its_side(least_later),
        )
    ]
