"""The spectra of NTC 2018, 3.2.3. Accelerations are in m/s2 and periods in s."""

from materials.units import GRAVITY
from pushover.codes import en1998_1
from results.records.spectrum import Spectrum

# Table 3.2.IV. Ss = intercept - slope F0 ag/g, kept from least to most; Cc = factor Tc*^exponent.
_SOIL = {
    "A": (1.0, 0.0, 1.0, 1.0),
    "B": (1.4, 0.4, 1.0, 1.2),
    "C": (1.7, 0.6, 1.0, 1.5),
    "D": (2.4, 1.5, 0.9, 1.8),
    "E": (2.0, 1.1, 1.0, 1.6),
}
_CORNER = {"A": (1.0, 0.0), "B": (1.10, -0.20), "C": (1.05, -0.33), "D": (1.25, -0.50), "E": (1.15, -0.40)}


def stratigraphic_factor(ag: float, f0: float, ground: str) -> float:
    """Ss (table 3.2.IV)."""
    intercept, slope, least, most = _SOIL[ground]
    return min(max(intercept - slope * f0 * ag / GRAVITY, least), most)


def corner_period(tc_star: float, ground: str) -> float:
    """TC = Cc Tc* (table 3.2.IV)."""
    factor, exponent = _CORNER[ground]
    return factor * tc_star ** (1.0 + exponent)


def elastic_spectrum(
    ag: float, f0: float, tc_star: float, ground: str, damping_percent: float = 5.0, topography: float = 1.0
) -> Spectrum:
    """The horizontal spectrum of 3.2.3.2.1. Its branches are those of EN 1998-1, with F0 for 2.5."""
    tc = corner_period(tc_star, ground)
    return Spectrum(
        ag=ag,
        soil=stratigraphic_factor(ag, f0, ground) * topography,
        tb=tc / 3.0,
        tc=tc,
        td=4.0 * ag / GRAVITY + 1.6,
        eta=en1998_1.damping_correction(damping_percent),
        amplification=f0,
    )


def design_acceleration(spectrum: Spectrum, period: float, q: float) -> float:
    """Sd(T): the elastic spectrum with 1/q for eta, and at least 0.2 ag (3.2.3.5)."""
    reduced = en1998_1.elastic_acceleration(spectrum._replace(eta=1.0 / q), period)
    return max(reduced, en1998_1.DESIGN_FLOOR * spectrum.ag)
