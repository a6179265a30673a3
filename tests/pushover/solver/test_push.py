"""How a push ends, and what it does when it cannot go on."""

import numpy as np
import pandas as pd
from pytest import approx

from benchmarks.buildings import cube_house
from benchmarks.validation.generator import generated_building
from benchmarks.validation.invariants import as_table, by_case
from cases.reading import building_from, read_building
from pushover.analysis import analyse
from pushover.solver.static import push


def wall_table(**analysis):
    return as_table(read_building("single-wall")) | {"analysis": {"piers": "beam"} | analysis}


def test_identical_piers_fail_together_and_du_is_just_before_the_drop():
    # Each cantilever fails at 1 % of 3 m.
    table = wall_table()
    table["walls"] = [
        table["walls"][0] | {"name": str(n), "from_m": [3 * n, 0], "to_m": [3 * n + 2, 0]} for n in range(3)
    ]
    pushover = analyse(building_from(table)).pushovers[0]
    assert pushover.assessment.du == approx(0.030, rel=1e-3)
    assert pushover.curve.shear[-2:] == approx([3 * 57.952, 0], abs=0.01)
    assert pushover.curve.drop.sum() == 1


def test_no_step_is_longer_than_the_one_given():
    curve = analyse(building_from(wall_table(step_mm=0.1))).pushovers[0].curve
    assert np.diff(curve.displacement).max() == approx(1e-4)


def test_a_push_stops_at_the_displacement_limit():
    curve = analyse(building_from(wall_table(displacement_limit_percent=0.5))).pushovers[0].curve
    assert (curve.stop, curve.displacement[-1]) == ("displacement-limit", approx(0.015, rel=1e-3))


def test_a_house_symmetric_about_y_gives_one_curve_both_ways():
    table = as_table(cube_house("timber"))
    table["walls"][4]["openings"] = table["walls"][3]["openings"]
    results = by_case(building_from(table))
    for (direction, *rest), pushover in results.items():
        if direction == "+X":
            other = results["-X", *rest].curve
            assert other.displacement == approx(pushover.curve.displacement, rel=1e-3)
            assert other.shear == approx(pushover.curve.shear, rel=1e-3)


def test_a_push_that_cannot_go_on_keeps_its_curve_and_gives_no_verdict(cli, tmp_path, monkeypatch):
    new_recorder = push.new_recorder
    monkeypatch.setattr(
        push,
        "new_recorder",
        lambda system, storeys, points, *rest: new_recorder(system, storeys, min(points, 5), *rest),
    )
    pushover = analyse(building_from(wall_table())).pushovers[0]
    assert (pushover.curve.stop, pushover.assessment) == ("not-converged", None)
    assert pushover.curve.shear[-1] == approx(57.952, rel=1e-3)
    assert cli("run", "single-wall", "-o", tmp_path, "--tables-only", "--jobs", 1).exit_code == 3
    rows = pd.read_csv(tmp_path / "analyses.csv")
    assert set(rows.stop) == {"not-converged"} and rows.passes.isna().all() and rows.alpha_u.isna().all()


def test_a_wall_that_topples_ends_the_curve_at_the_last_equilibrium():
    # In this building P-delta makes a wall unstable once most of its piers have failed.
    curves = [pushover.curve for pushover in analyse(generated_building(15)).pushovers]
    toppled = [curve for curve in curves if curve.shear[-1] == curve.shear[-2] and curve.drop[-1]]
    assert toppled and all(curve.lost_wall and curve.stop == "strength-drop" for curve in toppled)
    assert all(curve.displacement.min() == 0 and curve.storey_drift.max() < 0.1 for curve in curves)
