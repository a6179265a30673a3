"""Statistics of samples, against closed forms."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from results.records.building import CapacityCurve
from results.studies.uncertainty import statistics


def test_an_unknown_value_takes_the_worst_place_among_the_percentiles():
    values = np.array([np.nan, np.nan, *range(1, 9)])
    assert statistics.percentiles(values, (15, 25, 95)) == pytest.approx([np.nan, 1, 8], nan_ok=True)
    assert statistics.percentiles(values, (5, 75, 85), worst_is_high=True) == pytest.approx(
        [1, 8, np.nan], nan_ok=True
    )


def test_the_scatters_of_capacity_and_records_add_in_squares():
    capacities = 2.0 * np.exp(0.4 * stats.norm.ppf((np.arange(2000) + 0.5) / 2000))
    levels = np.array([0.5, 1.0, 2.0, 4.0])
    least, most = statistics.exceedance(capacities, levels, 0.3)
    assert least == pytest.approx(stats.norm.cdf(np.log(levels / 2) / 0.5), abs=1e-4)
    assert most == pytest.approx(least)


def test_an_unknown_capacity_bounds_the_probability_from_both_sides():
    least, most = statistics.exceedance(np.array([np.nan, 0.0, 1.0, np.inf]), [0.5, 1.0, 2.0], 0.0)
    assert (least.tolist(), most.tolist()) == ([0.25, 0.25, 0.5], [0.5, 0.5, 0.75])


def test_shares_of_the_variance_match_a_sum_of_known_parts():
    """3a has the variance 3/4, 3|2b - 1| has 3/4 too but no correlation with b, and the words add 1."""
    random = np.random.default_rng(0)
    a, b, idle = pd.DataFrame(random.random((3, 8000))).to_numpy()
    words = random.choice(["good", "poor"], 8000)
    result = pd.Series(3 * a + 3 * np.abs(2 * b - 1) + 2 * (words == "good"))
    shares = [statistics.explained_share(pd.Series(drawn), result) for drawn in (a, b, words, idle)]
    assert shares == pytest.approx([0.3, 0.3, 0.4, 0.0], abs=0.02)
    assert np.isnan(statistics.explained_share(pd.Series(a), statistics.ranks(1 + 1e-12 * a)))


def test_a_curve_carries_nothing_past_its_end_and_a_missing_one_nothing_at_all():
    curve = CapacityCurve(np.array([0.0, 1, 2]), np.array([0.0, 10, 10]), np.zeros(3, bool), "strength-drop")
    assert statistics.shears_at([curve, None], np.array([0.5, 1.5, 2.5])).tolist() == [[5, 10, 0], [0, 0, 0]]
