"""The advised q, against the lateral force method really run at that q."""

import pytest
from pytest import approx

import pushover
from cases.study.variants import read_study
from pushover.analysis import analyse, prepare
from pushover.analysis.linear.lateral import largest_safe_q, lateral_force_capacity
from pushover.analysis.linear.summary import linear_analysis


def lateral_forces_at(building, q):
    options = building.assessment.model_copy(update={"code_q": q})
    return linear_analysis(prepare(building.model_copy(update={"assessment": options})))["lateral_force"]


def test_on_the_plateau_the_limit_is_q_available_times_overstrength(parallel_walls):
    """The single wall yields at its strength, so the limit is q* times alpha_u: 1.4160 x 1.8147 = 2.5696."""
    assert analyse(parallel_walls([(2, 100)])).q_lateral_limit == 2.56


def test_below_tb_the_forces_fall_more_slowly_than_one_over_q(parallel_walls):
    """A wall 4 m long under 400 kN rocks at 231.81 kN, and has 51,282 kN/m, so T is 0.17717 s.

    It just stands alpha times the site's ag S where 40.775 t x 1.61 alpha (2/3 + 0.88586 (2.5 / q - 2/3)) is
    that strength. For alpha 1, 2 and 5, q is 0.641, 1.311 and 3.515. In proportion, the last would be 3.24.
    """
    brick = {"fm_mpa": 3.0, "tau0_mpa": 1.0, "e_mpa": 1500, "g_mpa": 500}
    prepared = prepare(parallel_walls([(4, 100)], masonry={"brick": brick}))
    assert prepared.axes[0].period == approx(0.17717, rel=1e-3)
    assert [largest_safe_q(prepared, alpha_u) for alpha_u in (1.0, 2.0, 5.0)] == [0.0, 1.31, 3.51]


def test_the_floor_of_the_spectrum_can_make_any_q_safe(parallel_walls):
    """This slender wall has a period of seconds, where the design spectrum is 0.2 ag for any q over 2."""
    prepared = prepare(parallel_walls([(0.5, 100)], storeys=[{"name": "ground", "height_m": 10.0}]))
    at_floor = lateral_force_capacity(prepared, 3.0).ag / 1.4
    assert largest_safe_q(prepared, 1.01 * at_floor) == 6.0
    assert largest_safe_q(prepared, 0.99 * at_floor) < 3.0


@pytest.fixture(scope="module")
def cube_house(tmp_path_factory):
    """The results, and the q-factor table with a row for each variant."""
    results = pushover.run("cube-house", tmp_path_factory.mktemp("cube"), tables_only=True, jobs=1)
    return results, results.q_factors(by=list(results.axes))


def test_the_lateral_force_method_at_the_advised_q_is_safe_in_every_cube_house(cube_house):
    """A group's advice is the least of its variants', so each variant's own is the hardest case."""
    results, table = cube_house
    advised = table.set_index("governing_variant")["q_recommended"]
    by_pushover = results.summary.set_index("variant")["ag_pushover_ms2"]
    assert len(advised.dropna()) == 24
    for variant in read_study("cube-house"):
        method = lateral_forces_at(variant.building(), advised[variant.name])
        assert method["ag_capacity_ms2"] <= by_pushover[variant.name], variant.name


def test_the_limit_is_the_last_safe_q(cube_house):
    results, _ = cube_house
    row = results.variants.nsmallest(1, "q_lateral_limit").iloc[0]
    building = read_study("cube-house").named(row["variant"]).building()
    safe, unsafe = (lateral_forces_at(building, row["q_lateral_limit"] + more) for more in (0.0, 0.01))
    assert safe["alpha"] <= results.summary.loc[row.name, "alpha_u"] < unsafe["alpha"]


def test_the_table_advises_no_less_for_a_confined_cube_house_than_for_a_plain_one(cube_house):
    advised = cube_house[0].q_factors().pivot(index="thickness", columns="ties", values="q_recommended")
    assert (advised["confined"] >= advised[["no ring beam", "ring beam"]].max(axis=1)).all()


@pytest.mark.xfail(strict=True, reason="under a stiff floor, a plain house supplies more than the code's 2.0")
def test_nor_does_it_floor_by_floor(cube_house):
    advised = cube_house[1].pivot(index=["thickness", "floor"], columns="ties", values="q_recommended")
    assert (advised["confined"] >= advised[["no ring beam", "ring beam"]].max(axis=1)).all()
