"""What the two charts of an analysis show. Both matplotlib and the report's script draw from this."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from materials.units import MM_PER_M
from results.records.assessment import DAMAGE, ULTIMATE, Assessment
from results.records.building import CapacityCurve, Floats
from results.records.spectrum import spectral_displacement
from results.tables.headings import shown
from results.views.plots.palette import BLUE, GREEN, GREY, INK, VERMILION, Dashes

_HEADROOM = 1.08
_DASHED = (4.0, 2.0)
_DOTTED = (1.0, 1.6)
_CHAIN = (6.0, 1.5, 1.0, 1.5)
# In the order of drawing: colour, marker, and the dashes of the spectrum.
_STATE_STYLES = {DAMAGE: (BLUE, "o", _CHAIN), ULTIMATE: (VERMILION, "s", ())}


class Series(NamedTuple):
    """A line through the points; with a marker (`o` or `s`), the points alone."""

    label: str
    x: Sequence[float] | Floats
    y: Sequence[float] | Floats
    colour: str
    width: float = 1.1
    dashes: Dashes = ()
    marker: str = ""
    hollow: bool = False


class Chart(NamedTuple):
    """Both axes start at zero. The first series has a point for each point of the capacity curve."""

    x_label: str
    y_label: str
    x_max: float
    y_max: float
    series: list[Series]


class _StateMarks(NamedTuple):
    """A limit state's target and capacity in m, and how they and its spectrum are drawn."""

    state: str
    target: float
    capacity: float
    colour: str
    marker: str
    dashes: Dashes

    def marks(self, gamma: float, target_y: float, capacity_y: float) -> list[Series]:
        return [
            Series(
                f"{self.state.capitalize()} {role} {x:.2f} mm",
                [x],
                [y],
                self.colour,
                marker=self.marker,
                hollow=role == "target",
            )
            for role, x, y in (
                ("target", MM_PER_M * self.target / gamma, target_y),
                ("capacity", MM_PER_M * self.capacity / gamma, capacity_y),
            )
        ]


def _limit_states(assessment: Assessment) -> list[_StateMarks]:
    return [
        _StateMarks(state, check.target, check.capacity, *style)
        for state, style in _STATE_STYLES.items()
        if (check := assessment.checks.get(state))
    ]


def capacity_chart(curve: CapacityCurve, assessment: Assessment | None) -> Chart:
    """The curve with its bilinear curve, targets and capacities, all at the control point."""
    label = "Capacity curve" + (" (not converged)" if curve.stop == "not-converged" else "")
    series = [Series(label, MM_PER_M * curve.displacement, curve.shear, INK, 1.7)]
    if assessment:
        x, y = _bilinear(assessment)
        series.append(
            Series(
                "Bilinear curve", MM_PER_M * assessment.gamma * x, assessment.gamma * y, GREY, 1.2, _DASHED
            )
        )
    y_max = _HEADROOM * max(float(np.max(line.y, initial=0.0)) for line in series) or 1.0
    if assessment:
        for state in _limit_states(assessment):
            for value, dashes in ((state.target, _DOTTED), (state.capacity, ())):
                series.append(Series("", [MM_PER_M * value] * 2, [0.0, y_max], state.colour, 0.9, dashes))
            # The marks stand apart in height, since the lines often lie close together.
            series += state.marks(1.0, 0.05 * y_max, y_max)
    x_max = 1.04 * max(float(np.max(line.x, initial=0.0)) for line in series) or 1.0
    return Chart("Control displacement (mm)", "Base shear (kN)", x_max, y_max, series)


def demand_chart(curve: CapacityCurve, assessment: Assessment, spectrum_samples: Floats) -> Chart:
    """The oscillator against each limit state's elastic spectrum, as acceleration over displacement."""
    gamma, mass = assessment.gamma, assessment.m_star
    periods, *accelerations = spectrum_samples
    spectra = dict(zip(assessment.checks, accelerations, strict=True))
    ultimate = assessment.checks[ULTIMATE]
    x, y = _bilinear(assessment)
    elastic = spectral_displacement(ultimate.acceleration, assessment.t_star)
    x_max = 1.15 * MM_PER_M * max(elastic, ultimate.target / gamma, float(curve.displacement.max()) / gamma)
    series = [
        Series("Capacity curve", MM_PER_M * curve.displacement / gamma, curve.shear / gamma / mass, INK, 1.7),
        Series("Bilinear curve", MM_PER_M * x, y / mass, GREY, 1.2, _DASHED),
    ]
    period = f"T* = {shown('t_star_s', assessment.t_star)} s"
    series.append(
        Series(period, [0.0, MM_PER_M * elastic], [0.0, ultimate.acceleration], GREEN, 1.0, _DOTTED)
    )
    for state in _limit_states(assessment):
        spectrum, label = spectra[state.state], f"{state.state.capitalize()} spectrum"
        along = MM_PER_M * spectral_displacement(spectrum, periods)
        seen = 1 + np.count_nonzero(np.maximum.accumulate(along) < x_max)
        series.append(Series(label, along[:seen], spectrum[:seen], state.colour, 1.2, state.dashes))
        series += state.marks(gamma, *np.interp([state.target, state.capacity], gamma * x, y / mass))
    y_max = _HEADROOM * max(float(np.max(line.y)) for line in series)
    return Chart("Oscillator's displacement d* (mm)", "Acceleration F*/m* (m/s²)", x_max, y_max, series)


def _bilinear(assessment: Assessment) -> tuple[Floats, Floats]:
    end = max(assessment.du / assessment.gamma, assessment.dy_star)
    return np.array([0.0, assessment.dy_star, end]), np.array([0.0, 1.0, 1.0]) * assessment.fy_star
