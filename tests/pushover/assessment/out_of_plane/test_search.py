"""Mechanisms against hand calculations, which each test writes out. The site has ag S = 1.4 x 1.15 = 1.61."""

import math

import pytest

from cases.errors import InputError
from cases.reading import building_from
from pushover.analysis import prepare
from pushover.analysis.out_of_plane import mechanisms_of

G = 9.81
RING = {
    "concrete": "C20/25",
    "steel": "B500",
    "width_m": 0.25,
    "depth_m": 0.25,
    "bars": {"count": 4, "diameter_mm": 12},
}
ROD = {"tie_rod": {"diameter_mm": 12}}
ROD_KN = math.pi * 0.006**2 * 1.1 * 235_000  # 29.24, at the mean yield strength of S235


def close(value):
    return pytest.approx(value, rel=1e-3)


def wall(name, start, end, kind="front", **more):
    return {"name": name, "type": kind, "from_m": start, "to_m": end, **more}


def building(walls, storeys=1, front=None, cross=None, floors=(), floor=None):
    """Walls 0.38 m thick that weigh 6 kN/m2, in storeys of 3 m."""
    plain = {"masonry": "brick", "thickness_m": 0.38, "weight_kn_m2": 6.0}
    return {
        "site": {"ag_ms2": 1.4, "ag_damage_ms2": 1.0, "ground": "C"},
        "masonry": {"brick": {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500}},
        "rc_sections": {"ring": RING},
        "wall_types": {"front": plain | (front or {}), "cross": plain | (cross or {}), "plain": plain},
        "floor_types": {"floor": {"load_kn_m2": 4.0} | (floor or {"shear_stiffness_kn_m": 5000})},
        "storeys": [{"name": f"s{number}", "height_m": 3.0} for number in range(storeys)],
        "walls": walls,
        "floors": [
            {"name": f"f{number}", "type": "floor", "outline_m": outline, "span": "y"}
            for number, outline in enumerate(floors)
        ],
    }


def box(storeys=1, south=None, **more):
    """6 x 5 m. Each floor puts 4 x 6 x 2.5 = 60 kN on the south wall, which weighs 108 kN a storey."""
    walls = [
        wall("south", [0, 0], [6, 0], **(south or {})),
        wall("north", [0, 5], [6, 5]),
        wall("west", [0, 0], [0, 5], "cross"),
        wall("east", [6, 0], [6, 5], "cross"),
    ]
    return building(walls, storeys, floors=[[[0, 0], [6, 0], [6, 5], [0, 5]]], **more)


def found(values):
    return {(m.wall, m.storey, m.kind): m for m in mechanisms_of(prepare(building_from(values)))}


def kinds(values, name="south"):
    return {key[1:] for key in found(values) if key[0] == name}


def test_a_free_wall():
    ((key, mechanism),) = found(building([wall("free", [0, 0], [4, 0])])).items()
    check = mechanism.check
    assert key == ("free", 0, "overturning")
    assert check.alpha0 == close(0.12667)  # 0.38 / 3
    assert check.a0 == close(0.9204)  # alpha0 g / 1.35
    assert check.safety_factor == close(1.143)  # 2 a0 / 1.61
    assert check.damage_factor == close(0.9204 / 1.15)
    assert check.d0 == close(0.19)  # its centre stands over the hinge
    assert check.period == close(1.958)  # 1.68 pi sqrt(0.076 / (0.6 a0))
    demand = 1.61 * 2.5 * math.sqrt(10 / 13) * 0.6 / 1.958 * (1.958 / math.tau) ** 2  # 0.105 m
    assert check.nonlinear_factor == close(0.076 / demand)


def test_a_two_storey_facade_with_floor_loads():
    prepared = prepare(building_from(box(2)))
    whole, upper = (m.check for m in mechanisms_of(prepared) if m.wall == "south")
    # 108 kN at 1.5 and 4.5 m, and 60 kN at 3 and 6 m, all 0.19 m behind the hinge.
    moment, inertia = 108 * 6 + 60 * 9, 108 * (1.5**2 + 4.5**2) + 60 * (9 + 36)  # 1188, 5130
    alpha0, fraction = 336 * 0.19 / moment, moment**2 / (336 * inertia)  # 0.05374, 0.8188
    assert (whole.alpha0, whole.e_star) == close((alpha0, fraction))
    assert whole.safety_factor == close(2 * alpha0 * G / (fraction * 1.35) / 1.61)  # 0.592
    assert whole.d0 == close(alpha0 * inertia / moment)

    # The upper storey alone: 108 kN at 1.5 m and 60 kN at 3 m over a hinge at z/H = 0.5.
    alpha0, fraction = 168 * 0.19 / 342, 342**2 / (168 * 783)
    a0, t1 = alpha0 * G / (fraction * 1.35), prepared.axes[1].period
    assert t1 < 0.2
    az = 1.61 * (1 + 1.5 * t1 / 0.2) * (6 / 5) * 0.5 * math.sqrt(1.01)
    assert az > 1.61
    assert (upper.alpha0, upper.building_period, upper.safety_factor) == close((alpha0, t1, 2 * a0 / az))


def test_openings_weigh_nothing_and_a_thinner_storey_stands_flush_outside():
    window = {"at_m": 1, "width_m": 2, "sill_m": 1.0, "height_m": 1.5}
    walls = [
        wall("low", [0, 0], [4, 0], storeys=["s0"], openings=[window]),
        wall("high", [0, 0], [4, 0], "cross", storeys=["s1"]),
    ]
    values = building(walls, 2, cross={"thickness_m": 0.25, "weight_kn_m2": 4.0})
    expected = ((72 - 18) * 0.19 + 48 * 0.125) / (72 * 1.5 - 18 * 1.75 + 48 * 4.5)
    assert found(values)["low", 0, "overturning"].check.alpha0 == close(expected)


def test_a_tied_wall():
    check = found(box(cross=ROD))["south", 0, "overturning"].check
    alpha0 = (168 * 0.19 + 2 * ROD_KN * 3) / 342  # 0.6062
    a0 = alpha0 * G / (342**2 / (168 * 783) * 1.35)
    assert (check.alpha0, check.safety_factor) == close((alpha0, 2 * a0 / 1.61))
    # The rods stretch by 1 % of 5 m at a height of 3 m, and the oscillator stands 783 / 342 m high.
    capacity, d0 = 0.05 / 3 * 783 / 342, alpha0 * 783 / 342
    period = 1.68 * math.pi * math.sqrt(capacity / (a0 * (1 - capacity / d0)))  # on the plateau
    demand = 1.61 * 2.5 * math.sqrt(10 / 13) * (period / math.tau) ** 2
    assert check.nonlinear_factor == close(capacity / demand)


def test_rods_hold_the_walls_at_their_ends_and_only_in_balance():
    untied = found(box())["south", 0, "overturning"].check
    assert found(box(front=ROD))["south", 0, "overturning"].check.alpha0 == untied.alpha0
    one_end = box(cross=ROD)
    one_end["walls"][3]["type"] = "plain"
    assert found(one_end)["south", 0, "overturning"].check.alpha0 == untied.alpha0
    # A rod 1 m past the middle balances a third of the one that is 3 m before it.
    one_end["walls"].append(wall("inner", [4, 0], [4, 5], "cross"))
    alpha0 = (168 * 0.19 + 4 / 3 * ROD_KN * 3) / 342
    assert found(one_end)["south", 0, "overturning"].check.alpha0 == close(alpha0)


def test_floor_anchors_pull_along_the_whole_wall():
    values = box(floor={"shear_stiffness_kn_m": 5000, "anchorage_kn_m": 2.0})
    assert found(values)["south", 0, "overturning"].check.alpha0 == close((168 * 0.19 + 12 * 3) / 342)


def test_a_wall_in_vertical_bending():
    mechanism = found(box(front={"ring_beam": "ring"}, floor={"kind": "rigid"}))[
        "south", 0, "vertical-bending"
    ]
    # With the crack at x H: alpha = 2t/H (1/x + n (2 - x)/(2x (1 - x))), where n = N/W = 60/108.
    # That is 2t/H ((1 + n)/x + n/(2 (1 - x))), and least at x = a/(a + b) with these a and b.
    n = 60 / 108
    a, b = math.sqrt(1 + n), math.sqrt(n / 2)
    x, alpha0 = a / (a + b), 2 * 0.38 / 3 * (a + b) ** 2  # 0.7029, 0.7975
    check = mechanism.check
    assert (mechanism.crack, check.alpha0, check.e_star) == close((3 * x, alpha0, 1.0))
    assert check.safety_factor == close(2 * alpha0 * G / 1.35 / 1.61)
    # Its strength is gone when the crack has moved t (1 + n + n r/2)/(1 + n + n r), with r = x/(1 - x).
    r = x / (1 - x)
    assert check.d0 == close(0.38 * (1 + n + n * r / 2) / (1 + n + n * r) / 2)


def test_an_unloaded_wall_cracks_at_its_top_and_the_storey_above_is_a_load():
    mechanisms = found(box(2, front={"ring_beam": "ring"}, cross={"ring_beam": "ring"}))
    assert mechanisms["west", 1, "vertical-bending"].check.alpha0 == close(2 * 0.38 / 3)
    lower = 2 * 0.38 / 3 * (math.sqrt(2) + math.sqrt(0.5)) ** 2  # n = 1
    assert mechanisms["west", 0, "vertical-bending"].check.alpha0 == close(lower)


def test_a_wall_held_only_at_the_roof_bends_over_both_storeys():
    values = box(2, front={"ring_beam": "ring"}, floor={"kind": "rigid"})
    values["floors"][0]["storeys"] = ["s1"]
    n = 60 / 216
    expected = 2 * 0.38 / 6 * (math.sqrt(1 + n) + math.sqrt(n / 2)) ** 2
    assert found(values)["south", 0, "vertical-bending"].check.alpha0 == close(expected)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, {"overturning"}),
        ({"floor": {"kind": "rigid"}}, {"overturning"}),
        ({"front": {"ring_beam": "ring"}}, {"overturning"}),  # nothing ties the ring beam back
        ({"front": {"ring_beam": "ring"}, "cross": {"ring_beam": "ring"}}, {"vertical-bending"}),
        ({"front": {"ring_beam": "ring"}, "floor": {"kind": "rigid"}}, {"vertical-bending"}),
        ({"cross": ROD}, {"overturning", "vertical-bending"}),
    ],
)
def test_the_holds_decide_which_mechanisms_form(change, expected):
    assert kinds(box(2, **change)) == {(storey, kind) for storey in (0, 1) for kind in expected}


def test_a_lone_wall_is_not_held_by_its_own_ring_beam_and_floor():
    strip = [[0, -1], [4, -1], [4, 1], [0, 1]]
    values = building(
        [wall("free", [0, 0], [4, 0])], 1, {"ring_beam": "ring"}, None, [strip], {"kind": "rigid"}
    )
    assert kinds(values, "free") == {(0, "overturning")}


def test_a_balcony_does_not_make_an_inner_wall_but_a_room_does():
    values = box()
    values["floors"].append(
        values["floors"][0] | {"name": "out", "outline_m": [[0, -2], [6, -2], [6, 0], [0, 0]]}
    )
    assert kinds(values) == {(0, "overturning")}
    values["walls"].append(wall("far", [0, -2], [6, -2]))
    assert kinds(values) == {(0, "vertical-bending")}


def with_balcony(values, reach):
    """Along the south wall: 4 x 6 = 24 kN for each metre that it reaches out."""
    outline = [[0, -reach], [6, -reach], [6, 0], [0, 0]]
    values["floors"].append(values["floors"][0] | {"name": "out", "outline_m": outline})
    return values


def test_a_balcony_pulls_its_wall_over():
    # 24 kN at a height of 3 m, 0.5 m outside the axis and so 0.31 m outside the hinge.
    check = found(with_balcony(box(), 1.0))["south", 0, "overturning"].check
    assert check.alpha0 == close((168 * 0.19 - 24 * 0.31) / (342 + 24 * 3))
    # 72 kN, 1.31 m outside the hinge, outweigh the wall's 168 x 0.19 kN m. Rods still hold it.
    check = found(with_balcony(box(), 3.0))["south", 0, "overturning"].check
    assert (check.safety_factor, check.nonlinear_factor) == pytest.approx((0, 0), abs=1e-3)
    check = found(with_balcony(box(cross=ROD), 3.0))["south", 0, "overturning"].check
    assert check.alpha0 == close((168 * 0.19 - 72 * 1.31 + 2 * ROD_KN * 3) / (342 + 72 * 3))


def test_a_floor_that_runs_out_over_the_wall_carries_its_own_overhang():
    values = box()
    values["floors"][0]["outline_m"] = [[0, -1], [6, -1], [6, 5], [0, 5]]
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(192 * 0.19 / (342 + 24 * 3))


def test_a_balcony_with_no_floor_behind_it_is_no_prop():
    values = with_balcony(box(), 1.0)
    del values["floors"][0]
    values["analysis"] = {"directions": ["+X"]}
    expected = (108 * 0.19 - 24 * 0.31) / (108 * 1.5 + 24 * 3)
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(expected)
    # Nor does a tail of 0.4 m behind the axis carry it. Its 9.6 kN count on the axis.
    values["floors"][0]["outline_m"] = [[0, -1], [6, -1], [6, 0.4], [0, 0.4]]
    expected = (117.6 * 0.19 - 24 * 0.31) / (108 * 1.5 + 33.6 * 3)
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(expected)


def test_a_balcony_bends_a_wall_that_only_rods_hold():
    # As in vertical bending, with N = 84 kN. The moment M = 12 kN m takes M/(W t) off the top's n/2.
    n = 84 / 108
    expected = 2 * 0.38 / 3 * (math.sqrt(1 + n) + math.sqrt(n / 2 - 12 / (108 * 0.38))) ** 2
    assert found(with_balcony(box(cross=ROD), 1.0))["south", 0, "vertical-bending"].check.alpha0 == close(
        expected
    )


@pytest.mark.parametrize("eaves", [0.0, 0.6, 1.0])
def test_eaves_that_face_each_other_across_a_yard_prop_nothing(eaves):
    values = box()
    corners = [[0, -6], [6, -6], [6, -11], [0, -11]]
    values["walls"] += [wall(f"far{i}", corners[i - 1], corners[i]) for i in range(4)]
    near, far = -eaves, eaves - 6
    values["floors"][0]["outline_m"] = [[0, near], [6, near], [6, 5], [0, 5]]
    values["floors"].append(
        values["floors"][0] | {"name": "far", "outline_m": [[0, -11], [6, -11], [6, far], [0, far]]}
    )
    expected = (168 + 24 * eaves) * 0.19 / (342 + 24 * eaves * 3)
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(expected)


def test_a_hole_further_on_in_a_rooms_floor_leaves_an_inner_wall_propped():
    values = box()
    values["walls"] += [wall("far", [0, -5], [6, -5]), wall("a", [0, -5], [0, 0]), wall("b", [6, -5], [6, 0])]
    notched = [[0, -5], [6, -5], [6, -4], [3, -4], [3, -3], [6, -3], [6, 0], [0, 0]]
    values["floors"].append(values["floors"][0] | {"name": "room", "outline_m": notched})
    assert kinds(values) == {(0, "vertical-bending")}


def test_a_ring_beam_that_stops_short_of_the_cross_walls_holds_nothing():
    values = box(cross={"ring_beam": "ring"}, front={"ring_beam": "ring"})
    values["walls"][0] |= {"from_m": [1, 0], "to_m": [5, 0]}
    values["walls"] += [wall("left", [0, 0], [1, 0], "plain"), wall("right", [5, 0], [6, 0], "plain")]
    assert found(values)["left, south, right", 0, "overturning"].check.alpha0 == close(168 * 0.19 / 342)


def test_a_bond_at_one_end_only_does_not_steady_the_wall():
    values = box(front={"connection": "good"}, cross={"connection": "good"})
    values["walls"][3]["type"] = "plain"
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(168 * 0.19 / 342)


def test_only_the_outer_part_of_a_wall_overturns():
    values = box()
    values["walls"] += [wall("a", [0, -3], [2, -3]), wall("b", [0, -3], [0, 0]), wall("c", [2, -3], [2, 0])]
    values["floors"].append(
        values["floors"][0] | {"name": "wing", "outline_m": [[0, -3], [2, -3], [2, 0], [0, 0]]}
    )
    mechanisms = found(values)
    assert mechanisms["south", 0, "overturning"].length == close(4.0)
    assert mechanisms["south", 0, "vertical-bending"].length == close(2.0)


@pytest.mark.parametrize(("connection", "bonded"), [("good", 1), ("poor", 0), ("none", 0), (None, 0)])
def test_a_good_connection_takes_a_wedge_of_each_cross_wall_along(connection, bonded):
    values = box(front={"connection": "good"}, cross={"connection": connection})
    width = 3 * math.tan(math.radians(15))
    wedges = bonded * 2 * 6 * width * 3 / 2
    expected = (168 * 0.19 + wedges * (0.38 + width / 3)) / (342 + wedges * 2)
    assert found(values)["south", 0, "overturning"].check.alpha0 == close(expected)


def test_a_gable_and_a_parapet():
    values = box(south={"gable": {"height_m": 2.4, "thickness_m": 0.19}})
    values["walls"][1]["parapet"] = {"height_m": 1.0}
    mechanisms = found(values)
    gable = mechanisms["south", 0, "gable-overturning"].check
    assert gable.alpha0 == close(0.095 / 0.8)
    assert mechanisms["north", 0, "parapet-overturning"].check.alpha0 == close(0.38)
    weight = 3 * 6 * 2.4 / 2  # 21.6 kN, whose centre is 3.8 m up
    assert mechanisms["south", 0, "overturning"].check.alpha0 == close(
        (168 * 0.19 + weight * 0.095) / (342 + weight * 3.8)
    )
    values["walls"][0]["gable"]["anchored"] = True
    assert found(values)["south", 0, "gable-bending"].check.alpha0 == close(2 * 0.19 / 2.4)


def test_a_plane_model_shakes_its_parapet_in_resonance_and_rocks_it_from_the_plateau():
    values = building([wall("free", [0, 0], [4, 0], parapet={"height_m": 1.0})])
    check = found(values)["free", 0, "parapet-overturning"].check
    a0, az = 0.38 * G / 1.35, 1.61 * 2.5 * math.sqrt(1.01)
    t1 = 6.2 / 0.38 * math.sqrt(6 / 0.38 / (750e3 * G)) / 0.8  # 0.0299 s
    resonant = 1.1 / math.sqrt(0.05) * 1.61 * (1 + 1.5 * t1 / 0.2) * math.sqrt(1.01)
    assert (check.building_period, check.safety_factor) == close((t1, 2 * a0 / resonant))
    period = 1.68 * math.pi * math.sqrt(0.076 / (0.6 * a0))  # 1.130 s, past 1.1 T1 = 0.66 s
    gain = 1.1 * math.sqrt(10 / 13) / math.sqrt(0.05)
    floor = gain * az / (1 + (gain - 1) * (period / 0.66 - 1) ** 1.2)
    assert floor * period**2 < gain * az * 0.66**2  # so the displacement at 1.1 T1 governs
    assert check.nonlinear_factor == close(0.076 / (gain * az * (0.66 / math.tau) ** 2))


def test_a_gable_adds_its_weight_and_mass_where_it_stands():
    bare, gabled = (
        prepare(building_from(box(2, south=top))) for top in ({}, {"gable": {"height_m": 2, "apex_at_m": 0}})
    )
    assert gabled.layout.storeys[0] == bare.layout.storeys[0]
    assert gabled.layout.weight_kn - bare.layout.weight_kn == close(36.0)
    before, after = (one.frame.inertia.mass @ one.frame.inertia.position for one in (bare, gabled))
    assert gabled.layout.mass_t - bare.layout.mass_t == close(36.0 / G)
    assert after - before == pytest.approx([36.0 / G * 2.0, 0.0], abs=1e-9)  # a third of the way along


@pytest.mark.parametrize(
    ("top", "message"),
    [
        ({"gable": {"height_m": 2}, "parapet": {"height_m": 1}}, "a gable and a parapet"),
        ({"gable": {"height_m": 2, "apex_at_m": 7}}, "the wall is 4.0 m long"),
        ({"parapet": {"height_m": 1, "thickness_m": 0.5}}, "more than the wall's 0.38 m"),
        ({"parapet": {"height_m": 1}}, 'stands where wall "low" has its parapet'),
    ],
)
def test_a_gable_or_parapet_that_cannot_stand_is_refused(top, message):
    walls = [wall("low", [0, 0], [4, 0], storeys=["s0"], **top), wall("high", [0, 0], [4, 0], storeys=["s1"])]
    with pytest.raises(InputError, match=message):
        found(building(walls, 2))


def test_a_gable_may_be_reversed_or_given_as_two_halves(factors):
    expected = factors(box(south={"gable": {"height_m": 2.0, "apex_at_m": 2.0}}, cross=ROD))
    values = box(south={"gable": {"height_m": 2.0, "apex_at_m": 4.0}}, cross=ROD)
    values["walls"][0] |= {"from_m": [6, 0], "to_m": [0, 0]}
    assert factors(values) == pytest.approx(expected)
    values["walls"][0] |= {"to_m": [2, 0]}
    values["walls"].append(wall("rest", [2, 0], [0, 0], gable={"height_m": 2.0, "apex_at_m": 0.0}))
    assert factors(values) == pytest.approx(expected)
