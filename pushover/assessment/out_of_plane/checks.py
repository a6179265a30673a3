"""The linear and nonlinear kinematic checks of a mechanism (Circolare 2019)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pushover.assessment.out_of_plane.blocks import VirtualWork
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

    def period_across(self, line: Line) -> float | None:
        """The period of the mode with most mass across a wall, in s. A plane model has none."""
        periods = self.vibration.period
        masses = (self.vibration.participation @ (-line.sin, line.cos)) ** 2
        together = (np.abs(periods[:, None] - periods) <= EQUAL_PERIODS * periods) @ masses / self.mass
        return float(periods[np.argmax(together.round(9))]) if masses.sum() > LEAST_MASS * self.mass else None

    def floor_peak(self, spectrum: Spectrum, period: float | None, height: float) -> float:
        """The peak floor acceleration at a height, in m/s2. With no period, the plateau's is taken."""
        own = elastic_acceleration(spectrum, period or spectrum.tc)
        return code.floor_acceleration(own, height / self.height, self.storeys, self.damping_percent)


class _Rocking(NamedTuple):
    """The nonlinear check of the equivalent oscillator, in m and s."""

    d0: float  # the displacement at which no strength is left
    capacity: float
    period: float  # secant
    demand: float


def check(work: VirtualWork, shaking: Shaking, period: float | None, height: float) -> KinematicCheck:
    """Both checks of a mechanism that is shaken at this height, in a building of this period."""
    ultimate, damage = shaking.spectra[ULTIMATE], shaking.spectra[DAMAGE]
    floor_peak, building_period = shaking.floor_peak(ultimate, period, height), period or ultimate.tc
    fraction = code.participating_fraction(work.weights, work.sways)
    alpha0, sway = work.alpha0, code.oscillator_sway(work.weights, work.sways)
    a0 = code.activation_acceleration(alpha0, fraction)

    def rocking(resistance: float, most_rotation: float) -> _Rocking:
        """The strength falls linearly with the displacement, to nothing at d0."""
        d0 = sway * resistance / work.softening
        capacity = min(code.USABLE_DISPLACEMENT * d0, sway * most_rotation)
        left = a0 * resistance / work.resistance() * (1 - capacity / d0)
        secant = code.secant_period(capacity, left)
        demand = code.displacement_demand(
            ultimate, floor_peak, secant, building_period, shaking.damping_percent
        )
        return _Rocking(d0, capacity, secant, demand)

    # A wall whose ties have broken can still rock, so the better of the two states counts.
    states = rocking(work.resistance(), work.tie_rotation), rocking(work.resistance(tied=False), np.inf)
    best = max(states, key=lambda state: state.capacity / state.demand)
    demand = code.acceleration_demand(ultimate, floor_peak)
    return KinematicCheck(
        alpha0=alpha0,
        e_star=fraction,
        a0=a0,
        height=height,
        building_period=building_period,
        demand=demand,
        safety_factor=code.BEHAVIOUR_FACTOR * a0 / demand,
        damage_factor=a0 / code.acceleration_demand(damage, shaking.floor_peak(damage, period, height)),
        d0=best.d0,
        period=best.period,
        displacement_capacity=best.capacity,
        displacement_demand=best.demand,
        nonlinear_factor=best.capacity / best.demand,
    )
