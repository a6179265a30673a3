"""Statistics of samples. NaN marks one without a result, which is never left out: it counts as the worst."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from results.records.building import CapacityCurve, Floats

MOST_BINS = 16
_BEYOND = 1e300  # stands for a value past every known one, and can still be interpolated


def percentiles(values: Floats, percents: Sequence[float], *, worst_is_high: bool = False) -> Floats:
    """By Hazen's rule, which puts each of n sorted values in the middle of its 1/n.

    A percentile that falls among the unknown values is NaN.
    """
    filled = np.nan_to_num(values, nan=_BEYOND if worst_is_high else -_BEYOND, posinf=_BEYOND)
    found = np.percentile(filled, percents, method="hazen")
    return np.where(np.abs(found) < math.sqrt(_BEYOND), found, np.nan)


def exceedance(capacities: Floats, demands: ArrayLike, scatter: float) -> tuple[Floats, Floats]:
    """The least and the largest probability that each demand exceeds the capacity.

    Each sample's capacity is the median of a lognormal distribution whose logarithm has the standard
    deviation `scatter`. An unknown capacity is never exceeded in the first result, and always in the second.
    """
    from scipy.special import ndtr

    known = capacities[~np.isnan(capacities)].clip(1 / _BEYOND)
    with np.errstate(divide="ignore"):
        excess = np.log(np.reshape(demands, (-1, 1))) - np.log(known)
    least = (ndtr(excess / scatter) if scatter else excess > 0).sum(axis=1) / len(capacities)
    return least, least + 1 - len(known) / len(capacities)


def ranks(values: Floats, *, worst_is_high: bool = False) -> pd.Series:
    """Values that differ only by rounding share a rank."""
    rounded = pd.Series([float(f"{value:.6g}") for value in values])
    return rounded.rank(na_option="bottom" if worst_is_high else "top")


def explained_share(drawn: pd.Series, result: pd.Series) -> float:
    """The share of a result's variance that would go if this input were known: its first-order index.

    The samples are put in bins by the input, and the variance between the bins is corrected for what
    chance alone would put there (omega squared). NaN if the result does not vary.
    """
    count = min(max(round(math.sqrt(len(drawn)) / 2), 2), MOST_BINS)
    few = drawn.dtype.kind not in "if" or drawn.nunique() <= max(count, len(drawn) // 10)
    groups = result.groupby(drawn if few else pd.qcut(drawn.rank(method="first"), count, labels=False))
    total = float(((result - result.mean()) ** 2).sum())
    if not total or groups.ngroups == len(result):
        return math.nan
    within = float(((result - groups.transform("mean")) ** 2).sum())
    noise = within / (len(result) - groups.ngroups)
    return max(0.0, (total - within - (groups.ngroups - 1) * noise) / (total + noise))


def rank_correlation(drawn: pd.Series, result_ranks: pd.Series) -> float:
    """Spearman's. NaN for words, which have no order."""
    if drawn.dtype.kind not in "if" or drawn.nunique() < 2 or result_ranks.nunique() < 2:
        return math.nan
    return float(drawn.rank().corr(result_ranks))


def shears_at(curves: Sequence[CapacityCurve | None], displacements: Floats) -> Floats:
    """A row for each curve. It carries nothing past its end, and a missing one nothing at all."""
    shears = np.zeros((len(curves), len(displacements)))
    for row, curve in zip(shears, curves, strict=True):
        if curve is not None and len(curve.shear):
            row[:] = np.interp(
                displacements, np.maximum.accumulate(curve.displacement), curve.shear, right=0.0
            )
    return shears
