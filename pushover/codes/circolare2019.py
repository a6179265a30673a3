"""Local mechanisms by the Circolare 2019, C8.7.1.2 and C7.2.3. Units are kN, m and s."""

import math
from typing import NamedTuple

from materials.units import GRAVITY
from pushover.codes.en1998_1 import damping_correction, elastic_acceleration
from results.records.building import Floats
from results.records.spectrum import Spectrum, spectral_displacement

CONFIDENCE_FACTOR = 1.35  # at any knowledge level, since the hinges are taken not to crush
BEHAVIOUR_FACTOR = 2.0  # of the linear check
USABLE_DISPLACEMENT = 0.4  # of that at which the mechanism has no strength left
ROCKING_DAMPING_PERCENT = 8.0
VIBRATING_DAMPING_PERCENT = 5.0  # of a part that has not yet started to rock
CANTILEVER, VERTICAL_BENDING = 6.2, 2.2  # kappa, in the period of a strip of wall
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


def own_period(support: float, height: float, thickness: float, weight: float, modulus: float) -> float:
    """T0 of a strip of wall that vibrates out of its plane (C8.7.1.7).

    `support` is CANTILEVER or VERTICAL_BENDING, `weight` is per m2 of wall, and `modulus` is the cracked one.
    """
    return support * height**2 / thickness * math.sqrt(weight / (thickness * modulus * GRAVITY))


class Floor(NamedTuple):
    """The shaking of the level that a mechanism stands on."""

    peak: float  # az
    period: float  # the building's
    damping_percent: float  # the building's


def floor_spectrum(floor: Floor, period: float, damping_percent: float) -> float:
    """The acceleration of an oscillator with this period and damping that stands on a floor (C7.2.5)."""
    gain = 1.1 * damping_correction(damping_percent) / math.sqrt(floor.damping_percent / 100)
    low, high = (factor * floor.period for factor in RESONANCE)
    detuning = max(1 - period / low, 0.0) ** 1.6 + max(period / high - 1, 0.0) ** 1.2
    return gain * floor.peak / (1 + (gain - 1) * detuning)


def _response(spectrum: Spectrum, floor: Floor, period: float, damping_percent: float) -> float:
    """An oscillator's acceleration: from the ground's spectrum, or the floor's if that is more."""
    ground = spectrum._replace(eta=damping_correction(damping_percent))
    return max(elastic_acceleration(ground, period), floor_spectrum(floor, period, damping_percent))


def rigid_demand(spectrum: Spectrum, floor: Floor) -> float:
    """The linear check's demand on a bonded wall: the ground's or the floor's peak (C8.7.1.8)."""
    return max(spectrum.ag * spectrum.soil, floor.peak)


def vibrating_demand(spectrum: Spectrum, floor: Floor, period: float) -> float:
    """The linear check's demand on a part that vibrates freely at this period (C8.7.1.9).

    It is never less than the demand on a bonded wall, which is this program's choice.
    """
    return max(_response(spectrum, floor, period, VIBRATING_DAMPING_PERCENT), rigid_demand(spectrum, floor))


def displacement_demand(spectrum: Spectrum, floor: Floor, period: float) -> float:
    """The nonlinear check's demand. Past resonance it is at least the floor's at resonance (C8.7.1.12)."""
    resonant = min(period, RESONANCE[1] * floor.period)
    return max(
        spectral_displacement(_response(spectrum, floor, period, ROCKING_DAMPING_PERCENT), period),
        spectral_displacement(floor_spectrum(floor, resonant, ROCKING_DAMPING_PERCENT), resonant),
    )
