"""Buildings whose results once jumped the wrong way. The tests ask for an order, or else for a warning."""

from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from benchmarks.buildings import with_analysis
from cases.study.variants import read_study
from pushover.analysis import analyse
from results.tables.verdict import least_alpha_u

JUMPS = Path(__file__).with_name("jumps")
ON_THE_LATER_CURVE = ("recovers-after-dip", "lingers-after-fall")


@cache
def results_of(name, **options):
    buildings = {variant.name: variant.building() for variant in read_study(JUMPS / f"{name}.toml")}
    return {label: analyse(with_analysis(one, **options)) for label, one in buildings.items()}


@pytest.mark.parametrize("piers", ["macroelement", "beam"])
def test_stronger_masonry_rates_much_lower_only_with_a_warning_that_says_why(piers):
    weakest, *stronger = results_of("weaker-masonry-rates-safer", piers=piers).values()
    for result in stronger:
        alpha_u = least_alpha_u(result.pushovers)
        warnings = [one.values for one in result.coded_warnings if one.code in ON_THE_LATER_CURVE]
        if alpha_u < 0.9 * least_alpha_u(weakest.pushovers):
            (warning,) = warnings
            assert warning["alpha_u"] == approx(alpha_u) and warning["later_alpha_u"] > alpha_u


def test_nothing_after_the_first_fall_counts():
    result = results_of("weaker-masonry-rates-safer", piers="beam")["KL2"]
    (warning,) = (one.values for one in result.coded_warnings if one.code == "recovers-after-dip")
    worst = min(result.pushovers, key=lambda one: one.assessment.alpha_u)
    shear, last = worst.curve.shear, len(worst.curve.shear) - 1
    assert worst.assessment.alpha_u == approx(0.90, abs=0.005)  # as before the push went on: our own output
    assert np.flatnonzero(shear[1:] <= 0.8 * np.maximum.accumulate(shear)[1:]).tolist() == [last - 1]
    assert worst.damage.point.max() <= worst.snapshots.point.max() == last
    assert shear.argmax() in worst.snapshots.point
    assert shear.max() == warning["peak_kn"] < warning["later_peak_kn"]
    assert "curve-recovers" in [note.code for note in worst.assessment.coded_notes]


def test_the_later_curve_gives_what_a_rule_that_passes_the_dip_gives():
    """The dip is 22 % deep, and the curve's last fall is to nothing."""
    result = results_of("weaker-masonry-rates-safer", piers="beam")["KL2"]
    building = read_study(JUMPS / "weaker-masonry-rates-safer.toml").named("KL2").building()
    lenient = with_analysis(building, piers="beam").model_copy(
        update={"assessment": building.assessment.model_copy(update={"strength_drop_percent": 40})}
    )
    (warning,) = result.coded_warnings
    assert warning.values["least_alpha_u"] == approx(least_alpha_u(analyse(lenient).pushovers), rel=1e-3)


@pytest.mark.parametrize("rules", ["ec8", "ntc"])
def test_tie_columns_raise_alpha_u(rules):
    results = results_of("tie-columns-halve-alpha")
    confined, plain = (results[f"{columns}, {rules}"] for columns in ("with tie-columns", "without"))
    assert least_alpha_u(confined.pushovers) > least_alpha_u(plain.pushovers)


@pytest.mark.parametrize(
    "direction",
    ["+X", "-X"],
)
def test_a_wider_door_lowers_the_peak_shear(direction):
    peaks = [
        min(one.assessment.peak_shear for one in result.pushovers if one.direction == direction)
        for result in results_of("wider-door-adds-strength").values()
    ]
    assert all(wider < narrower for narrower, wider in pairwise(peaks))
