"""Curves as other programs write them, and curves that would be misread.

Each holds the curve of docs/assess.md, whose hand calculation gives 620 kN, T* = 0.161 s and alpha_u = 1.634.
"""

import json
import shutil
from pathlib import Path

import pytest
from pytest import approx

CURVES = Path(__file__).parents[2] / "cases" / "faults" / "curves"
PLAIN = [(0, 0), (1, 300), (2, 480), (4, 600), (8, 620), (12, 560), (14, 440)]
WORKED = (620, 0.1609, 1.634)
KN_MM = ("--displacement-unit", "mm", "--force-unit", "kN")


@pytest.fixture
def assess(cli, tmp_path):
    """Call `assess("plain.csv", *options)`, or give the points. The result has `rows` if any were printed."""

    def run(curve, *options, header="d [mm],V [kN]"):
        file = CURVES / curve if isinstance(curve, str | Path) else tmp_path / "curve.csv"
        if isinstance(curve, list):
            file.write_text("\n".join([header, *(",".join(map(str, point)) for point in curve)]))
        usual = ("--masses-t", "120,80", "--shape", "0.5,1", "--ag-g", "0.14", "--ground", "C", "--json")
        result = cli("assess", file, *usual, *options)
        result.rows = json.loads(result.stdout or "[]")
        return result

    return run


def figures(result):
    (row,) = result.rows
    return approx((row["peak_shear_kn"], row["t_star_s"], row["alpha_u"]), rel=1e-3)


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("plain.csv", ()),
        ("units-row.csv", ()),
        ("kgf.csv", ()),
        ("rows.csv", ()),
        ("x-and-y.csv", ("--columns", "1,2")),
        ("x-and-y.csv", ("--columns", "Push X d,Push X V")),
        ("drift.csv", ("--height-m", "5")),
        ("abaqus.rpt", ("--displacement-unit", "m", "--force-unit", "N")),
        ("disp.out", ("--reactions", CURVES / "reactions.out", *KN_MM)),
        ("disp.out", ("--reactions", CURVES / "reactions.out", "--columns", "2,2+3+4", *KN_MM)),
    ],
)
def test_the_worked_curve_as_other_programs_write_it(assess, file, options):
    result = assess(file, *options)
    assert figures(result) == WORKED
    assert (result.exit_code, result.rows[0]["warnings"]) == (0, [])


def test_the_second_of_two_curves_side_by_side(assess):
    assert assess("x-and-y.csv", "--columns", "3,4").rows[0]["peak_shear_kn"] == 310


def test_reactions_in_the_curves_own_file_are_summed(assess):
    points = [(d, -0.25 * v, -0.75 * v / 9.80665) for d, v in PLAIN]
    assert figures(assess(points, "--columns", "d,A+B", header="d [mm],A [kN],B [tonf]")) == WORKED


def test_recorder_files_without_a_time_column(assess, tmp_path):
    (tmp_path / "d.out").write_text("".join(f"{d}\n" for d, _ in PLAIN))
    (tmp_path / "r.out").write_text("".join(f"{-v / 2} {-v / 2}\n" for _, v in PLAIN))
    assert figures(assess(tmp_path / "d.out", "--reactions", tmp_path / "r.out", *KN_MM)) == WORKED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("30 -300\n48 -480\n", "has 2 rows, but"),
        ("".join(f"{v / 10} {-v} 900\n" for _, v in PLAIN[1:]), "vertical reactions"),
        ("".join(f"{v} {-v}\n" for _, v in PLAIN[1:]), "which column is the control point's"),
    ],
)
def test_reactions_that_do_not_fit_are_refused(assess, tmp_path, text, message):
    (tmp_path / "r.out").write_text(text)
    result = assess("disp.out", "--reactions", tmp_path / "r.out", *KN_MM)
    assert (result.exit_code, message in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        ("x-and-y.csv", (), '"Push Y d [mm]" (3)'),
        ("drift.csv", (), "--height-m"),
        ("drift.csv", ("--displacement-unit", "mm"), "--height-m"),
        ("drift.csv", ("--height-m", "5000"), "must lie between"),
        ("plain.csv", ("--height-m", "5"), "is no drift"),
        ("plain.csv", ("--columns", "1,2+2"), "different columns"),
        ("plain.csv", ("--control-mass", "3"), "between 1 and 2"),
    ],
)
def test_a_needed_option_is_named(assess, file, options, message):
    result = assess(file, *options)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_a_one_that_is_not_last_in_the_shape_is_ambiguous(assess):
    """By hand, control at the top gives m* = 153.3 t, gamma = 1.408; at the foot, 460 t and 0.469."""
    three = ("plain.csv", "--masses-t", "120,80,60", "--ag-g", "0.2", "--shape")
    doubtful = assess(*three, "1,2,3")
    assert (doubtful.exit_code, doubtful.rows[0]["passes"]) == (3, None)
    assert "--shape is ambiguous" in doubtful.stderr
    for control, expected in (("3", (153.33, 1.408, False)), ("1", (460, 0.4694, True))):
        (row,) = assess(*three, "1,2,3", "--control-mass", control).rows
        assert (row["m_star_t"], row["gamma"], row["passes"]) == approx(expected, rel=1e-3)
    assert assess(*three, "2,4,6").rows[0]["m_star_t"] == approx(153.33, rel=1e-3)
    (agreed,) = assess(*three, "1,2,3", "--ag-g", "0.05").rows
    assert (agreed["passes"], agreed["m_star_t"]) == (True, 460)
    assert "--shape is ambiguous" in agreed["warnings"][0]


@pytest.mark.parametrize("masses", ["120,80", "0.6,0.4"])  # the second would give a likely period
def test_swapped_columns_get_no_verdict(assess, masses):
    result = assess("force-first.out", *KN_MM, "--ag-g", "0.3", "--masses-t", masses)
    assert (result.exit_code, result.rows[0]["passes"]) == (3, None)
    assert "column order" in result.stderr and "--columns 2,1" in result.stderr


def test_swapped_columns_in_their_right_order(assess):
    (row,) = assess("force-first.out", *KN_MM, "--ag-g", "0.3", "--columns", "2,1").rows
    assert (row["passes"], row["alpha_u"]) == (False, approx(0.64, abs=0.005))


@pytest.mark.parametrize(
    "slip", [("--masses-t", "120000,80000"), ("--displacement-unit", "m"), ("--force-unit", "MN")]
)
def test_an_implausible_period_gets_no_verdict(assess, slip):
    result = assess("plain.csv", *slip)
    assert (result.exit_code, result.rows[0]["passes"], result.rows[0]["alpha_u"]) == (3, None, None)
    assert "implausible" in result.rows[0]["reason"]


def test_a_late_spike_hides_no_softening(assess):
    (row,) = assess("late-spike.csv", "--ag-g", "0.3").rows
    assert (row["passes"], row["alpha_u"]) == (False, approx(1.634 * 0.14 / 0.3, rel=1e-3))
    assert "row 10" in row["warnings"][0]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "points",
    [
        [*PLAIN, (17, 2600), (18, 9000), (19, 1e5)],
        [*PLAIN, (17, -1e6)],
        [*PLAIN, (-5000, -3)],
        [*PLAIN, (16, 100), (3, 500)],
        [*PLAIN, (3, 500), (16, 100), (18, 90)],
        [*PLAIN, (15, 5000), (16, 100), (17, 90), (18, 90), (19, 80)],
        [*PLAIN, (1e30, 1e40)],
        [*PLAIN, (16, float("nan"))],
        [*PLAIN[:5], (10, 5900), *PLAIN[5:]],
    ],
)
def test_a_wild_row_is_left_out_with_a_warning(assess, points, sign):
    result = assess([(sign * d, sign * v) for d, v in points])
    assert figures(result) == WORKED
    assert "wild" in result.rows[0]["warnings"][0]


def test_a_long_diverged_tail_does_not_make_the_curve_noise(assess):
    (row,) = assess(PLAIN + [(15 + step, 3000 + 100 * step) for step in range(8)]).rows
    assert row["alpha_u"] == approx(1.634, rel=1e-3)
    assert "counts on 620 kN" in row["warnings"][0]


def test_nan_within_the_push_is_refused(assess):
    result = assess([*PLAIN[:3], (3, "nan"), *PLAIN[3:]])
    assert (result.exit_code, "row 5: holds NaN" in result.stderr) == (2, True)


@pytest.mark.parametrize("last", [(500, 100), (90, 400), (900, 600)])
def test_a_step_that_runs_away_adds_nothing_to_du(assess, last):
    (row,) = assess([*PLAIN[:6], last]).rows
    assert row["du_uls_mm"] == approx(0.75 * 12)
    assert f"from 12 to {last[0]} mm" in row["warnings"][0]


def test_a_backbone_of_few_long_steps_is_taken_as_it_is(assess):
    (row,) = assess([(0, 0), (1, 400), (3, 600), (43, 360)]).rows
    assert (row["du_uls_mm"], row["warnings"]) == (approx(0.75 * 23), [])


@pytest.mark.parametrize("sway", [0.8, -0.8, 3, -20])
def test_sway_under_gravity_is_no_part_of_the_push(assess, sway):
    result = assess([(0, 0), (sway / 2, 1e-9), *((d + sway, v) for d, v in PLAIN)])
    assert figures(result) == WORKED
    assert f"{abs(sway)} mm off the origin" in result.stderr


@pytest.mark.parametrize("sway", [0.8, 3, -0.8])
def test_sway_shows_in_a_recorder_file_that_has_no_unloaded_row(assess, sway):
    points = [(0.25, 75), (0.5, 150), *PLAIN[1:]]
    assert figures(assess([(d + sway, v) for d, v in points])) == WORKED


def test_a_plot_replaces_no_input_and_no_file_that_was_not_named(assess, tmp_path):
    shutil.copy(CURVES / "plain.csv", source := tmp_path / "curve.svg")
    assert assess(source, "--plot", source).exit_code == 2
    assert source.read_bytes() == (CURVES / "plain.csv").read_bytes()
    both, mine = PLAIN + [(-d, -v) for d, v in PLAIN], tmp_path / "c-negative.svg"
    mine.write_text("mine")
    assert (assess(both, "--plot", tmp_path / "c.svg").exit_code, mine.read_text()) == (2, "mine")
    mine.unlink()
    assert [assess(both, "--plot", tmp_path / "c.svg").exit_code for _ in range(2)] == [0, 0]
