"""The N2 method of EN 1998-1 Annex B, in kN, m, t and s."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pushover.assessment.bilinear import Bilinear, NoBilinearCurve, annex_b, equal_area, secant
from pushover.assessment.curve import Branch, first_reach, usable_branch
from pushover.codes import en1998_1
from pushover.codes.rule_sets import RuleSet
from results.records.building import Assessment, CapacityCurve, Spectrum

DAMAGE_PEAK = 0.99  # the damage capacity's "peak" is where the curve first reaches this much of it
_ORIGIN = 1e-3  # how far the first point may lie from zero, over the curve's extent
_BISECTIONS = 40


def equivalent_oscillator(masses: ArrayLike, shape: ArrayLike) -> tuple[float, float]:
    """Gamma and m* (B.2, B.3), from a shape that is 1 at the control point."""
    mass, phi = np.ravel(masses), np.ravel(shape)
    m_star = float(mass @ phi)
    return m_star / float(mass @ phi**2), m_star


class _Oscillator(NamedTuple):
    """The equivalent oscillator. Displacements, in and out, are the control point's."""

    bilinear: Bilinear
    gamma: float
    m_star: float

    @property
    def period(self) -> float:
        stiffness = self.bilinear.strength / self.bilinear.yield_displacement
        return en1998_1.oscillator_period(self.m_star, stiffness)

    def q_star(self, spectrum: Spectrum) -> float:
        elastic_force = en1998_1.elastic_acceleration(spectrum, self.period) * self.m_star
        return elastic_force * self.gamma / self.bilinear.strength

    def target(self, spectrum: Spectrum, capped: bool = False) -> float:
        q_star = self.q_star(spectrum)
        ductility = en1998_1.ductility_demand(q_star, self.period, spectrum.tc)
        if capped:
            ductility = min(ductility, en1998_1.TARGET_CAP * q_star)
        return ductility * self.bilinear.yield_displacement

    def q_at(self, displacement: float, spectrum: Spectrum) -> float:
        """The q* at which the target reaches a displacement."""
        ductility = displacement / self.bilinear.yield_displacement
        return en1998_1.q_at_ductility(ductility, self.period, spectrum.tc)


def assess(
    curve: CapacityCurve, gamma: float, m_star: float, uls: Spectrum, dls: Spectrum, rules: RuleSet
) -> Assessment:
    """Targets, capacities and safety factors of one capacity curve. Raises `NoBilinearCurve`.

    q* is proportional to ag while the spectrum keeps its shape, so each alpha is a ratio of two q*.
    """
    branch, notes = _checked_branch(curve, gamma, m_star, rules)
    fitted = annex_b(branch) if rules.bilinear == "annex-b" else secant(branch, rules.secant_fraction)
    notes += fitted.notes
    capacity = rules.capacity_fraction * branch.end
    limit = rules.q_star_limit or math.inf

    at_damage = at_target = at_capacity = _Oscillator(fitted, gamma, m_star)
    if rules.bilinear == "annex-b" and rules.iterate_annex_b:
        at_target, at_capacity = _iterated(branch, at_damage, uls, capacity, limit)
        notes.append(
            "Annex B is iterated: the bilinear curve shown is fitted up to the ultimate target. alpha_u and "
            "q_available use the fit up to the capacity, and the damage limit state the fit up to the peak."
        )
    q_available = at_capacity.q_at(capacity, uls)
    if q_available < 1.0:
        notes.append(
            "The curve is brittle: its ultimate capacity comes before the bilinear yield point, so the "
            "oscillator is checked as elastic and q_available is under 1."
        )
    q_available = min(q_available, limit)

    q_star, target = at_target.q_star(uls), at_target.target(uls, rules.cap_target)
    if q_star > limit:
        notes.append(f"q* is {q_star:.2f}, over the limit of {limit:g}: the check fails for that alone.")
    if target < at_target.target(uls):
        notes.append("The ultimate target is capped at 3 times the elastic one; alpha_u is without the cap.")
    damage_capacity = _damage_capacity(curve, branch, fitted, rules, notes)
    shown, first_yield = at_target.bilinear, curve.first_yield_shear
    return Assessment(
        gamma=gamma,
        m_star=m_star,
        peak_shear=branch.peak,
        du=branch.end,
        dm_star=shown.matched_displacement / gamma,
        area_star=shown.area / gamma**2,
        fy_star=shown.strength / gamma,
        dy_star=shown.yield_displacement / gamma,
        t_star=at_target.period,
        se_uls=en1998_1.elastic_acceleration(uls, at_target.period),
        se_dls=en1998_1.elastic_acceleration(dls, at_damage.period),
        dmax_uls=target,
        du_uls=capacity,
        dmax_dls=at_damage.target(dls, rules.cap_target),
        dd_dls=damage_capacity,
        q_star=q_star,
        alpha_u=q_available / at_capacity.q_star(uls),
        alpha_e=at_damage.q_at(damage_capacity, dls) / at_damage.q_star(dls),
        displacement_reserve=capacity / target,
        q_available=q_available,
        overstrength=at_capacity.bilinear.strength / first_yield if first_yield else math.nan,
        notes=tuple(notes),
    )


def _checked_branch(
    curve: CapacityCurve, gamma: float, m_star: float, rules: RuleSet
) -> tuple[Branch, list[str]]:
    if curve.stop == "not-converged":
        raise NoBilinearCurve("the push did not converge, so the curve's end is unknown")
    if not (0.0 < gamma < math.inf and 0.0 < m_star < math.inf):
        raise NoBilinearCurve(f"gamma is {gamma:.4g} and m* is {m_star:.4g} t, but both must be positive")
    if len(curve.shear) < 2:
        raise NoBilinearCurve("the curve has fewer than two points")
    if not (np.isfinite(curve.shear).all() and np.isfinite(curve.displacement).all()):
        raise NoBilinearCurve("the curve holds a value that is not a finite number")
    branch, notes = usable_branch(curve, rules.strength_drop_percent)
    if branch.peak <= 0.0:
        raise NoBilinearCurve("the curve ends before it carries any base shear in the direction of the push")
    if branch.end <= 0.0:
        raise NoBilinearCurve("the control point has not moved with the push when the curve ends")
    if abs(branch.shear[0]) > _ORIGIN * branch.peak or abs(branch.displacement[0]) > _ORIGIN * branch.end:
        raise NoBilinearCurve("the curve does not start at zero displacement and zero base shear")
    return branch, notes


def _damage_capacity(
    curve: CapacityCurve, branch: Branch, bilinear: Bilinear, rules: RuleSet, notes: list[str]
) -> float:
    """The control displacement at the damage limit state, which is never past du."""
    if rules.damage_capacity == "yield":
        return min(bilinear.yield_displacement, branch.end)
    capacity = min(branch.displacement_where(branch.shear, DAMAGE_PEAK * branch.peak), branch.end)
    if curve.storey_drift is None:
        notes.append(
            f"Storey drifts are unknown, so the damage capacity is the peak alone. The limit of "
            f"{rules.damage_drift_percent:g} % drift is not checked, and could lower alpha_e."
        )
        return capacity
    drift = np.abs(curve.storey_drift).max(axis=1)
    whole = Branch(np.asarray(curve.displacement, float), np.asarray(curve.shear, float))
    limit = rules.damage_drift_percent / 100.0
    if drift.max() < limit:
        return capacity
    return min(capacity, max(whole.displacement_where(drift, limit), 0.0))


def _iterated(
    branch: Branch, first: _Oscillator, uls: Spectrum, capacity: float, limit: float
) -> tuple[_Oscillator, _Oscillator]:
    """The iteration of B.5: the oscillators fitted up to the site's target, and up to the largest allowed.

    The plateau is the highest force so far. Bisection finds the fixed point, which plain repetition can
    circle for ever. A target past du keeps the fit up to du.
    """

    def fitted_to(displacement: float) -> _Oscillator:
        part = branch.up_to(first_reach(branch.displacement, displacement))
        if part.peak <= 0.0:
            return first
        return first._replace(bilinear=equal_area(part, part.peak))

    def passes_target(displacement: float) -> bool:
        return fitted_to(displacement).target(uls) <= displacement

    def passes_limit(displacement: float) -> bool:
        return fitted_to(displacement).q_at(displacement, uls) >= limit

    bracket = (0.0, capacity) if passes_target(capacity) else (capacity, branch.end)
    allowed = _bisect(passes_limit, 0.0, capacity) if passes_limit(capacity) else capacity
    return fitted_to(_bisect(passes_target, *bracket)), fitted_to(allowed)


def _bisect(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where a condition starts to hold; `high` if it never does. It spares the import of scipy."""
    for _ in range(_BISECTIONS):
        middle = 0.5 * (low + high)
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
