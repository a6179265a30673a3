"""The linear and nonlinear kinematic checks of a mechanism (Circolare 2019)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pushover.assessment.out_of_plane.blocks import VirtualWork
from pushover.assessment.out_of_plane.own_periods import PeriodRange
from pushover.codes import circolare2019 as code
from pushover.codes.en1998_1 import elastic_acceleration
from pushover.geometry.plan import Line
from pushover.solver.modes import EQUAL_PERIODS, Vibration
from results.records.assessment import DAMAGE, ULTIMATE
from results.records.mechanisms import KinematicCheck
from results.records.spectrum import Spectrum

LEAST_MASS = 0.05  # a share of the whole: with less, the frame has no mode across a wall


@dataclass(frozen=True)
class Shaking:
    """The site, and the building that passes its shaking on to a wall."""

    spectra: dict[str, Spectrum]  # by limit state
    damping_percent: float
    vibration: Vibration
    mass: float
    height: float
    storeys: int
    cracked: float  # the stiffness of its masonry, over that uncracked

    def period_across(self, line: Line) -> float | None:
        """The period of the mode with most mass across a wall, in s. A plane model has none."""
        periods = self.vibration.period
        masses = (self.vibration.participation @ (-line.sin, line.cos)) ** 2
        together = (np.abs(periods[:, None] - periods) <= EQUAL_PERIODS * periods) @ masses / self.mass
        return float(periods[np.argmax(together.round(9))]) if masses.sum() > LEAST_MASS * self.mass else None

    def floor(self, spectrum: Spectrum, period: float | None, height: float) -> code.Floor:
        """The shaking at a height, in a building of this period. With none, the plateau's end is taken."""
        period = period or spectrum.tc
        own = elastic_acceleration(spectrum, period)
        peak = code.floor_acceleration(own, height / self.height, self.storeys, self.damping_percent)
        return code.Floor(peak, period, self.damping_percent)


class _Demand(NamedTuple):
    """The linear check's demand at one limit state, in m/s2 and s."""

    acceleration: float
    floor: code.Floor
    own_period: float = 0.0


def _linear_demand(
    shaking: Shaking, spectrum: Spectrum, period: float | None, height: float, own: PeriodRange | None
) -> _Demand:
    """A part that vibrates freely is taken at the worst of its periods, and in resonance if none is known."""
    if own is None:
        floor = shaking.floor(spectrum, period, height)
        return _Demand(code.rigid_demand(spectrum, floor), floor)
    if period is None:
        low, high = code.RESONANCE
        period = PeriodRange(own.shortest / high, own.longest / low).nearest(spectrum.tc)
    floor = shaking.floor(spectrum, period, height)
    peaks = own.nearest(period), own.nearest(spectrum.tc)  # of the floor's spectrum, and of the ground's
    demands = (_Demand(code.vibrating_demand(spectrum, floor, peak), floor, peak) for peak in peaks)
    return max(demands, key=lambda demand: demand.acceleration)


class _Rocking(NamedTuple):
    """The nonlinear check of the equivalent oscillator, in m and s."""

    d0: float  # the displacement at which no strength is left
    capacity: float
    period: float  # secant
    demand: float


def check(
    work: VirtualWork, shaking: Shaking, period: float | None, height: float, own: PeriodRange | None
) -> KinematicCheck:
    """Both checks of a mechanism that is shaken at this height, in a building of this period.

    `own` holds the periods of a part that vibrates freely, and is None for one that moves with the building.
    """
    ultimate, damage = shaking.spectra[ULTIMATE], shaking.spectra[DAMAGE]
    floor = shaking.floor(ultimate, period, height)
    fraction = code.participating_fraction(work.weights, work.sways)
    alpha0, sway = work.alpha0, code.oscillator_sway(work.weights, work.sways)
    a0 = code.activation_acceleration(alpha0, fraction)

    def rocking(resistance: float, most_rotation: float) -> _Rocking:
        """The strength falls linearly with the displacement, to nothing at d0."""
        d0 = sway * resistance / work.softening
        capacity = min(code.USABLE_DISPLACEMENT * d0, sway * most_rotation)
        left = a0 * resistance / work.resistance() * (1 - capacity / d0)
        secant = code.secant_period(capacity, left)
        return _Rocking(d0, capacity, secant, code.displacement_demand(ultimate, floor, secant))

    # A wall whose ties have broken can still rock, so the better of the two states counts.
    states = rocking(work.resistance(), work.tie_rotation), rocking(work.resistance(tied=False), np.inf)
    best = max(states, key=lambda state: state.capacity / state.demand)
    demand = _linear_demand(shaking, ultimate, period, height, own)
    return KinematicCheck(
        alpha0=alpha0,
        e_star=fraction,
        a0=a0,
        height=height,
        building_period=demand.floor.period,
        demand=demand.acceleration,
        safety_factor=code.BEHAVIOUR_FACTOR * a0 / demand.acceleration,
        damage_factor=a0 / _linear_demand(shaking, damage, period, height, own).acceleration,
        d0=best.d0,
        period=best.period,
        displacement_capacity=best.capacity,
        displacement_demand=best.demand,
        nonlinear_factor=best.capacity / best.demand,
        own_period=demand.own_period,
        amplification=demand.acceleration / code.rigid_demand(ultimate, demand.floor),
    )
