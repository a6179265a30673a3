"""The range of alpha_u, against the single wall by hand."""

import math

import pytest
from pytest import approx

import pushover
from cases.schema.properties import wall_masonry
from pushover.analysis import analyse, firmness
from results.notes import note
from tests.pushover.interop.tremuri.conftest import SITE
from tests.pushover.interop.tremuri.test_tremuri_mechanics import CANTILEVER

WALL = [(2, 100)]
FIRM = {"firmness": True}


def alpha_u_by_hand(factor, ag=1.4):
    """The single wall with fm times a factor: 11,905 kN/m, T* 0.26 s on the plateau, capacity 22.5 mm."""
    mass, stiffness = 200 / 9.81, 11_905
    strength = 200 * (1 - 200 / (0.85 * 3000 * factor * 0.6)) / 3
    period = 2 * math.pi * math.sqrt(mass / stiffness)
    q_available = 1 + (0.0225 * stiffness / strength - 1) * period / 0.6
    return q_available / (2.5 * 1.15 * ag * mass / strength)


def test_the_range_of_the_single_wall(parallel_walls):
    result = analyse(parallel_walls(WALL), alone=True)
    assert result.firmness == approx((alpha_u_by_hand(0.95), alpha_u_by_hand(1.05)), rel=1e-4)
    assert not [warning for warning in result.coded_warnings if "firm" in warning.code]


@pytest.mark.parametrize(
    ("key", "alone", "found"), [(None, False, False), (True, False, True), (False, True, False)]
)
def test_the_input_overrides_the_default(parallel_walls, key, alone, found):
    assert bool(analyse(parallel_walls(WALL, analysis={"firmness": key}), alone=alone).firmness) == found


def test_a_masonry_with_its_own_confidence_factor_is_scaled_too(parallel_walls):
    brick = {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500, "confidence_factor": 1.2}
    weaker = firmness.with_strengths_scaled(parallel_walls(WALL, masonry={"brick": brick}), 0.95)
    masonry = wall_masonry(weaker, weaker.wall_types["plain"])
    assert (masonry.fm, masonry.tau0, masonry.e) == approx((2375, 79.167, 1.5e6), rel=1e-4)


def test_a_range_across_one_is_a_warning(parallel_walls):
    site = {"ag_ms2": 1.001 * alpha_u_by_hand(1.0, ag=1.0), "ground": "C"}
    warning = analyse(parallel_walls(WALL, analysis=FIRM, site=site)).coded_warnings[0]
    assert warning.code == "verdict-not-firm"
    assert warning.values["cause"] == note("no-event-differs", analysis="mass +X e=0")


def test_a_change_of_failure_mode_is_named(parallel_walls):
    """With tau0 35 kPa the wall cracks at 21 sqrt(1 + 333.3 / 52.5) = 56.9 kN, just before it would rock.

    At 37 kPa it rocks, but 5 % less cracks it, which halves its drift limit: 15 mm in place of 30.
    """
    brick = {"fm_mpa": 3.0, "tau0_mpa": 0.037, "e_mpa": 1500, "g_mpa": 500}
    result = analyse(parallel_walls(WALL, analysis=FIRM, masonry={"brick": brick}))
    assert result.coded_warnings[0].code == "alpha-u-not-firm"
    assert (
        'ends at 30.0 mm with the bending failure of "w0, ground, pier 1"; with masonry 5 % weaker, at '
        '15.0 mm with the shear failure of "w0, ground, pier 1"'
    ) in result.warnings[0]


def test_an_analysis_that_does_not_govern_now_is_pushed_again(parallel_walls):
    """Along Y stands a wall that is safer as given, but whose drift limit halves in the weaker copy."""
    masonry = {
        name: {"fm_mpa": 3.0, "tau0_mpa": tau0, "e_mpa": e, "g_mpa": e / 3}
        for name, tau0, e in (("brick", 0.1, 1000), ("soft", 0.037, 1500))
    }
    types = {name: {"masonry": name, "thickness_m": 0.3, "weight_kn_m2": 0} for name in masonry}
    building = parallel_walls(WALL, analysis=FIRM | {"directions": ["+X", "+Y"]})
    values = building.model_dump() | {"masonry": masonry, "wall_types": types}
    first = values["walls"][0]
    values["walls"] = [
        first | {"type": "brick"},
        first | {"name": "y", "type": "soft", "from_m": (5, 3), "to_m": (5, 5)},
    ]
    result = analyse(type(building)(**values))
    along_x, along_y = (one.assessment.alpha_u for one in result.pushovers)
    assert along_x < along_y
    assert result.firmness.alpha_u_low < 0.8 * along_x
    assert result.coded_warnings[0].values["cause"].values["analysis"] == "mass +Y e=0"


def test_a_weaker_copy_that_is_crushed_has_no_capacity(parallel_walls):
    """The wall carries 1,500 kN and crushes at 1,530."""
    result = analyse(parallel_walls([(2, 750)], analysis=FIRM))
    assert result.firmness.alpha_u_low == 0 < result.firmness.alpha_u_high
    assert 'does not carry its own weight: wall "w0" is crushed' in result.warnings[0]


def test_a_copy_that_does_not_converge_leaves_the_range_unknown(parallel_walls, monkeypatch):
    push = firmness.push
    monkeypatch.setattr(firmness, "push", lambda *given: push(*given)._replace(stop="not-converged"))
    result = analyse(parallel_walls(WALL, analysis=FIRM))
    assert result.firmness is None and result.pushovers[0].assessment
    assert result.coded_warnings[0].code == "firmness-unknown"


def test_a_tremuri_model_has_the_same_range(tmp_path):
    (tmp_path / "wall.txt").write_text(CANTILEVER)
    (tmp_path / "site.toml").write_text(
        f'{SITE}[analysis]\npiers = "beam"\ncracked_stiffness = 0.5\nfirmness = true\n'
    )
    results = pushover.run(tmp_path / "wall.txt", tmp_path / "out", site=tmp_path / "site.toml", jobs=1)
    expected = (alpha_u_by_hand(0.95), alpha_u_by_hand(1.05))
    assert results.variant().firmness == approx(expected, rel=1e-4)
    assert results.summary.loc[0, ["alpha_u_low", "alpha_u_high"]].tolist() == approx(expected, rel=1e-4)
    assert "<b>1.81 to 1.82</b>" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
