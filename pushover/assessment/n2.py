"""The N2 method of EN 1998-1 Annex B, in kN, m, t and s."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pushover.assessment.bilinear import Bilinear, NoBilinearCurve, annex_b, equal_area, secant
from pushover.assessment.curve import Branch, first_reach, usable_branch
from pushover.assessment.limit_states import LIMIT_STATES, FittedCurve, LimitState, yielded_wall_limit
from pushover.codes import en1998_1
from pushover.codes.rule_sets import RuleSet
from results.notes import Note, note
from results.records.assessment import ULTIMATE, Assessment, LimitStateCheck
from results.records.building import CapacityCurve
from results.records.spectrum import TARGET_CAP, Spectrum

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
            ductility = min(ductility, TARGET_CAP * q_star)
        return ductility * self.bilinear.yield_displacement

    def q_at(self, displacement: float, spectrum: Spectrum) -> float:
        """The q* at which the target reaches a displacement."""
        ductility = displacement / self.bilinear.yield_displacement
        return en1998_1.q_at_ductility(ductility, self.period, spectrum.tc)


def assess(
    curve: CapacityCurve,
    gamma: float,
    m_star: float,
    spectra: Mapping[str, Spectrum],
    rules: RuleSet,
    *,
    past_dips: bool = False,
) -> Assessment:
    """Check a capacity curve at each limit state that has a spectrum. Raises `NoBilinearCurve`.

    The oscillator that the result shows is the one that gives the ultimate target. With `past_dips`, a
    fall from which the curve recovers does not end it; no verdict may rest on that.
    """
    branch, notes = _checked_branch(curve, gamma, m_star, rules, past_dips)
    bilinear = annex_b(branch) if rules.bilinear == "annex-b" else secant(branch, rules.secant_fraction)
    notes += bilinear.notes
    fitted, oscillator = FittedCurve(curve, branch, bilinear), _Oscillator(bilinear, gamma, m_star)
    checked = {
        state: _check(LIMIT_STATES[state], spectrum, fitted, oscillator, rules, notes)
        for state, spectrum in spectra.items()
    }
    ultimate = checked[ULTIMATE]
    notes += _ultimate_notes(ultimate, spectra[ULTIMATE], rules)
    shown, first_yield = ultimate.at_target.bilinear, curve.first_yield_shear
    return Assessment(
        gamma=gamma,
        m_star=m_star,
        peak_shear=branch.peak,
        du=branch.end,
        dm_star=shown.matched_displacement / gamma,
        area_star=shown.area / gamma**2,
        fy_star=shown.strength / gamma,
        dy_star=shown.yield_displacement / gamma,
        t_star=ultimate.at_target.period,
        checks={state: one.check for state, one in checked.items()},
        overstrength=ultimate.at_capacity.bilinear.strength / first_yield if first_yield else math.nan,
        coded_notes=tuple(notes),
        yielded_wall_limit=yielded_wall_limit(fitted, rules),
    )


class _Checked(NamedTuple):
    """A check, and the oscillators that gave its target and its safety factor. They differ if iterated."""

    check: LimitStateCheck
    at_target: _Oscillator
    at_capacity: _Oscillator


def _check(
    state: LimitState,
    spectrum: Spectrum,
    fitted: FittedCurve,
    oscillator: _Oscillator,
    rules: RuleSet,
    notes: list[Note],
) -> _Checked:
    """Check one limit state.

    q* is proportional to ag while the spectrum keeps its shape, so the safety factor on ag is the q* that the
    capacity allows over the q* that the site demands.
    """
    capacity, limit = state.capacity(fitted, rules, notes), state.q_star_limit(rules)
    at_target = at_capacity = oscillator
    if state.iterated and rules.bilinear == "annex-b" and rules.iterate_annex_b:
        at_target, at_capacity = _iterated(fitted.branch, oscillator, spectrum, capacity, limit)
        notes.append(note("annex-b-iterated"))
    q_available = min(at_capacity.q_at(capacity, spectrum), limit)
    check = LimitStateCheck(
        acceleration=en1998_1.elastic_acceleration(spectrum, at_target.period),
        q_star=at_target.q_star(spectrum),
        target=at_target.target(spectrum, rules.cap_target),
        capacity=capacity,
        q_available=q_available,
        safety_factor=q_available / at_capacity.q_star(spectrum),
    )
    return _Checked(check, at_target, at_capacity)


def _ultimate_notes(ultimate: _Checked, spectrum: Spectrum, rules: RuleSet) -> Iterator[Note]:
    check = ultimate.check
    if check.q_available < 1.0:
        yield note("brittle-curve")
    if rules.q_star_limit and check.q_star > rules.q_star_limit:
        yield note("q-star-over-limit", q_star=check.q_star, limit=rules.q_star_limit)
    if check.target < ultimate.at_target.target(spectrum):
        yield note("target-capped")


def _checked_branch(
    curve: CapacityCurve, gamma: float, m_star: float, rules: RuleSet, past_dips: bool
) -> tuple[Branch, list[Note]]:
    """The usable part of a curve, with its notes. Raises `NoBilinearCurve` if it cannot be assessed."""
    if curve.stop == "not-converged":
        raise NoBilinearCurve(note("not-converged"))
    if not (0.0 < gamma < math.inf and 0.0 < m_star < math.inf):
        raise NoBilinearCurve(note("oscillator-not-positive", gamma=gamma, m_star_t=m_star))
    if len(curve.shear) < 2:
        raise NoBilinearCurve(note("curve-too-short"))
    if not (np.isfinite(curve.shear).all() and np.isfinite(curve.displacement).all()):
        raise NoBilinearCurve(note("curve-not-finite"))
    branch, notes = usable_branch(curve, rules.strength_drop_percent, past_dips=past_dips)
    if branch.peak <= 0.0:
        raise NoBilinearCurve(note("curve-without-shear"))
    if branch.end <= 0.0:
        raise NoBilinearCurve(note("curve-without-displacement"))
    if abs(branch.shear[0]) > _ORIGIN * branch.peak or abs(branch.displacement[0]) > _ORIGIN * branch.end:
        raise NoBilinearCurve(note("curve-off-origin"))
    return branch, notes


def _iterated(
    branch: Branch, first: _Oscillator, spectrum: Spectrum, capacity: float, limit: float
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
        return fitted_to(displacement).target(spectrum) <= displacement

    def passes_limit(displacement: float) -> bool:
        return fitted_to(displacement).q_at(displacement, spectrum) >= limit

    bracket = (0.0, capacity) if passes_target(capacity) else (capacity, branch.end)
    allowed = _bisect(passes_limit, 0.0, capacity) if passes_limit(capacity) else capacity
    return fitted_to(_bisect(passes_target, *bracket)), fitted_to(allowed)


def _bisect(condition: Callable[[float], bool], low: float, high: float) -> float:
    """Where a condition starts to hold; `high` if it never does. It spares the import of scipy."""
    for _ in range(_BISECTIONS):
        middle = 0.5 * (low + high)
        low, high = (low, middle) if condition(middle) else (middle, high)
    return high
