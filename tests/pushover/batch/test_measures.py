"""Studies with strengthening measures, from the file to the ranking."""

import pytest

import pushover
from cases.study.variants import read_study
from pushover.analysis import analyse

WALL = """
building = "single-wall"
[vary.site.calm]
site = { ag_ms2 = 0.3, ag_damage_ms2 = 0.15 }
[vary.site.severe]
site = { ag_ms2 = 5.0, ag_damage_ms2 = 2.5 }
[strengthening.measures]
grout = { kind = "grouting", factor = 1.5, cost = 2 }
"""
MEASURES = """
building = "apartment-house"
[vary.pushes.few]
analysis = { directions = ["+X", "+Y"], patterns = ["mass"], eccentricities = [0] }
[strengthening]
currency = "<EUR>"
[strengthening.measures]
struts = { kind = "gable-anchors", cost = 4 }
rods = { kind = "tie-rods", diameter_mm = 24, count = 2, cost = 21 }
anchors = { kind = "floor-anchors", anchorage_kn_m = 10, cost = 14 }
topping = { kind = "floor-topping", thickness_m = 0.05, concrete = "C20/25", weight_kn_m3 = 18, cost = 48 }
"""


def test_only_sets_that_pass_both_ways_are_ranked(tmp_path, cli):
    (tmp_path / "study.toml").write_text(MEASURES)
    run = cli("run", tmp_path / "study.toml", "-o", tmp_path)
    assert run.exit_code == 0
    results = pushover.open_results(tmp_path)
    table = results.strengthening.set_index("measures")
    assert len(table) == 16
    assert table["cost"].is_monotonic_increasing
    assert table.loc["struts + rods + topping", "cost"] == 4 + 21 + 48
    in_plane, outwards = table[["alpha_u", "alpha_e"]].min(axis=1) >= 1, table["out_of_plane_factor"] >= 1
    assert (in_plane & ~outwards).any()
    assert table["rank"].notna().equals(in_plane & outwards)
    assert table["rank"].dropna().tolist() == list(range(1, 1 + table["rank"].count()))
    headline = f"the cheapest that passes is {table['rank'].idxmin()}, for"
    assert headline in " ".join(run.stdout.split())
    page = (tmp_path / "report.html").read_text()
    assert headline in page
    assert "<EUR>" not in page
    failures = page.partition("What fails as built")[2].partition("What to do")[0]
    assert "In plane along Y, the ultimate limit state" in failures
    assert "Out of plane, wall &#34;west&#34;" in failures
    assert (tmp_path / "figures" / "cost.png").exists()


def test_each_building_gets_its_own_answer(tmp_path, cli):
    (tmp_path / "study.toml").write_text(WALL)
    printed = " ".join(cli("run", tmp_path / "study.toml", "-o", tmp_path, "--tables-only").stdout.split())
    calm, severe = printed.split("Strengthening of")[1:]
    assert "passes as built" in calm
    assert "none passes" in severe


def test_parting_walls_and_floors_by_storey_changes_no_result(tmp_path):
    """A factor of 1, and anchors too weak to matter in plane, only cut the walls and floors into pieces."""
    idle = (
        'a = { kind = "grouting", factor = 1, storeys = ["first"], cost = 0 }\n'
        'b = { kind = "floor-anchors", anchorage_kn_m = 0.1, storeys = ["ground"], cost = 0 }'
    )
    (tmp_path / "study.toml").write_text(MEASURES.partition("struts")[0] + idle)
    study = read_study(tmp_path / "study.toml")
    whole, walls_parted, parted = (analyse(study.variant(index).building()) for index in (0, 1, 3))
    assert len(parted.inputs["walls"]) == 2 * len(whole.inputs["walls"])
    for first, second in zip(whole.pushovers, parted.pushovers, strict=True):
        assert second.assessment.alpha_u == pytest.approx(first.assessment.alpha_u, rel=1e-6)
    factors = [sorted(one.check.safety_factor for one in each.mechanisms) for each in (whole, walls_parted)]
    assert factors[1] == pytest.approx(factors[0])
