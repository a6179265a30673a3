"""The plane-stress reference against statics, and a few small walls against the frame."""

import subprocess
import sys

import pytest
from pytest import approx

from benchmarks.validation.reference.__main__ import main
from benchmarks.validation.reference.cases import BLOCK, STONE, all_cases, wall, window
from benchmarks.validation.reference.closed_forms import closed_forms
from benchmarks.validation.reference.comparison import frame_peak
from benchmarks.validation.reference.model import build
from benchmarks.validation.reference.page import page_text
from benchmarks.validation.reference.push import push
from cases.reading import read_building

CASES, FORMS = all_cases(), closed_forms()


@pytest.mark.parametrize("name", FORMS)
def test_the_peak_is_that_of_statics(name):
    assert FORMS[name].reference(size=0.2) == approx(FORMS[name].shear, rel=0.06)


def test_a_closed_wall_is_as_stiff_as_a_timoshenko_beam():
    result = push(build(wall(STONE, 1, 300, height=5), "+X", 0.1), steps=2, drift_limit=1e-4)
    flexibility = 5**3 / (3 * 1500e3 * 0.3 / 12) + 1.2 * 5 / (500e3 * 0.3)
    assert 5 * result.drift[-1] / result.shear[-1] == approx(flexibility, rel=0.03)


def test_a_sliding_wall_does_not_rise():
    """Associated friction would lift it by 0.3 of its slip."""
    model = build(FORMS["Sliding on a closed joint"].building, "+X", 0.4)
    result, (mesh,) = push(model, drift_limit=0.02), model.walls
    assert abs((mesh.up @ result.movement).mean()) < 0.03 * (mesh.along @ result.movement).max()


def test_the_floor_loads_the_walls_across_its_span():
    """By hand: 90 kN of floor and 90 kN of wall on each flange, and 45 kN of web."""
    model = build(*CASES["Flanged wall"]._replace(size=0.5))
    web, *flanges = (-(mesh.up @ model.gravity) for mesh in model.walls)
    inside = (model.walls[0].mesh.p[0] % 3 != 0) & (model.walls[0].mesh.p[1] > 0)
    assert 0.8 * 45 < web[inside].sum() < 45
    assert [flange.sum() for flange in flanges] == approx(
        [180, 180], rel=0.03
    )  # less what stands on the ground


def test_a_mirrored_wall_pushed_the_other_way_is_as_strong():
    first, second = (wall(BLOCK, 4, 40, window(at), ring_beam="ring") for at in (0.8, 2.0))
    peak = push(build(first, "+X", 0.4)).peak
    assert push(build(second, "-X", 0.4)).peak == approx(peak, rel=0.01)
    assert push(build(second, "+X", 0.4)).peak != approx(peak, rel=0.03)


@pytest.mark.parametrize(
    "name", ["Squat wall, stone", "Squat wall, block", "Confined panel", "Slender confined panel"]
)
def test_the_frame_is_within_a_fifth(name):
    case = CASES[name]._replace(size=0.3)
    assert frame_peak(case) == approx(push(build(*case)).peak, rel=0.2)


def test_the_model_loads_no_code_of_the_frame():
    modules = "import sys, benchmarks.validation.reference.closed_forms; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", modules], capture_output=True, text=True, check=True
    ).stdout
    assert {name.partition(".")[0] for name in loaded.split()}.isdisjoint({"pushover", "macroelements"})


def test_what_the_model_would_leave_out_is_refused():
    with pytest.raises(ValueError, match="a tie rod"):
        build(wall(STONE, 3, 20, tie_rod={"diameter_mm": 20}), "+X", 0.5)
    with pytest.raises(ValueError, match=r"no wall stands along \+Y"):
        build(read_building("single-wall"), "+Y", 0.5)


def test_the_page_marks_a_miss():
    """The beam cannot stretch a tie-column, and falls far short."""
    name = "Slender confined panel"
    text = page_text({name: CASES[name]._replace(size=0.3)}, {})
    row = next(line for line in text.splitlines() if line.startswith(f"| {name} |"))
    assert [cell.startswith("**") for cell in row.split(" | ")[3::2]] == [False, True]


def test_a_drawing_overwrites_nothing(tmp_path):
    path = tmp_path / "wall.png"
    assert main(["--draw", "Slender wall, stone", str(path)]) == 0
    drawn = path.read_bytes()
    with pytest.raises(SystemExit):
        main(["--draw", "Squat wall, stone", str(path)])
    assert drawn.startswith(b"\x89PNG") and path.read_bytes() == drawn
