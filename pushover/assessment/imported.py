"""The assessment of a capacity curve that came from another program or from a test."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cases.errors import InputError
from cases.readers.curve_file import Points
from cases.readers.curve_sides import Side, sides_of, without_dips
from cases.schema.building import Site
from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess, equivalent_oscillator
from pushover.codes.rule_sets import RuleSet
from pushover.codes.site import site_spectra
from results.notes import Note, as_note, note
from results.records.assessment import Assessment
from results.records.building import CapacityCurve, DamageHistory, Pushover
from results.tables.rows import analysis_values

PLAUSIBLE_PERIOD = (0.03, 2.0)  # s, for masonry


@dataclass(frozen=True)
class AssessedCurve:
    """The curve in one direction, with its assessment. If it has none, `reason` says why."""

    direction: str
    curve: CapacityCurve
    assessment: Assessment | None
    reason: Note | None
    notes: tuple[Note, ...]
    warnings: tuple[Note, ...] = ()

    def row(self) -> dict[str, Any]:
        """The columns of analyses.csv, empty where a curve alone cannot fill them."""
        no_events: Any = np.empty(0, np.int32)
        damage = DamageHistory(no_events, no_events, no_events, no_events)
        pushover = Pushover(
            self.direction,
            "",
            math.nan,
            self.curve,
            damage,
            None,
            self.assessment,
            "pattern",
            np.empty(0),
            "",
        )
        return analysis_values(pushover) | {"peak_shear_kn": float(self.curve.shear.max())}


def oscillator_of(masses: Sequence[float], shape: Sequence[float] | None) -> tuple[float, float]:
    """The transformation factor gamma and the equivalent mass m*, in t (EN 1998-1 annex B).

    `shape` is each mass's displacement. The control point is where it is 1, or else at the last mass.
    """
    if shape is None and len(masses) > 1:
        raise InputError(
            f"{len(masses)} masses need --shape: the displacement of each, 1 at the control point"
        )
    phi = np.array(shape or [1.0])
    if len(phi) != len(masses):
        raise InputError(
            f"--masses-t has {len(masses)} values and --shape has {len(phi)}; decimals take a point"
        )
    if min(masses) <= 0:
        raise InputError(f"--masses-t has {min(masses):g}; every mass must be above zero")
    if 1.0 not in phi:
        if not phi[-1]:
            raise InputError("--shape must be 1 at the control point")
        phi = phi / phi[-1]
    gamma, m_star = equivalent_oscillator(masses, phi)
    if not m_star > 0:
        raise InputError(f"--shape gives m* = {m_star:.4g} t; it must move the masses with the control point")
    return gamma, m_star


def assess_points(
    points: Points, gamma: float, m_star: float, site: Site, rules: RuleSet
) -> list[AssessedCurve]:
    """Assess the curve by the N2 method in each direction that it has, the positive one first."""
    spectra = site_spectra(site)
    assessed = []
    for side in sides_of(points.displacement, points.force):
        side, dips = without_dips(side, rules.strength_drop_percent / 100)
        warnings = tuple(map(as_note, dips))
        direction = "+X" if side.sign > 0 else "-X"
        notes = tuple(map(as_note, (*points.notes, *side.notes)))
        curve = _capacity_curve(side, rules)
        try:
            if points.unit_warning:
                raise NoBilinearCurve(as_note(points.unit_warning))
            result = assess(curve, gamma, m_star, spectra, rules)
        except NoBilinearCurve as error:
            assessed.append(AssessedCurve(direction, curve, None, error.reason, notes))
            continue
        if result.du < curve.displacement[-1]:
            curve = replace(curve, stop="strength-drop")
        warnings += tuple(_warnings(curve, result))
        assessed.append(AssessedCurve(direction, curve, result, None, notes + result.coded_notes, warnings))
    return assessed


def _capacity_curve(side: Side, rules: RuleSet) -> CapacityCurve:
    drop = np.append(False, (np.diff(side.displacement) == 0) & (np.diff(side.force) < 0))
    ends_low = side.force[-1] <= (1 - rules.strength_drop_percent / 100) * side.force.max()
    return CapacityCurve(
        side.displacement, side.force, drop, "strength-drop" if ends_low else "displacement-limit"
    )


def _warnings(curve: CapacityCurve, result: Assessment) -> Iterator[Note]:
    low, high = PLAUSIBLE_PERIOD
    if not low <= result.t_star <= high:
        yield note("period-implausible", t_star_s=float(result.t_star), shortest_s=low, longest_s=high)
    if result.peak_shear < curve.shear.max():
        yield note("peak-after-fall", peak_kn=float(curve.shear.max()), counted_kn=float(result.peak_shear))
