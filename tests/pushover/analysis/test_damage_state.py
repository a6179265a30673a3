"""The damage limit state where a whole wall reaches its strength first. Worked by hand, in kN and mm."""

import numpy as np
from pytest import approx

from pushover.analysis import analyse
from results.notes import note
from results.views.report.calculation import calculation_steps

WALLS = [(2, 100), (2, 50), (2, 100)]


def test_a_light_wall_between_two_heavy_ones_sets_the_damage_capacity(parallel_walls):
    """Each wall has 11.905 kN/mm. The outer ones rock at 57.952 kN, and the middle one at 31.155 kN.

    That one yields at 2.617 mm, under 93.5 kN. Three quarters of the peak of 147.06 kN are 110.29 kN, which
    come at (110.29 - 31.155) / (2 x 11.905) = 3.324 mm. The bilinear curve yields later, near 4.3 mm.
    """
    result = analyse(parallel_walls(WALLS, {"kind": "rigid"}))
    (pushover,) = result.pushovers
    a = pushover.assessment
    assert a.peak_shear == approx(147.06, rel=1e-3)
    assert a.dd_dls == approx(3.324e-3, rel=1e-3)
    assert a.gamma * a.dy_star == approx(4.3e-3, rel=0.01)
    assert note("wall-at-strength", wall="w1", storey="ground") in a.coded_notes
    steps = {step.what: step for step in calculation_steps(result, pushover)["Damage limit state"]}
    assert steps["Wall at its strength"].value == steps["Capacity"].value == approx(3.324, rel=1e-3)
    assert "d_w" in steps["Capacity"].formula


def test_a_wall_that_is_not_significant_does_not(parallel_walls):
    """Each wall takes a third of the elastic base shear."""
    rules = {"rules": "ntc2018", "confidence_factor": 1.0, "significant_wall_percent": 40}
    a = analyse(parallel_walls(WALLS, {"kind": "rigid"}, assessment=rules)).pushovers[0].assessment
    assert a.dd_dls == approx(a.gamma * a.dy_star)


def test_the_condition_holds_for_piers_that_lift(parallel_walls):
    """The long wall in the middle carries little load, and rocks long before the others do."""
    building = parallel_walls([(2, 100), (4, 10), (2, 100)], {"kind": "rigid"}, analysis={"piers": None})
    (pushover,) = analyse(building).pushovers
    curve, a = pushover.curve, pushover.assessment
    assert curve.yielded_wall.wall == "w1"
    assert a.dd_dls == a.yielded_wall_limit < a.gamma * a.dy_star
    assert np.interp(a.dd_dls, curve.displacement, curve.shear) >= 0.7499 * a.peak_shear
