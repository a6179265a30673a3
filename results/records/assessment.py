"""The steps and results of the N2 method, in kN, m, t and s."""

from dataclasses import dataclass
from typing import NamedTuple

from results.notes import Note, sentence
from results.records.released import Released

# The limit states' keys, in spectra and checks alike.
ULTIMATE, DAMAGE = "ultimate", "damage"


class LimitStateCheck(NamedTuple):
    """Demand against capacity at one limit state. Displacements are the control point's."""

    acceleration: float  # the elastic spectrum at the oscillator's period
    q_star: float  # the elastic force over the strength
    target: float
    capacity: float
    q_available: float  # the q* at which the target reaches the capacity, within the rule set's limit
    safety_factor: float  # on the ground acceleration


def _of_check(state: str, name: str) -> Released[float]:
    return Released(lambda assessment: getattr(assessment.checks[state], name))


@dataclass(frozen=True)
class Assessment:
    """Starred values are the equivalent oscillator's, and the others the control point's."""

    gamma: float
    m_star: float
    peak_shear: float
    du: float  # where the curve ends, before the rule set's fraction
    dm_star: float  # the displacement up to which the areas are equal
    area_star: float  # under the oscillator's curve, up to dm_star
    fy_star: float
    dy_star: float
    t_star: float
    checks: dict[str, LimitStateCheck]  # by limit state
    overstrength: float  # NaN where the first yield is unknown
    coded_notes: tuple[Note, ...] = ()
    yielded_wall_limit: float | None = None  # on the damage capacity, where the rule set has such a limit

    se_uls = _of_check(ULTIMATE, "acceleration")
    dmax_uls = _of_check(ULTIMATE, "target")
    du_uls = _of_check(ULTIMATE, "capacity")
    q_star = _of_check(ULTIMATE, "q_star")
    q_available = _of_check(ULTIMATE, "q_available")
    alpha_u = _of_check(ULTIMATE, "safety_factor")
    se_dls = _of_check(DAMAGE, "acceleration")
    dmax_dls = _of_check(DAMAGE, "target")
    dd_dls = _of_check(DAMAGE, "capacity")
    alpha_e = _of_check(DAMAGE, "safety_factor")
    displacement_reserve = Released[float](lambda assessment: assessment.du_uls / assessment.dmax_uls)
    notes = Released[tuple[str, ...]](lambda assessment: tuple(map(sentence, assessment.coded_notes)))

    @property
    def passes(self) -> bool:
        return all(check.safety_factor >= 1.0 for check in self.checks.values())
