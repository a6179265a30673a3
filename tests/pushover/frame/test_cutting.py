"""How walls become piers, spandrels and columns. Expected values are worked by hand."""

import math

from pytest import approx

from pushover.geometry.pier_layout import dolce_height
from pushover.geometry.plan import WallOpening
from results.notes import note


def opening(at, width, sill=0.9, height=1.5, **more):
    return {"at_m": at, "width_m": width, "sill_m": sill, "height_m": height, **more}


def of_kind(frame, kind, wall="south", storey=0):
    return [e for e in frame.layout.elements if (e.kind, e.wall, e.storey) == (kind, wall, storey)]


def two_storeys(box):
    box["storeys"].append({"name": "upper", "height_m": 3.0})
    return box


def test_a_pier_between_equal_windows():
    # h' = 1.5, so h = 1.5 + 1.2 x 1.5/4.5 = 1.9, about the windows' middle at 1.65.
    window = WallOpening(0, 1, 0.9, 2.4)
    assert dolce_height(1.2, 3.0, [window, window]) == approx((0.7, 2.6))


def test_a_corner_pier_spreads_at_thirty_degrees():
    clear = 1.5 + math.tan(math.radians(30))
    bottom, top = dolce_height(1.0, 3.0, [None, WallOpening(1, 2, 0.9, 2.4)])
    assert top - bottom == approx(clear + (3 - clear) / (3 * clear))


def test_a_line_from_a_window_to_a_door_is_no_steeper_than_thirty_degrees():
    clear = 1.5 + 0.3 * math.tan(math.radians(30))
    bottom, top = dolce_height(0.6, 3.0, [WallOpening(0, 1, 0.0, 2.4), WallOpening(1.6, 2, 0.9, 2.4)])
    assert top - bottom == approx(clear + 0.6 * (3 - clear) / (3 * clear))


def test_a_long_pier_is_no_higher_than_its_storey():
    assert dolce_height(8.0, 3.0, [WallOpening(0, 1, 0.9, 2.4)] * 2) == approx((0.0, 3.0))


def test_a_spandrel_reaches_the_sill_above(box, prepared):
    two_storeys(box)["walls"][0]["openings"] = [opening(2, 1)]
    frame = prepared(box)
    assert [of_kind(frame, "spandrel", storey=n)[0][7:11] for n in (0, 1)] == [
        approx((2, 3, 2.4, 3.9)),
        approx((2, 3, 5.4, 6.0)),
    ]


def test_solid_wall_over_an_opening_makes_one_rigid_zone(box, prepared):
    openings = [opening(1, 1, storeys=["ground"]), opening(4, 1, storeys=["upper"])]
    two_storeys(box)["walls"][0]["openings"] = openings
    frame = prepared(box)
    assert not of_kind(frame, "spandrel")
    assert len({pier.node_j for pier in of_kind(frame, "pier")}) == 1


def test_a_pier_over_an_opening_loads_both_sides_by_the_lever_rule(box, prepared):
    # Upper piers 0-1.5, 2.5-3.5 and 4.5-6 each carry 2 m at 30 kN/m; the middle one goes half each way.
    upper = [opening(at, 1, 0, 3, storeys=["upper"]) for at in (1.5, 3.5)]
    wall = box["walls"][0] | {
        "top_load_kn_m": 30,
        "openings": [opening(1.5, 3, 0, 3, storeys=["ground"]), *upper],
    }
    frame = prepared(two_storeys(box) | {"walls": [wall], "floors": []})
    assert frame.gravity_state.states["axial"][:2] == approx([90 + 60 + 30] * 2)
    assert note("pier-over-opening", wall="south", storey="upper") in frame.notes


def test_a_wall_typed_as_two_is_the_same_wall(box, prepared):
    whole = prepared(box)
    south = box["walls"][0]
    box["walls"][0:1] = [south | {"to_m": [2.5, 0]}, south | {"name": "rest", "from_m": [2.5, 0]}]
    split = prepared(box)
    assert len(split.layout.elements) == len(whole.layout.elements)
    assert split.modes.period == approx(whole.modes.period)


def test_tie_columns_divide_long_gaps_and_stand_clear_of_openings(box, prepared):
    bars = {"count": 4, "diameter_mm": 12}
    box["rc_sections"] = {
        "rc": {"concrete": "C16/20", "steel": "B500", "width_m": 0.3, "depth_m": 0.3, "bars": bars}
    }
    box["wall_types"]["plain"]["tie_columns"] = {"section": "rc", "max_spacing_m": 2.5}
    box["walls"][0]["openings"] = [opening(1.8, 1.0)]
    columns = of_kind(prepared(box), "tie-column")
    assert [(column.start_m + column.end_m) / 2 for column in columns] == approx([0, 1.65, 4, 6])
