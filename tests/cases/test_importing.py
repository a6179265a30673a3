"""The cube house is the same building from TOML, a workbook, CSV files and a drawing."""

import math
import re
import tomllib
import zipfile
from pathlib import Path

import openpyxl
import pytest

from cases.errors import InputError
from cases.reading import building_from, read_building
from cases.scaffold.inputs import from_drawing
from cases.scaffold.workbook_template import workbook_bytes
from cases.study.variants import read_study
from results.notes import as_note, sentence

ezdxf = pytest.importorskip("ezdxf")
FORMAT_1 = Path(__file__).with_name("format_1") / "building.toml"


@pytest.fixture
def book(house, write):
    path = write("house.xlsx", workbook_bytes(house))
    return path, openpyxl.load_workbook(path)


@pytest.fixture
def from_csv(house, house_text, write):
    walls = ["name;type;from_x_m;from_y_m;to_x_m;to_y_m"]
    openings = ["wall;at_m;width_m;sill_m;height_m"]
    for wall in house["walls"]:
        walls.append(";".join(map(str, [wall["name"], wall["type"], *wall["from_m"], *wall["to_m"]])))
        openings += [";".join(map(str, [wall["name"], *opening.values()])) for opening in wall["openings"]]
    write("walls.csv", "\r\n".join(walls))
    write("openings.csv", "\r\n".join(openings).replace(".", ","), "utf-16")
    rest = house_text[: house_text.index("[[walls]]")] + house_text[house_text.index("[[floors]]") :]
    return write("house.toml", f'walls = "walls.csv"\nopenings = "openings.csv"\n{rest}')


def drawn(path, lines, units=4):
    """Each line is a layer, points in the drawing's unit, and any further DXF attributes."""
    document = ezdxf.new(units=units)
    for layer, points, *more in lines:
        attributes = {"layer": layer, **(more[0] if more else {})}
        if len(points) == 2:
            document.modelspace().add_line(*points, dxfattribs=attributes)
        else:
            document.modelspace().add_lwpolyline(points, close=True, dxfattribs=attributes)
    document.saveas(path)
    return path


def plan_values(path, **options):
    starter = from_drawing(path, **options)
    return tomllib.loads(starter.files["building.toml"].decode()), "\n".join(
        sentence(as_note(note)) for note in starter.notes
    )


@pytest.fixture
def from_dxf(house, tmp_path):
    """The house drawn in mm, its spine in two pieces that fall short; then finished as a user would."""
    lines = []
    for wall in house["walls"]:
        (x0, y0), (x1, y1) = ([1000 * value for value in wall[key]] for key in ("from_m", "to_m"))
        if wall["name"] == "spine":
            lines += [("Walls", [(8, y0), (4000, y0)]), ("Walls", [(4003, y0), (10020, y0)])]
        else:
            lines.append(("WALLS", [(x0, y0), (x1, y1)]))
        for opening in wall["openings"]:
            parts = [opening["at_m"] / 10, (opening["at_m"] + opening["width_m"]) / 10]
            ends = [
                (x0 + part * (x1 - x0), y0 + part * (y1 - y0), 1000 * opening["sill_m"]) for part in parts
            ]
            lines.append(("OPENINGS", ends, {"thickness": 1000 * opening["height_m"]}))
    lines += [
        ("FLOORS_Y", [(1000 * x, 1000 * y) for x, y in floor["outline_m"]]) for floor in house["floors"]
    ]
    values, notes = plan_values(drawn(tmp_path / "plan.dxf", lines))
    assert re.findall(r"gap of (\d+) mm", notes) == ["3", "8", "20"]
    for part in ("walls", "floors"):
        values[part] = [
            got | {"name": own["name"]} for got, own in zip(values[part], house[part], strict=True)
        ]
    return house | {"walls": values["walls"], "floors": values["floors"]}


def test_the_cube_house_is_the_same_by_every_route(book, from_csv, from_dxf):
    house = read_building("cube-house")
    assert read_building(book[0]) == house
    assert read_building(from_csv) == house
    assert building_from(from_dxf) == house


def test_a_workbook_holds_every_key(write):
    values = tomllib.loads(FORMAT_1.read_text()) | {"name": "=1+1"}
    assert read_building(write("all.xlsx", workbook_bytes(values))) == building_from(values)


def test_a_workbook_retyped_as_text(book):
    path, workbook = book
    for sheet in workbook:
        for row in sheet.iter_rows():
            for cell in row:
                if cell.row == 1 or isinstance(cell.value, float):
                    cell.value = f" {cell.value} ".upper().replace(".", "," if cell.row > 1 else ".")
        sheet.insert_rows(1, 2)
        sheet["A1"] = "A title"
        sheet.title = sheet.title.replace("_", " ").title() + " "
    workbook.save(path)
    assert read_building(path) == read_building("cube-house")


def test_a_percentage_is_read_as_it_shows(book):
    path, workbook = book
    cell = next(value for key, value in workbook["assessment"] if key.value == "shear_drift_percent")
    cell.value, cell.number_format = 0.004, "0.0%"
    workbook.save(path)
    assert read_building(path).assessment.shear_drift_percent == 0.4


def test_a_sheet_of_variants_makes_a_study(book):
    path, workbook = book
    sheet = workbook.create_sheet("Variants")
    for row in (["name", "site.ag_g"], ["low", 0.08], ["high", 0.15]):
        sheet.append(row)
    workbook.save(path)
    assert {v.labels["case"]: v.building().site.ag_g for v in read_study(path)} == {"low": 0.08, "high": 0.15}


def test_a_fault_in_a_workbook_names_its_sheet_and_row(book):
    path, workbook = book
    workbook["openings"]["B3"] = 9
    workbook.save(path)
    with pytest.raises(InputError, match=r'sheet "openings", row 3, wall "street", opening 2: ends at 10\.8'):
        read_building(path)


def test_a_mistyped_sheet_is_not_passed_over(book):
    path, workbook = book
    workbook["openings"].title = "opennings"
    workbook.save(path)
    with pytest.raises(InputError, match='did you mean "openings"'):
        read_building(path)


def test_a_fault_in_a_csv_file_names_that_file(from_csv, write):
    write("openings.csv", "wall,at_m,width_m,sill_m,height_m\nyard,1,1200,0,2")
    with pytest.raises(InputError, match=r'openings\.csv: row 2, wall "yard", opening 1: width_m = 1200'):
        read_building(from_csv)


def test_a_workbook_that_unpacks_too_far_is_refused(book):
    with zipfile.ZipFile(book[0], "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/large.xml", bytes(21_000_000))
    with pytest.raises(InputError, match="the limit is 20 MB"):
        read_building(book[0])


SQUARE = [(0, 0), (6, 0), (6, 4), (0, 4)]


def test_a_turned_plan_of_polylines_rectangles_and_loose_floor_lines(tmp_path):
    def turned(points):
        return [(100 * (0.8 * x - 0.6 * y), 100 * (0.6 * x + 0.8 * y)) for x, y in points]

    lines = [("A-WALL", turned(SQUARE)), ("DOORS", turned([(2, -0.2), (3, -0.2), (3, 0.2), (2, 0.2)]))]
    lines += [("WINDOWS", turned([(x, 1), (x, 2.5)])) for x in (5.8, 6.2)]
    lines += [("floor", turned([SQUARE[i - 1], (SQUARE[i][0] + 0.01, SQUARE[i][1])])) for i in range(4)]
    values, _ = plan_values(drawn(tmp_path / "p.dxf", lines, units=0), unit="cm", layers={"a-wall": "walls"})
    building = building_from(values)
    assert [math.dist(wall.from_m, wall.to_m) for wall in building.walls] == pytest.approx([6, 4, 6, 4])
    found = [(o.at_m, o.width_m, o.sill_m) for wall in building.walls for o in wall.openings]
    assert found == [(2, 1, 0), (1, 1.5, 0.9)]
    assert set(building.floors[0].outline_m) == {wall.from_m for wall in building.walls}


def test_a_mirrored_block_is_drawn_where_it_stands(tmp_path):
    document = ezdxf.new("R2000", units=6)
    document.blocks.new("room").add_lwpolyline(SQUARE, close=True)
    document.modelspace().add_blockref("room", (10, 0), {"layer": "WALLS_fő", "xscale": -1})
    document.saveas(tmp_path / "p.dxf")
    walls = building_from(plan_values(tmp_path / "p.dxf")[0]).walls
    assert [wall.from_m for wall in walls] == [(10, 0), (4, 0), (4, 4), (10, 4)]
    assert walls[0].type == "fő"


@pytest.mark.parametrize(
    ("lines", "units", "message"),
    [
        ([("WALLS", SQUARE)], 0, "does not state its unit"),
        ([("WALLS", SQUARE)], 4, "read in mm, its longest wall is 0.006 m"),
        ([("FALAK", SQUARE)], 6, 'its layers are "FALAK"'),
        ([("WALLS", SQUARE), ("WALLS", [(0, 0.38), (6, 0.38)])], 6, "not as its two faces"),
        ([("WALLS", SQUARE), ("DOORS", [(2, 2), (3, 2)])], 6, "the line at [2, 2] m lies along no wall"),
        ([("WALLS", SQUARE), ("FLOORS", [(0, 0), (6, 0)])], 6, "no part of a closed outline"),
        ([("WALLS", [(0, 0, 0, 0, 0.5), (6, 0), (6, 4)])], 6, "a polyline with an arc"),
    ],
)
def test_a_drawing_that_would_be_misread_is_refused(tmp_path, lines, units, message):
    with pytest.raises(InputError, match=re.escape(message)):
        plan_values(drawn(tmp_path / "p.dxf", lines, units))
