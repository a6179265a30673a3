"""Every reader answers damaged input with a result or with an InputError that names a file."""

import copy
import io
import math
import tomllib
import zipfile
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cases.errors import InputError
from cases.readers.curve_file import read_points
from cases.reading import building_from
from cases.scaffold.inputs import from_drawing
from cases.scaffold.workbook_template import workbook_bytes
from cases.schema.building import Site
from cases.study.variants import read_study
from pushover.assessment.imported import assess_points
from pushover.codes.rule_sets import RULE_SETS

BUILDING = (Path(__file__).with_name("format_1") / "building.toml").read_text()
VALUES = tomllib.loads(BUILDING)
FILES = {
    "study.toml": """building = "house.toml"
vary.case = "rows.csv"
[vary.a.one]
walls.south = { type = "tied", openings.1.at_m = 2 }
floor_types.joists.kind = "rigid"
[vary.a.two]
remove = ["walls.south.openings.1", "site.topography"]
""",
    "house.toml": 'walls = "walls.csv"\nopenings = "openings.csv"\n'
    + BUILDING[: BUILDING.index("[[walls]]")]
    + BUILDING[BUILDING.index("[[floors]]") :],
    "walls.csv": "name,type,from_m,to_x [mm],to_y_m,storeys\n"
    "south,tied,0 0,6000,0,ground;first\nb,tied,0 0,0,5,\n",
    "openings.csv": "wall;at;width_m;sill_m;height_m\n;[cm];;;\nsouth;100;1,2;0;2,1\n",
    "rows.csv": "name,site.ag_g,walls.b.top_load_kn_m,analysis.directions\nx,0.1,3,+X;-Y\ny,0.2,,\n",
}
CURVE = (
    "Test,A\nd,V,drift\n[mm],[kN],[%]\n-9,-80,-0.3\n-3,-95,-0.1\n0,0,0\n1.5,70,0.05\n6,100,0.2\n12,60,0.4\n"
)
SCRAPS = [
    *(bytes([byte]) for byte in b"\"',;.\n\t =[]{}#-09e\x00\xe9\xff"),
    *(b"", b"nan", b"1e999", b"1e-300", b"9" * 400, b"true", b"[[", b"\xef\xbb\xbf", b" mm", b"%"),
]
EDITS = st.lists(
    st.tuples(st.integers(0, 10**6), st.integers(0, 8), st.sampled_from(SCRAPS)), min_size=1, max_size=3
)
ANYTHING = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.sampled_from(["", "x", "ground", "rigid", 10**400]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["name", "kind", "a"]), inner)
    ),
    max_leaves=4,
)


def damaged(content, edits):
    for position, length, scrap in edits:
        at = position * 7919 % (len(content) + 1)
        content = content[:at] + scrap + content[at + length :]
    return content


@contextmanager
def result_or_named_error():
    try:
        yield
    except InputError as error:
        assert error.file and error.cause


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged")


def read_files(folder, name="", edits=()):
    for file, text in FILES.items():
        (folder / file).write_bytes(damaged(text.encode(), edits if file == name else ()))
    return [variant.building() for variant in read_study(folder / "study.toml")]


def test_the_undamaged_files_read(folder):
    assert len(read_files(folder)) == 4


@pytest.mark.parametrize("name", FILES)
@given(edits=EDITS)
def test_toml_and_csv(folder, name, edits):
    with result_or_named_error():
        read_files(folder, name, edits)


@settings(max_examples=400)
@given(st.lists(st.integers(0, 999), min_size=1, max_size=5), ANYTHING)
def test_any_value_anywhere(steps, value):
    values = table = copy.deepcopy(VALUES)
    for step in steps:
        parent, key = (
            table,
            (list(table) if isinstance(table, dict) else range(len(table)))[step % len(table)],
        )
        table = table[key]
        if not isinstance(table, dict | list):
            break
    parent[key] = value
    with suppress(InputError):
        building = building_from(values)
        assert building_from(building.model_dump()) == building


@pytest.fixture(scope="module")
def workbook():
    return workbook_bytes(VALUES)


@settings(max_examples=60)
@given(member=st.integers(0, 24), edits=EDITS)
def test_workbooks(folder, workbook, member, edits):
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(folder / "b.xlsx", "w") as new:
        for index, name in enumerate(old.namelist()):
            new.writestr(name, damaged(old.read(name), edits if index == member else ()))
    if member > index:
        (folder / "b.xlsx").write_bytes(damaged(workbook, edits))
    with result_or_named_error():
        read_study(folder / "b.xlsx").variant(0).building()


@pytest.fixture(scope="module")
def drawing():
    document = pytest.importorskip("ezdxf").new(units=6)
    for layer in ("WALLS", "FLOORS"):
        document.modelspace().add_lwpolyline(
            [(0, 0), (6, 0), (6, 4), (0, 4)], close=True, dxfattribs={"layer": layer}
        )
    document.modelspace().add_line((3, 0.01), (3, 4), {"layer": "WALLS"})
    document.modelspace().add_line((1, 0), (2, 0), {"layer": "DOORS"})
    document.write(text := io.StringIO())
    content = text.getvalue().encode()
    start, end = content.index(b"ENTITIES"), content.index(b"OBJECTS")
    return content[:start], content[start:end], content[end:]


@given(part=st.sampled_from([1, 1, 1, 0, 2]), edits=EDITS)
def test_drawings(folder, drawing, part, edits):
    parts = [damaged(text, edits if index == part else ()) for index, text in enumerate(drawing)]
    (folder / "p.dxf").write_bytes(b"".join(parts))
    with result_or_named_error():
        assert tomllib.loads(from_drawing(folder / "p.dxf").files["building.toml"].decode())["format"] == 1


def assert_assessed(path, rules):
    with suppress(InputError):
        for side in assess_points(
            read_points(path), 1.0, 20.0, Site(ag_g=0.14, ground="C"), RULE_SETS[rules]
        ):
            assert side.reason or math.isfinite(side.assessment.alpha_u + side.assessment.alpha_e)


@settings(max_examples=200)
@given(edits=EDITS, rules=st.sampled_from(list(RULE_SETS)))
def test_curve_files(folder, edits, rules):
    (folder / "c.csv").write_bytes(damaged(CURVE.encode(), edits))
    assert_assessed(folder / "c.csv", rules)


@settings(max_examples=300)
@given(
    points=st.lists(st.tuples(*[st.integers(-5, 9)] * 2), max_size=8), rules=st.sampled_from(list(RULE_SETS))
)
def test_curves_of_any_shape(folder, points, rules):
    (folder / "c.csv").write_text("d_mm,v_kn\n" + "".join(f"{d},{v}\n" for d, v in points))
    assert_assessed(folder / "c.csv", rules)
