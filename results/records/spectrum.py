"""An elastic spectrum, and the branches of the N2 method that both the assessment and the report follow."""

from typing import Any, Literal, NamedTuple

import numpy as np

SpectrumBranch = Literal["rising", "plateau", "constant-velocity", "constant-displacement"]
TARGET_CAP = 3.0  # the target displacement need not pass this many times the elastic one (EN 1998-1, B.5)


class Spectrum(NamedTuple):
    """An elastic spectrum: `ag` in m/s2, importance included; the plateau is ag soil eta amplification."""

    ag: float
    soil: float
    tb: float
    tc: float
    td: float
    eta: float = 1.0
    amplification: float = 2.5


def spectral_displacement(acceleration: Any, period: Any) -> Any:
    """The displacement of an elastic oscillator with this spectral acceleration (EN 1998-1, 3.7)."""
    return acceleration * (period / (2.0 * np.pi)) ** 2


def spectrum_branch(spectrum: Spectrum, period: float) -> SpectrumBranch:
    """The part of the spectrum in which a period in s lies (EN 1998-1, 3.2 to 3.5)."""
    if period < spectrum.tb:
        return "rising"
    if period <= spectrum.tc:
        return "plateau"
    return "constant-velocity" if period <= spectrum.td else "constant-displacement"


def displacements_are_equal(ratio: float, period: float, tc: float) -> bool:
    """Whether an oscillator moves as far as an elastic one (EN 1998-1, B.9 and B.12), and not further (B.10).

    `ratio` is its q* or its ductility: they pass 1 together.
    """
    return period >= tc or ratio <= 1.0
