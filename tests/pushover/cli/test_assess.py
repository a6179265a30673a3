import json
import math
import re

import pytest

from results.tables.columns import ANALYSIS_COLUMNS

SOFTENING = [(0, 0), (1, 300), (2, 480), (4, 600), (8, 620), (12, 560), (14, 440)]
MIRRORED = [(-d, -v) for d, v in SOFTENING]
OPTIONS = ("--masses-t", "120,80", "--shape", "0.5,1", "--ag-g", "0.14", "--ground", "c")


@pytest.fixture
def assess(cli, tmp_path):
    def run(points, *options, header="d [mm],V [kN]"):
        file = tmp_path / "curve.csv"
        file.write_text("\n".join([header, *(",".join(map(str, point)) for point in points)]))
        return cli("assess", file, *OPTIONS, *options)

    return run


def rows(result):
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("ntc2008", (461.62, 1.8555, 0.1490, 1.0145, 2.499, 13.067, 2.0958)),
        ("ntc2018", (461.62, 1.8555, 0.1490, 1.0145, 2.499, 0.75 * 13.067, 1.7571)),
        ("ec8", (487.14, 2.2811, 0.1609, 1.0016, 2.920, 0.75 * 13.067)),
    ],
)
def test_the_softening_curve_gives_the_hand_calculation(assess, rules, expected):
    """EN 1998-1 Annex B by hand: m* = 140 t, gamma = 140/110, and 80 % of the peak at 12 + 2 x 64/120 mm."""
    (row,) = rows(assess(SOFTENING, "--rules", rules, "--json"))
    columns = ("fy_star_kn", "dy_star_mm", "t_star_s", "q_star", "dmax_uls_mm", "du_uls_mm", "alpha_u")
    assert [row[column] for column in columns[: len(expected)]] == pytest.approx(expected, rel=5e-4)
    assert (row["gamma"], row["m_star_t"], row["stop"]) == (pytest.approx(140 / 110), 140, "strength-drop")
    assert set(ANALYSIS_COLUMNS) <= set(row)
    if rules == "ntc2018":
        assert row["alpha_e"] == pytest.approx(2 * 0.9857, rel=5e-4)  # at half the acceleration


@pytest.mark.parametrize(
    ("points", "directions"),
    [
        (MIRRORED, ["-X"]),
        (MIRRORED[::-1], ["-X"]),
        (SOFTENING[1:], ["+X"]),
        (SOFTENING[:1] * 3 + SOFTENING, ["+X"]),
        ([(d, -v) for d, v in SOFTENING], ["+X"]),
        ([(d + 0.4, v) for d, v in SOFTENING], ["+X"]),
        ([(d - 0.4, v) for d, v in SOFTENING], ["+X"]),
        (MIRRORED[:0:-1] + SOFTENING, ["+X", "-X"]),
        (MIRRORED[:0:-1] + SOFTENING[1:], ["+X", "-X"]),
        (MIRRORED + SOFTENING, ["+X", "-X"]),
        (SOFTENING[1:] + MIRRORED[1:], ["+X", "-X"]),
        ([(d - 0.4, v) for d, v in MIRRORED[:0:-1] + SOFTENING], ["+X", "-X"]),
    ],
)
def test_the_same_curve_written_another_way(assess, points, directions):
    (clean,) = rows(assess(SOFTENING, "--json"))
    found = rows(assess(points, "--json"))
    assert [row["direction"] for row in found] == directions
    for row in found:
        assert (row["alpha_u"], row["t_star_s"]) == pytest.approx((clean["alpha_u"], clean["t_star_s"]))


def test_units_come_from_the_header_or_the_options_and_are_never_guessed(assess):
    clean = rows(assess(SOFTENING, "--json"))[0]["alpha_u"]
    si = [(step, 1000 * v, d / 1000) for step, (d, v) in enumerate(SOFTENING)]
    assert rows(assess(si, "--json", header="step,Base shear (N),roof_m"))[0]["alpha_u"] == pytest.approx(
        clean
    )
    given = ("--displacement-unit", "m", "--force-unit", "N", "--json")
    assert rows(assess(si, *given, "--columns", "3,2", header=""))[0]["alpha_u"] == pytest.approx(clean)
    assert "--columns" in assess(si, *given, header="").stderr
    result = assess(SOFTENING, header="displacement,force")
    assert (result.exit_code, "states no unit" in result.stderr) == (2, True)


def test_a_vertical_drop_ends_the_curve_where_it_stands(assess):
    (row,) = rows(assess([(0, 0), (2, 600), (9, 600), (9, 200), (15, 200)], "--rules", "ntc2008", "--json"))
    assert (row["du_uls_mm"], row["fy_star_kn"]) == pytest.approx((9, 600 * 110 / 140))


def test_a_curve_that_never_drops_gets_a_note(assess):
    (row,) = rows(assess(SOFTENING[:5], "--json"))
    assert (row["stop"], row["du_uls_mm"]) == ("displacement-limit", pytest.approx(6))
    assert "never falls" in row["notes"][0]


@pytest.mark.parametrize("start", [[(0.1, 0), (0.3, 2)], [(0.02, 20), (0.01, 5), (0.03, -2)]])
def test_a_soft_or_noisy_start_does_not_end_the_curve(assess, start):
    (row,) = rows(assess([(0, 0), *start, *SOFTENING[1:]], "--rules", "ntc2018", "--json"))
    assert (row["du_uls_mm"], row["t_star_s"]) == pytest.approx((0.75 * 13.067, 0.1490), rel=1e-3)


def test_a_real_fall_before_the_peak_counts(assess):
    (row,) = rows(assess([(0, 0), (2, 500), (4, 500), (4, 300), (9, 620), (12, 400)], "--json"))
    assert (row["du_uls_mm"], row["peak_shear_kn"]) == pytest.approx((3, 620))
    assert "counts on 500 kN" in row["warnings"][0]


def test_cycles_are_refused(assess):
    loops = [(0, 0), (2, 400), (0, -50), (-2, -400), (0, 50), (4, 600), (0, -90), (-4, -600)]
    result = assess(loops)
    assert (result.exit_code, "goes back and forth" in result.stderr) == (2, True)


def test_a_very_short_period_warns(assess):
    (row,) = rows(assess(SOFTENING, "--masses-t", "3,2", "--json"))
    assert "very short" in row["warnings"][0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--ag-g", "1.4"), "--ag-g 1.4 must lie between"),
        (("--rules", "ec9"), '--rules "ec9" must be one of'),
        (("--shape", "0,5,1"), "--masses-t has 2 values and --shape has 3"),
        (("--masses-t", "120,nan"), "give numbers"),
        (("--shape", "-1,1"), "m* = -40"),
    ],
)
def test_a_bad_option_is_named(assess, options, message):
    result = assess(SOFTENING, *options)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_site_file_and_a_plot_for_each_direction(cli, assess, tmp_path):
    expected = rows(assess(MIRRORED + SOFTENING, "--rules", "ntc2018", "--json"))
    site = tmp_path / "site.toml"
    site.write_text('site = { hungarian_zone = 4, ground = "C" }\nassessment.rules = "ntc2018"')
    options = (*OPTIONS[:4], "--site", site, "--json", "--plot", tmp_path / "c.svg")
    assert rows(cli("assess", tmp_path / "curve.csv", *options)) == expected
    assert sorted(file.name for file in tmp_path.glob("*.svg")) == ["c-negative.svg", "c.svg"]


def test_every_laboratory_envelope(cli, shared_data):
    """Curves of Vanin, Zaganelli, Penna and Beyer (2017). Peaks are taken from each file's second column."""
    files = sorted((shared_data / "stone-walls" / "envelopes").glob("*.csv"))
    assert len(files) == 119
    options = ("--masses-t", "20", "--ag-g", "0.14", "--ground", "C", "--json")
    for file in files:
        text = file.read_text(encoding="latin-1")
        forces = [float(force) for force in re.findall(r"(?m)^[-\d][^,;]*[,;]([^,;]+)", text)]
        peaks = [peak for peak in (max(forces), -min(forces)) if peak > 0.1 * max(forces)]
        result = cli("assess", file, *options)
        if "Ponte" in file.name:  # headed mm, but in metres
            assert (result.exit_code, "--displacement-unit m" in result.stderr) == (3, True)
            assert [(row["peak_shear_kn"], row["passes"]) for row in rows(result)] == [
                (p, None) for p in peaks
            ]
            result = cli("assess", file, *options, "--displacement-unit", "m")
        assert [row["peak_shear_kn"] for row in rows(result)] == peaks, file.name
        assert all(math.isfinite(row["alpha_u"] + row["alpha_e"]) for row in rows(result)), file.name
