"""Drawings that would be misread. Most show a box of four walls, 9 x 7 m; expected values are as drawn."""

import math
import re
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from cases.errors import InputError
from cases.reading import building_from
from cases.scaffold.inputs import from_drawing
from results.notes import as_note, sentence

ezdxf = pytest.importorskip("ezdxf", minversion="1.4")
PLANS = Path(__file__).with_name("faults") / "plans"
BOX = [(0, 0), (9, 0), (9, 7), (0, 7)]


def read(path, **options):
    starter = from_drawing(path, **options)
    building = building_from(tomllib.loads(starter.files["building.toml"].decode()))
    return building, "\n".join(sentence(as_note(note)) for note in starter.notes + starter.warnings)


def openings(building):
    return [(o.at_m, o.width_m, o.sill_m, o.height_m) for wall in building.walls for o in wall.openings]


def ring(space, points, layer="WALLS"):
    return space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})


def inset(gap, gap_y=None):
    y = gap_y or gap
    return [(gap, y), (9 - gap, y), (9 - gap, 7 - y), (gap, 7 - y)]


class Sheet:
    """A drawing in metres."""

    def __init__(self, path):
        self.path, self.document = path, ezdxf.new(units=6)
        self.space = self.document.modelspace()

    def line(self, start, end, layer="WALLS", **attributes):
        self.space.add_line(start, end, {"layer": layer, **attributes})

    def read(self, **options):
        self.document.saveas(self.path)
        return read(self.path, **options)


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path / "plan.dxf")


@pytest.fixture
def box(sheet):
    ring(sheet.space, BOX)
    return sheet


@pytest.mark.parametrize(
    ("file", "said"),
    [
        ("frozen.dxf", '"WALLS_demolished" are frozen or off'),
        ("invisible.dxf", 'invisible lines or blocks on the layers "WALLS"'),
        ("dimension.dxf", '"WALL-DIMS" are not read'),
    ],
)
def test_a_hidden_line_or_a_dimension_is_no_wall(file, said):
    building, notes = read(PLANS / file)
    assert len(building.walls) == 4
    assert said in notes and 'the layers "WALLS", "FLOORS" are read' in notes


def test_a_hidden_layer_is_read_when_it_is_named():
    building, _ = read(PLANS / "frozen.dxf", layers={"WALLS": "walls", "walls_demolished": "walls"})
    assert len(building.walls) == 5


@pytest.mark.parametrize(("state", "walls"), [("freeze", 4), ("off", 5)])
def test_a_block_on_a_hidden_layer(box, state, walls):
    """As in CAD, only a frozen layer hides the lines that have a layer of their own."""
    getattr(box.document.layers.add("OLD"), state)()
    box.document.blocks.new("b").add_line((4, 0), (4, 7), {"layer": "WALLS"})
    box.space.add_blockref("b", (0, 0), {"layer": "OLD"})
    assert len(box.read()[0].walls) == walls


def test_a_mirrored_window_keeps_its_sill_and_height():
    assert openings(read(PLANS / "mirrored-window.dxf")[0]) == [(1, 1.2, 1.2, 0.6), (4.8, 1.2, 1.2, 0.6)]


def test_a_window_block_whose_lines_have_their_own_layer():
    assert [each[:2] for each in openings(read(PLANS / "block-own-layer.dxf")[0])] == [(2, 1.2)]


def test_only_a_block_of_openings_lends_its_layer(box):
    box.document.blocks.new("table").add_line((4, 0), (4, 7), {"layer": "FURNITURE"})
    box.space.add_blockref("table", (0, 0), {"layer": "WALLS"})
    building, notes = box.read()
    assert (len(building.walls), '"FURNITURE" are not read' in notes) == (4, True)


@pytest.mark.parametrize(
    ("z", "attributes"),
    [
        (2.0, {"thickness": 1.2, "extrusion": (0, 0, -1)}),
        (2.0, {"thickness": -1.2}),
        (0.8, {"thickness": -1.2, "extrusion": (0, 0, -1)}),
    ],
)
def test_an_extrusion_that_points_down(box, z, attributes):
    box.line((2, 0, z), (3, 0, z), "WINDOWS", **attributes)
    assert openings(box.read()[0]) == [(2, 1, 0.8, 1.2)]


def test_a_scaled_block_within_a_turned_one(box):
    box.document.blocks.new("pane", base_point=(1, 0)).add_line((1, 0, 0.5), (2, 0, 0.5), {"thickness": 0.6})
    box.document.blocks.new("bay").add_blockref("pane", (1, 0), {"xscale": 1.5, "zscale": 2})
    box.space.add_blockref("bay", (9, 2), {"layer": "WINDOWS", "rotation": 90})
    assert openings(box.read()[0]) == [(3, 1.5, 1, 1.2)]


def test_the_hidden_states_of_a_dynamic_block(box):
    block = box.document.blocks.new_anonymous_block("U")
    for width, hidden in ((0.6, 1), (1.2, 0), (1.8, 1)):
        block.add_line((0, 0), (width, 0), {"invisible": hidden})
    box.space.add_blockref(block.name, (2, 0), {"layer": "WINDOWS"})
    assert [each[:2] for each in openings(box.read()[0])] == [(2, 1.2)]


@pytest.mark.parametrize("clipping", [True, False])
def test_a_clipped_block_is_read_as_it_shows(sheet, clipping):
    from ezdxf.xclip import XClip

    block = sheet.document.blocks.new("terrace")
    for layer in ("WALLS", "FLOORS"):
        ring(block, [(0, 0), (18, 0), (18, 7), (0, 7)], layer)
    block.add_line((9, 0), (9, 7), {"layer": "WALLS"})
    clip = XClip(sheet.space.add_blockref("terrace", (100, 0)))
    clip.set_block_clipping_path([(-1, -1), (9, 8)])
    if not clipping:
        clip.disable_clipping()
    building, _ = sheet.read()
    lengths = sorted(math.dist(wall.from_m, wall.to_m) for wall in building.walls)
    assert lengths == approx([7, 7, 9, 9] if clipping else [7, 7, 7, 18, 18])
    assert max(x for x, _ in building.floors[0].outline_m) == (109 if clipping else 118)


def test_an_external_reference_is_named(box):
    box.document.add_xref_def("wing.dxf", "wing")
    reference = box.space.add_blockref("wing", (0, 0))
    assert 'the external references "wing" are not read' in box.read()[1]
    reference.dxf.layer = "WALLS"
    with pytest.raises(InputError, match='external reference "wing"'):
        box.read()


def test_a_spline_fit_polyline_is_refused(box):
    box.space.add_polyline2d([(0, 3), (4, 5), (9, 3)], dxfattribs={"layer": "WALLS", "flags": 4})
    with pytest.raises(InputError, match="a spline fit"):
        box.read()


@pytest.mark.parametrize(("code", "metres"), [(14, 0.1), (21, 1200 / 3937), (10, 0.9144)])
def test_a_drawings_own_unit(sheet, code, metres):
    sheet.document.header["$INSUNITS"] = code
    sheet.line((0, 0), (100, 0))
    assert sheet.read()[0].walls[0].to_m == approx((100 * metres, 0), abs=5e-5)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("faces.dxf", "0.380 m apart"),
        ("thick-faces.dxf", "0.640 m apart"),
        ("multiline.dxf", "has a multiline"),
        ("door-swing.dxf", "door swing"),
        ("window-jambs.dxf", "as a jamb"),
    ],
)
def test_what_is_not_read_is_refused_by_name(file, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(PLANS / file)


@pytest.mark.parametrize("gaps", [(0.9,), (1.2,), (1.8, 1.3), (2.5,)])
def test_faces_are_refused_at_any_thickness(box, gaps):
    ring(box.space, inset(*gaps))
    with pytest.raises(InputError, match="not as its two faces"):
        box.read()


def test_thick_faces_that_run_on_across_each_other(box):
    for x, y in ((1.2, 1.2), (7.8, 5.8)):
        box.line((x, 0), (x, 7))
        box.line((0, y), (9, y))
    with pytest.raises(InputError, match="not as its two faces"):
        box.read()


def test_a_corridor_and_a_core_are_no_faces(box):
    box.line((0, 1.2), (9, 1.2))
    ring(box.space, [(3, 3.5), (5.5, 3.5), (5.5, 5.5), (3, 5.5)], "WALLS_core")
    assert len(box.read()[0].walls) == 9


def test_two_plans_on_one_sheet_are_named(cli, tmp_path):
    result = cli("new", tmp_path, "--from", PLANS / "two-plans.dxf")
    warning = (
        'The plan is 2 unconnected parts, which no wall or floor joins: those of the walls "wall 1", "wall 5"'
    )
    assert f"warning: {warning}" in result.stderr
    assert warning in cli("check", tmp_path / "building.toml", "-o", tmp_path / "out").output


def test_separate_walls_on_one_line_are_one_plan(sheet):
    sheet.line((0, 0), (3, 0))
    sheet.line((5, 0), (9, 0))
    assert "unconnected" not in sheet.read()[1]


@pytest.mark.parametrize(("gap", "noted"), [(0.3, True), (0.9, False), (-0.3, False)])
def test_a_loose_end_near_a_wall_gets_a_note(box, gap, noted):
    box.line((4, 0), (4, 7 - gap))
    assert ("300 mm short of another's axis at [4, 6.7] m" in box.read()[1]) == noted
    assert ("short of" in box.read()[1]) == noted


@pytest.mark.parametrize("layer", ["WALLS", "FLOORS"])
def test_a_heap_of_lines_through_one_point_is_refused(box, layer):
    for step in range(700):
        x, y = 3 * math.cos(step / 300), 3 * math.sin(step / 300)
        box.line((4 - x, 3 - y), (4 + x, 3 + y), layer)
    with pytest.raises(InputError, match=re.escape("too often for a plan, as near [4, 3] m")):
        box.read()
