"""The limit states: for each, the displacement that a capacity curve can supply, and how it is checked."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pushover.assessment.bilinear import Bilinear
from pushover.assessment.curve import Branch
from pushover.codes.rule_sets import RuleSet
from results.notes import Note, note
from results.records.assessment import DAMAGE, ULTIMATE
from results.records.building import CapacityCurve

DAMAGE_PEAK = 0.99  # the damage capacity's "peak" is where the curve first reaches this much of it
YIELDED_WALL_SHEAR = 0.75  # of the peak: a wall at its strength is no damage limit before this base shear
_SAME_POINT = 1e-6


class FittedCurve(NamedTuple):
    """A capacity curve, the part of it that counts, and the bilinear curve that stands for that part."""

    curve: CapacityCurve
    branch: Branch
    bilinear: Bilinear


class LimitState(NamedTuple):
    """How one limit state is checked. `capacity` gives a control displacement in m, and may add notes."""

    capacity: Callable[[FittedCurve, RuleSet, list[Note]], float]
    q_star_limit: Callable[[RuleSet], float] = lambda rules: math.inf
    iterated: bool = False  # whether `iterate_annex_b` fits the bilinear curve anew for it


def _ultimate_capacity(fitted: FittedCurve, rules: RuleSet, notes: list[Note]) -> float:
    return rules.capacity_fraction * fitted.branch.end


def yielded_wall_limit(fitted: FittedCurve, rules: RuleSet) -> float | None:
    """Where all piers of one storey of a significant wall are at their strength, in m.

    It is not before 3/4 of the peak (Circolare 2019, C8.7.1.3.1). None under the other rule sets, and where
    no wall comes that far before the curve's end.
    """
    wall, branch = fitted.curve.yielded_wall, fitted.branch
    if (rules.rules, rules.damage_capacity) != ("ntc2018", "yield"):
        return None
    if wall is None or wall.point >= len(branch.shear):
        return None
    earliest = branch.displacement_where(branch.shear, YIELDED_WALL_SHEAR * branch.peak)
    return max(float(branch.displacement[wall.point]), earliest)


def _damage_capacity(fitted: FittedCurve, rules: RuleSet, notes: list[Note]) -> float:
    """The first of the yield point and a wall at its strength, or of the peak and the drift limit.

    It is at most du.
    """
    curve, branch, bilinear = fitted
    if rules.damage_capacity == "yield":
        capacity = min(bilinear.yield_displacement, branch.end)
        wall, by_wall = curve.yielded_wall, yielded_wall_limit(fitted, rules)
        if wall is None or by_wall is None or by_wall >= (1.0 - _SAME_POINT) * capacity:
            return capacity
        notes.append(note("wall-at-strength", wall=wall.wall, storey=wall.storey))
        return by_wall
    capacity = min(branch.displacement_where(branch.shear, DAMAGE_PEAK * branch.peak), branch.end)
    if curve.storey_drift is None:
        notes.append(note("storey-drifts-unknown", drift_percent=rules.damage_drift_percent))
        return capacity
    drift = np.abs(curve.storey_drift).max(axis=1)
    whole = Branch(np.asarray(curve.displacement, float), np.asarray(curve.shear, float))
    limit = rules.damage_drift_percent / 100.0
    if drift.max() < limit:
        return capacity
    return min(capacity, max(whole.displacement_where(drift, limit), 0.0))


LIMIT_STATES = {
    ULTIMATE: LimitState(_ultimate_capacity, lambda rules: rules.q_star_limit or math.inf, iterated=True),
    DAMAGE: LimitState(_damage_capacity),
}
