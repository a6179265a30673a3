"""The assessment of a capacity curve that came from another program or from a test."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from cases.errors import InputError
from cases.readers.curve_file import Points
from cases.readers.curve_outliers import without_runaway_step
from cases.readers.curve_sides import Side, sides_of, stiffens, without_dips
from cases.schema.building import Site
from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess, equivalent_oscillator
from pushover.codes.rule_sets import RuleSet
from pushover.codes.site import site_spectra
from results.notes import Note, as_note, note
from results.records.assessment import Assessment
from results.records.building import CapacityCurve, DamageHistory, Floats, Pushover
from results.tables.rows import analysis_values

PLAUSIBLE_PERIOD = (0.02, 2.0)  # s, for masonry; any other is taken for a misreading, and gets no verdict
SHORT_PERIOD = 0.03  # s: a shorter one gets a warning


class Oscillator(NamedTuple):
    """The transformation factor and the equivalent mass in t (EN 1998-1 annex B), for one control point."""

    gamma: float
    m_star: float
    control_mass: int  # counted from 1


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


def oscillators_of(
    masses: Sequence[float], shape: Sequence[float] | None, control_mass: int | None = None
) -> list[Oscillator]:
    """The equivalent oscillator for each place where the control point may be, the likelier one first.

    `shape` is each mass's displacement. Unless `control_mass` is given, the control point is at the last
    mass. A shape that is 1 at an earlier mass and not at the last leaves it in doubt, and gives two.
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
    if control_mass is not None and not 1 <= control_mass <= len(phi):
        raise InputError(f"--control-mass {control_mass} must lie between 1 and {len(phi)}")
    controls = [control_mass or len(phi)]
    if control_mass is None and phi[-1] != 1 and 1.0 in phi:
        marked = int(np.flatnonzero(phi == 1)[-1]) + 1
        controls = [marked, len(phi)] if phi[-1] > 0 else [marked]
    return [_oscillator(masses, phi, control) for control in controls]


def _oscillator(masses: Sequence[float], phi: Floats, control_mass: int) -> Oscillator:
    if not phi[control_mass - 1]:
        raise InputError("--shape must be 1 at the control point")
    gamma, m_star = equivalent_oscillator(masses, phi / phi[control_mass - 1])
    if not m_star > 0:
        raise InputError(f"--shape gives m* = {m_star:.4g} t; it must move the masses with the control point")
    return Oscillator(gamma, m_star, control_mass)


def assess_with_shape(
    points: Points, oscillators: Sequence[Oscillator], site: Site, rules: RuleSet
) -> list[AssessedCurve]:
    """Assess the curve with the first oscillator.

    If there is a second, each direction gets a warning, or no verdict where the two verdicts differ.
    """
    readings = [assess_points(points, each.gamma, each.m_star, site, rules) for each in oscillators]
    if len(readings) == 1:
        return readings[0]
    assessed = []
    for side, other in zip(*readings, strict=True):
        if side.assessment and other.assessment:
            doubt = note(
                "control-mass-in-doubt",
                mass=oscillators[0].control_mass,
                alpha_u=float(side.row()["alpha_u"]),
                last_mass=oscillators[1].control_mass,
                last_alpha_u=float(other.row()["alpha_u"]),
            )
        else:
            doubt = note("control-mass-unclear", mass=oscillators[0].control_mass)
        if side.row()["passes"] == other.row()["passes"]:
            assessed.append(replace(side, warnings=(*side.warnings, doubt)))
        else:
            assessed.append(replace(side, assessment=None, reason=doubt))
    return assessed


def assess_points(
    points: Points, gamma: float, m_star: float, site: Site, rules: RuleSet
) -> list[AssessedCurve]:
    """Assess the curve by the N2 method in each direction that it has, the positive one first."""
    spectra, fall = site_spectra(site), rules.strength_drop_percent / 100
    try:
        sides = sides_of(points.displacement, points.force)
    except InputError as error:
        if not points.order_assumed:
            raise
        raise InputError(f"{error.cause}. If the force is the first column, give --columns 2,1") from None
    assessed = []
    for side in sides:
        side, dips = without_dips(side, fall)
        side, runaway = without_runaway_step(side, fall)
        warnings = tuple(map(as_note, (*points.warnings, *dips, *runaway)))
        direction = "+X" if side.sign > 0 else "-X"
        notes = tuple(map(as_note, (*points.notes, *side.notes)))
        curve = _capacity_curve(side, rules)
        try:
            if points.doubt:
                raise NoBilinearCurve(as_note(points.doubt))
            if points.order_assumed and stiffens(side):
                raise NoBilinearCurve(note("columns-seem-swapped"))
            result = assess(curve, gamma, m_star, spectra, rules)
            _check_period(result, points.order_assumed)
        except NoBilinearCurve as error:
            assessed.append(AssessedCurve(direction, curve, None, error.reason, notes, warnings))
            continue
        if result.du < curve.displacement[-1]:
            curve = replace(curve, stop="strength-drop")
        warnings += tuple(_warnings(curve, result))
        assessed.append(AssessedCurve(direction, curve, result, None, notes + result.coded_notes, warnings))
    return assessed


def _check_period(result: Assessment, order_assumed: bool) -> None:
    low, high = PLAUSIBLE_PERIOD
    if not low <= result.t_star <= high:
        reason = note("period-implausible", t_star_s=float(result.t_star), shortest_s=low, longest_s=high)
        raise NoBilinearCurve(note("check-column-order", reason=reason) if order_assumed else reason)


def _capacity_curve(side: Side, rules: RuleSet) -> CapacityCurve:
    drop = np.append(False, (np.diff(side.displacement) == 0) & (np.diff(side.force) < 0))
    ends_low = side.force[-1] <= (1 - rules.strength_drop_percent / 100) * side.force.max()
    return CapacityCurve(
        side.displacement, side.force, drop, "strength-drop" if ends_low else "displacement-limit"
    )


def _warnings(curve: CapacityCurve, result: Assessment) -> Iterator[Note]:
    if result.t_star < SHORT_PERIOD:
        yield note("period-short", t_star_s=float(result.t_star))
    if result.peak_shear < curve.shear.max():
        yield note("peak-after-fall", peak_kn=float(curve.shear.max()), counted_kn=float(result.peak_shear))
