"""Cells whose stored value is not what a spreadsheet shows: merged ones, and formulas never calculated."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

from cases.errors import InputError
from cases.reading import read_building

MERGED = Path(__file__).with_name("faults") / "workbooks" / "merged.xlsx"


def loads(path):
    return [wall.top_load_kn_m for wall in read_building(path).walls]


def test_a_value_merged_over_five_rows_holds_for_all():
    assert loads(MERGED) == [40] * 5


def test_merged_titles_headers_and_blank_rows_add_nothing(tmp_path):
    book = openpyxl.load_workbook(MERGED)
    walls = book["walls"]
    walls.unmerge_cells("H2:H6")
    walls.insert_rows(2)
    walls.insert_rows(1)
    walls["A1"] = "name"
    for block in ("A1:O1", "A2:A3", "H2:H3", "B4:B8", "C4:D4", "H4:H5", "A8:A9"):
        walls.merge_cells(block)
    book.save(tmp_path / "b.xlsx")
    assert loads(tmp_path / "b.xlsx") == [40, 40, 0, 0, 0]
    assert read_building(tmp_path / "b.xlsx").walls[:2] == read_building(MERGED).walls[:2]


def with_formula(path, saved, recalculate):
    with zipfile.ZipFile(MERGED) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v>40</v>", b"<f>8*5</f><v>%d</v>" % saved)
            new.writestr(name, content if recalculate else content.replace(b'fullCalcOnLoad="1"', b""))
    return path


def test_a_formula_saved_as_zero_to_be_calculated_on_opening_is_refused(tmp_path):
    with pytest.raises(InputError, match='sheet "walls": cell H2 holds a formula that was never calculated'):
        loads(with_formula(tmp_path / "b.xlsx", 0, recalculate=True))


@pytest.mark.parametrize(("saved", "recalculate"), [(40, True), (40, False), (0, False)])
def test_a_calculated_formula_counts_by_its_saved_value(tmp_path, saved, recalculate):
    assert loads(with_formula(tmp_path / "b.xlsx", saved, recalculate)) == [saved] * 5
