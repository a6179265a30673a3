"""Local mechanisms by the Circolare 2019, C8.7.1.2 and C7.2.3. Units are kN, m and s."""

import math

from materials.units import GRAVITY
from pushover.codes.en1998_1 import damping_correction, elastic_acceleration
from results.records.building import Floats
from results.records.spectrum import Spectrum, spectral_displacement

CONFIDENCE_FACTOR = 1.35  # at any knowledge level, since the hinges are taken not to crush
BEHAVIOUR_FACTOR = 2.0  # of the linear check
USABLE_DISPLACEMENT = 0.4  # of that at which the mechanism has no strength left
ROCKING_DAMPING_PERCENT = 8.0
RESONANCE = (0.8, 1.1)  # times the building's period: the floor spectrum's plateau


def participating_fraction(weights: Floats, sways: Floats) -> float:
    """e*: the share of the mass that takes part, from each weight's virtual sideways movement."""
    return float((weights @ sways) ** 2 / (weights.sum() * (weights @ sways**2)))


def oscillator_sway(weights: Floats, sways: Floats) -> float:
    """The equivalent oscillator's displacement when the weights move sideways by so much."""
    return float(weights @ sways**2 / (weights @ sways))


def activation_acceleration(alpha0: float, fraction: float) -> float:
    """a0: the spectral acceleration that sets the mechanism going."""
    return alpha0 * GRAVITY / (fraction * CONFIDENCE_FACTOR)


def secant_period(displacement: float, acceleration: float) -> float:
    """The period at which a point of the capacity curve is checked for the ultimate limit state."""
    return 1.68 * math.pi * math.sqrt(displacement / acceleration)


def floor_acceleration(
    building_acceleration: float, relative_height: float, storeys: int, damping_percent: float
) -> float:
    """az: the peak acceleration at z/H in the first mode, where the building's own is Se(T1)."""
    participation = 3 * storeys / (2 * storeys + 1)
    return building_acceleration * participation * relative_height * math.sqrt(1 + 4e-4 * damping_percent**2)


def floor_spectrum(peak: float, period: float, building_period: float, damping_percent: float) -> float:
    """The acceleration of a rocking wall on a floor whose own peak is az. The damping is the building's."""
    gain = 1.1 * damping_correction(ROCKING_DAMPING_PERCENT) / math.sqrt(damping_percent / 100)
    low, high = (factor * building_period for factor in RESONANCE)
    detuning = max(1 - period / low, 0.0) ** 1.6 + max(period / high - 1, 0.0) ** 1.2
    return gain * peak / (1 + (gain - 1) * detuning)


def acceleration_demand(spectrum: Spectrum, floor_peak: float) -> float:
    """The linear check's demand: the ground's peak acceleration, or the floor's if that is more."""
    return max(spectrum.ag * spectrum.soil, floor_peak)


def displacement_demand(
    spectrum: Spectrum, floor_peak: float, period: float, building_period: float, damping_percent: float
) -> float:
    """The nonlinear check's demand: from the ground's spectrum, or the floor's if that is more."""
    ground = spectrum._replace(eta=damping_correction(ROCKING_DAMPING_PERCENT))
    floor = floor_spectrum(floor_peak, period, building_period, damping_percent)
    return spectral_displacement(max(elastic_acceleration(ground, period), floor), period)
