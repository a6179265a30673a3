"""`pushover piers`. Expected values are the hand calculations of the worked pier and the single wall."""

import csv
import json
import re
from pathlib import Path

import pytest
from pytest import approx

from pushover.analysis import single_pier

HEADER = "name,length_m,height_m,thickness_m,shear_span_m,axial_kn,fm_mpa,fv0_mpa,tau0_mpa,e_mpa,g_mpa"
WORKED = "worked,1.5,2.0,0.38,1.0,150,2.875,,0.075,1500,500"
ADDED = ("peak_shear_kn", "mode", "stiffness_kn_m", "ultimate_drift_percent")


@pytest.fixture
def table(tmp_path):
    def write(*lines, encoding="utf-8"):
        (tmp_path / "piers.csv").write_text("\n".join(lines) + "\n", encoding=encoding)
        return tmp_path / "piers.csv"

    return write


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("row", "rules", "expected"),
    [
        (WORKED, "ntc2018", (87.88, "shear", 39_747, 0.5)),
        (WORKED, "ec8", (87.88, "shear", 39_747, 4 / 3 * 0.4)),
        ("slides,1.5,2,0.38,1,150,2.875,0.16667,,1500,500", "ntc2018", (89.34, "shear", 39_747, 0.5)),
        ("rocks,1.5,2,0.38,1,150,2.875,,,1500,500", "ntc2018", (100.39, "bending", 39_747, 1.0)),
        ("rocks,1.5,2,0.38,1,150,2.875,,,1500,500", "ec8", (100.66, "bending", 39_747, 4 / 3 * 0.8 / 1.5)),
        ("cantilever,2,3,0.3,3,200,3,,0.1,1500,500", "ntc2018", (57.952, "bending", 11_905, 1.0)),
        # Mu/H0 = 173.86/4.5; uncracked, the top moves h^2 (3 H0 - h)/(6 E I) + 1.2 h/(G A) = 6.45e-5
        ("high,2,3,0.3,4.5,200,3,,0.1,1500,500", "ntc2018", (38.634, "bending", 7752, 1.0)),
        ("no modulus,2,3,0.3,3,200,3,,0.1,,", "ntc2018", (57.952, "bending", None, 1.0)),
        ("soft,2,3,0.3,3,200,3,,0.1,150,50", "ntc2018", (0.03 * 1190.5, "bending", 1190.5, 1.0)),
    ],
)
def test_a_pier_matches_its_hand_calculation(cli, table, row, rules, expected):
    (result,) = json.loads(cli("piers", table(HEADER, row), "--rules", rules, "--json").stdout)
    for column, value in zip(ADDED, expected, strict=True):
        assert result[column] == (approx(value, rel=3e-4) if isinstance(value, int | float) else value)


def test_the_example_in_the_manual(cli, table):
    page = (Path(__file__).parents[3] / "docs" / "piers.md").read_text(encoding="utf-8")
    rows = json.loads(cli("piers", table(re.search(r"```csv\n(.*?)```", page, re.S)[1]), "--json").stdout)
    assert len(rows) == 2
    for row in rows:
        assert "| {} | {:.2f} | {} | {:.0f} | {:.3f} |".format(row["name"], *map(row.get, ADDED)) in page


def test_a_spreadsheets_table_keeps_its_own_columns_as_text(cli, table, tmp_path):
    source = table(
        "Name;Length [mm];Height [cm];thickness_m;shear_span_m;Axial (kN);fm_mpa;tau0_mpa;e_mpa;Specimen",
        "=pillér;1500;200;0,38;1;150;2,875;0,075;;007",
        encoding="utf-16",
    )
    result = cli("piers", source, "-o", tmp_path / "new" / "out.csv")
    (row,) = rows_of(tmp_path / "new" / "out.csv")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "e_mpa is not given" in result.stderr
    assert (row["name"], row["length_m"], row["Specimen"], row["stiffness_kn_m"]) == (
        "'=pillér",
        "1.5",
        "007",
        "",
    )
    assert float(row["peak_shear_kn"]) == approx(87.88, rel=1e-4)


def test_an_output_can_be_pushed_again(cli, table, tmp_path):
    cli("piers", table(HEADER, WORKED), "-o", tmp_path / "out.csv")
    assert cli("piers", tmp_path / "out.csv").stdout == (tmp_path / "out.csv").read_text()


def test_a_pier_without_a_shear_strength_is_named(cli, table):
    result = cli("piers", table(HEADER, WORKED, "bare,1.5,2,0.38,1,150,2.875,,,1500,500"))
    assert result.stderr.startswith('warning: "bare": neither tau0_mpa nor fv0_mpa')


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ((HEADER,), "row 1: has no piers"),
        ((HEADER.replace("axial_kn", "load"), WORKED), 'needs a column for "axial_kn"'),
        ((HEADER.replace("tau0_mpa", "tau_mpa"), WORKED), 'did you mean "tau0_mpa"'),
        ((HEADER, WORKED.replace(",150,", ",-150,")), "compression is positive"),
        ((HEADER, WORKED, WORKED.replace(",150,", ",1500,")), "row 3: axial_kn = 1500 crushes the pier"),
        ((HEADER, WORKED.replace("0.38", "380")), "if it is in mm, write 0.38"),
        ((HEADER, WORKED.replace("1500,500", "500,1500")), "g_mpa = 1500 must be less than e_mpa"),
        ((HEADER, WORKED, WORKED, "Total,3,4,0.76,2,300,5.75,,0.15,3000,1000"), "row 4: holds the sums"),
        ((HEADER + ",mode", WORKED + ",shear"), 'rename yours, say to "measured_mode"'),
    ],
)
def test_a_bad_table_is_refused_and_nothing_is_written(cli, table, tmp_path, lines, message):
    result = cli("piers", table(*lines), "-o", tmp_path / "out.csv")
    assert result.exit_code == 2
    assert "piers.csv" in result.stderr and message in result.stderr
    assert not (tmp_path / "out.csv").exists()


def test_bad_options_are_refused(cli, table, tmp_path):
    source = table(HEADER, WORKED)
    for words in (("-o", source), ("-o", tmp_path / "out.xlsx"), ("--rules", "ec6")):
        assert cli("piers", source, *words).exit_code == 2
    assert source.read_text() == f"{HEADER}\n{WORKED}\n"


def test_a_push_that_does_not_finish_gives_no_numbers(cli, table, tmp_path, monkeypatch):
    monkeypatch.setattr(single_pier, "FARTHEST", 1e-4)
    assert cli("piers", table(HEADER, WORKED), "-o", tmp_path / "out.csv").exit_code == 3
    assert [rows_of(tmp_path / "out.csv")[0][column] for column in ADDED] == [""] * 4


@pytest.mark.parametrize(
    ("file", "peak", "said"),
    [
        # Diagonal cracking: 0.9 m2 x 75 kPa x sqrt(1 + 0.5/0.075) = 186.9 kN.
        ("greek-tau.csv", 186.9, ""),
        # Sliding on the compressed length: (1.5 l t fv0 + mu N)/(1 + 3 H0 t fv0/N) = 360/1.4 kN.
        ("greek-mu.csv", 257.1, 'column "μ [-]" is read as friction'),
        ("nan.csv", 87.88, '"NaN" in column e_mpa is taken as not given'),
        ("own-twice.csv", 87.88, 'not used: "V [kN]", "V [kN] (column 11)"'),
    ],
)
def test_symbols_gaps_and_repeats_in_a_table(cli, file, peak, said):
    result = cli("piers", Path(__file__).parents[2] / "cases" / "faults" / "piers" / file, "--json")
    (row,) = json.loads(result.stdout)
    assert row["peak_shear_kn"] == approx(peak, rel=3e-4)
    assert said in result.stderr
    assert [row[column] for column in row if column.startswith("V")] == ["80", "85"] * (
        file == "own-twice.csv"
    )


def test_mu_beside_a_column_of_friction_is_the_users_own(cli, table):
    result = cli("piers", table(HEADER + ",friction,μ,Mu [kNm]", WORKED + ",0.4,6.5,90"))
    assert 'not used: "μ", "Mu [kNm]"' in result.stderr
