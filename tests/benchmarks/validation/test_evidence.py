"""A few quick cases of limit analysis, the continuum and the stone walls; and the page that holds them."""

import pytest
from pytest import approx

from benchmarks.validation import __main__ as command
from benchmarks.validation import limit_analysis, stone_walls
from benchmarks.validation.generator import generated_building
from cases.reading import read_building
from cases.study.variants import read_study
from macroelements.laws import spandrel

CUBE_HOUSE = {variant.name: variant for variant in read_study("cube-house")}


def test_the_linear_programme_finds_the_single_walls_strength():
    """By hand, 200 x (1 - 200/1530)/3."""
    assert limit_analysis.compare(read_building("single-wall"))[0].optimum == approx(57.952, rel=1e-5)


@pytest.mark.parametrize(
    "source", ["30 cm, no ring beam, timber", "38 cm, ring beam, joists", "38 cm, confined, rigid", 0, 1, 3]
)
def test_the_plateau_is_the_collapse_load(source):
    building = CUBE_HOUSE[source].building() if source in CUBE_HOUSE else generated_building(source)
    comparisons = limit_analysis.compare(building, slice(1, None, 13))
    assert comparisons
    for plateau, optimum, stop in comparisons:
        assert (plateau, stop) == (approx(optimum, rel=limit_analysis.TARGET), "displacement-limit")


def test_limit_analysis_notices_a_wrong_strength_in_the_engine(monkeypatch):
    diagonal_shear = spandrel.diagonal_shear
    monkeypatch.setattr(spandrel, "diagonal_shear", lambda *values: 0.5 * diagonal_shear(*values))
    (comparison,) = limit_analysis.compare(CUBE_HOUSE["38 cm, no ring beam, rigid"].building(), slice(1))
    assert comparison.difference < -limit_analysis.TARGET


@pytest.fixture
def continuum():
    pytest.importorskip("skfem")
    from benchmarks.validation import continuum

    return continuum


def test_the_continuum_and_the_frame_give_beam_theory_for_a_slender_wall(continuum):
    """0.5 m long and 3 m high: 1/(H^3/(3 E I) + 1.2 H/(G A))."""
    wall = continuum.Wall(0.5, [[]])
    beam = 1 / (27 / (3 * 1.75e6 * 0.38 * 0.5**3 / 12) + 3.6 / (7e5 * 0.19))
    assert continuum.continuum_stiffness(wall, 8) == approx((beam, beam), rel=0.01)
    assert continuum.frame_stiffness(wall, tied=True) == approx(beam)


@pytest.mark.parametrize("name", ["Two windows", "Two storeys, staggered"])
def test_the_frame_stays_near_the_continuum(continuum, name):
    """The bound is no target: it guards the agreement that the validation page reports."""
    wall = continuum.WALLS[name]
    frame = [continuum.frame_stiffness(wall, tied=tied) for tied in (True, False)]
    assert frame == approx(continuum.continuum_stiffness(wall, 4), rel=0.2)


@pytest.mark.parametrize("piers", ["beam", "macroelement"])
def test_the_stone_walls(shared_data, piers):
    """Laboratory tests compiled by Vanin, Zaganelli, Penna and Beyer (2017), doi:10.5281/zenodo.812145."""
    walls = stone_walls.predicted(shared_data / "stone-walls" / "stone_walls.csv", piers=piers)
    assert walls["peak"].count() == 103
    assert 0.85 <= walls["peak"].median() <= 1.05
    assert walls["peak"].std() / walls["peak"].mean() <= 0.20
    for mode in ("shear", "bending"):
        assert (walls["mode"][walls["measured_mode"] == mode] == mode).mean() >= 0.7


def test_rerunning_one_section_keeps_the_others(tmp_path):
    page = tmp_path / "validation.md"
    command.rewrite(page, "robustness", "## Slow\n\nfigures")
    command.rewrite(page, "scope", "stale")
    assert command.main(["scope"], page) == 0
    text = page.read_text(encoding="utf-8")
    assert "stale" not in text
    assert text.index("# Validation") < text.index("## Slow\n\nfigures\n")


def test_a_section_without_its_data_keeps_its_text_and_fails_the_command(tmp_path, monkeypatch, capsys):
    page = tmp_path / "validation.md"
    command.rewrite(page, "stone_walls", "## Earlier")
    monkeypatch.setattr(stone_walls, "DATA", tmp_path / "absent.csv")
    assert command.main(["stone_walls"], page) == 1
    assert "## Earlier" in page.read_text(encoding="utf-8")
    assert "absent.csv" in capsys.readouterr().err
