import csv
import io

import openpyxl
import pandas as pd
from hypothesis import example, given
from hypothesis import strategies as st

from results.names import file_stems
from results.views import exports


def table(names):
    return pd.DataFrame({"=axis": names, "direction": "+X", "eccentricity_m": -0.5, "alpha_u": 1.23456})


def test_csv_runs_no_formula_and_keeps_numbers():
    names = ["=1+1", " @SUM(A1)", "-0.5", "a,b", "Északi főfal"]
    head, *rows = csv.reader(io.StringIO(exports.csv_text(table(names))))
    assert head[0] == "'=axis"
    assert [row[0] for row in rows] == ["'=1+1", "' @SUM(A1)", "-0.5", "a,b", "Északi főfal"]
    assert rows[0][1:] == ["+X", "-0.5", "1.23456"]


def test_workbook_stores_text_as_text(tmp_path, awkward_names):
    exports.write_workbook({"summary": table([*awkward_names, "#N/A"])}, tmp_path / "t.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx")["summary"]
    assert [cell.value for cell in sheet["A"]] == ["=axis", *awkward_names, "#N/A"]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert sheet["D2"].value == 1.23456


def test_markdown_escapes_markup():
    row = exports.markdown_text(table(["<b>a|$x_$\nb"])).splitlines()[2]
    assert row == r"| \<b\>a\|\$x\_\$ b | +X | -0.50 | 1.23 |"


def test_latex_escapes_commands():
    lines = exports.latex_text(table([r"\input{x} & $x_$ 5%"])).splitlines()
    assert lines[0] == r"\begin{tabular}{llrr}"
    assert lines[4] == r"\textbackslash{}input\{x\} \& \$x\_\$ 5\% & +X & -0.50 & 1.23 \\"


def test_file_names_are_plain_short_and_distinct(awkward_names):
    stems = file_stems([*awkward_names, "A\\B", "..", "ő" * 300])
    assert stems == ["script-b-x", "1-1", "x", "a-b", "x-2", "északi-főfal", "a-b-2", "unnamed", "ő" * 30]


@given(st.text(';=+-@" ,x1\t\n', max_size=8), st.sampled_from(["name", "direction"]))
@example("x;=1+1", "name")
def test_no_formula_splits_off_where_the_semicolon_parts_the_cells(text, column):
    lines = exports.csv_text(pd.DataFrame({"id": ["a"], column: [text], "z" + text: [-1.5]})).splitlines()
    assert len(lines) == 2
    for line in lines:
        assert not [cell for cell in line.split(";") if cell.lstrip('" ').startswith(tuple("=+-@"))]


def test_only_a_direction_is_left_bare_in_the_column_of_directions():
    assert exports.csv_text(pd.DataFrame({"direction": ["-Y", "=1+1"]})) == "direction\n-Y\n'=1+1\n"
