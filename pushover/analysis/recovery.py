"""What a curve would give past the dip that ends it. The verdict always stays at the first fall."""

from collections.abc import Sequence
from dataclasses import replace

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


def past_the_dip(prepared: Prepared, pushover: Pushover, beyond: Continuation) -> Assessment | None:
    """The ultimate limit state on the whole curve. None unless pushing on lifts it over the fall's level."""
    curve, first, rules = pushover.curve, pushover.assessment, prepared.rules
    level = (1.0 - rules.strength_drop_percent / 100.0) * curve.shear.max()
    if first is None or not (beyond.load[~beyond.drop] > level).any():
        return None
    whole = CapacityCurve(
        np.append(curve.displacement, beyond.control),
        np.append(curve.shear, beyond.load),
        np.append(curve.drop, beyond.drop),
        curve.stop,
    )
    spectra = {ULTIMATE: prepared.spectra[ULTIMATE]}
    try:
        return assess(whole, first.gamma, first.m_star, spectra, rules, past_dips=True)
    except NoBilinearCurve:
        return None


def with_recovery_noted(pushover: Pushover, beyond: Continuation, drop_percent: float) -> Pushover:
    """An analysis whose curve recovers, with a note that says so."""
    assert pushover.assessment is not None
    recovers = note("curve-recovers", drop_percent=drop_percent, shear_kn=float(beyond.load.max()))
    notes = (*pushover.assessment.coded_notes, recovers)
    return replace(pushover, assessment=replace(pushover.assessment, coded_notes=notes))


def recovery_warnings(pushovers: Sequence[Pushover], later: Sequence[Assessment | None]) -> list[Note]:
    """One warning, on the worst analysis that recovers, if that fails or has the least alpha_u.

    `later` holds each analysis's `past_the_dip`.
    """
    assessed = [
        (one, one.assessment, past) for one, past in zip(pushovers, later, strict=True) if one.assessment
    ]
    recovering = [(one, first, past) for one, first, past in assessed if past]
    if not recovering:
        return []
    pushover, first, past = min(recovering, key=lambda each: each[1].alpha_u)
    least = min(each.alpha_u for _, each, _ in assessed)
    if first.alpha_u >= 1.0 and not np.isclose(first.alpha_u, least):
        return []
    return [
        note(
            "recovers-after-dip",
            analysis=analysis_name(pushover.direction, pushover.pattern, pushover.eccentricity),
            peak_kn=first.peak_shear,
            du_mm=MM_PER_M * first.du,
            alpha_u=on_its_side(first.alpha_u),
            later_peak_kn=past.peak_shear,
            later_du_mm=MM_PER_M * past.du,
            later_alpha_u=on_its_side(past.alpha_u),
            least_alpha_u=on_its_side(min((again or each).alpha_u for _, each, again in assessed)),
        )
    ]
