"""Small Tremuri files against hand calculations, and against the same wall from a building file."""

import math

import numpy as np
import pytest

from cases.errors import InputError
from cases.reading import building_from
from pushover.analysis import analyse, prepare
from results.notes import note

CRACKED = "[analysis]\ncracked_stiffness = 0.5\n"
BRICK = "/materiali\n1 1.5e9 5e8 0 3e6 1e5 0 0 1 1 0.4 0 0\n"
# The example single-wall: 2 m long, 3 m high and 0.3 m thick, weightless under 200 kN.
CANTILEVER = f"""/pareti\n1 0 0 0\n{BRICK}/nodi2d\n1 1 1 0 N\n2 1 1 3 N
/elemento\n1 1 1 2 1 1.5 2 3 0.3 1 0\n/masse\n2 {200e3 / 9.81}\n/vincoli\n1 v v v\n/fine"""
MASS = 200 / 9.81
STIFFNESS = 1 / (3**3 / (3 * 1.5e6 * 0.2) + 1.2 * 3 / (5e5 * 0.6))  # of that wall, uncracked, in kN/m
ROCKING = 200 * 1.0 * (1 - 200 / (0.85 * 3000 * 0.6)) / 3  # 57.952 kN


def period(mass, stiffness):
    return 2 * math.pi * math.sqrt(mass / stiffness)


def first(model):
    return analyse(model).pushovers[0]


def test_a_cantilever_gives_the_hand_calculation_of_the_single_wall(imported):
    found = first(imported(CANTILEVER, CRACKED)).assessment
    assert (found.peak_shear, found.m_star) == pytest.approx((ROCKING, MASS))
    assert (found.t_star, found.du_uls, found.alpha_u) == pytest.approx((0.2600, 0.0225, 1.8147), rel=5e-4)


def test_the_moduli_are_the_files_own_unless_the_site_file_cracks_them(imported):
    assert prepare(imported(CANTILEVER)).modes.period[0] == pytest.approx(period(MASS, STIFFNESS))


@pytest.mark.parametrize(
    ("limits", "options", "drift"),
    [("1 1", "", 0.01), ("0.004 0.006", "", 0.006), ("0.004 0.006", "bending_drift_percent = 1.2", 0.012)],
)
def test_drift_limits_come_from_the_site_file_then_the_file_then_the_rule_set(
    imported, limits, options, drift
):
    found = first(imported(CANTILEVER.replace("0 1 1 0.4", f"0 {limits} 0.4"), options))
    assert found.assessment.du == pytest.approx(3 * drift, rel=1e-3)


@pytest.mark.parametrize(
    ("material", "strength"),
    [
        ("materiali\n1 1.5e9 5e8 0 3e6 4e4 0 0 1 1 0.4", 0.6 * 60 / 1.5 * math.sqrt(1 + 200 / 0.6 / 60)),
        # V = fv0 t l' + mu N with l' = 3(1 - 3V/200), so V = (fv0 0.9 + mu 200)/(1 + fv0 0.0135).
        ("materiali\n1 1.5e9 5e8 0 3e6 5e4 0 1 1 1 0.1", (45 + 20) / 1.675),
        ("materiali\n!rho fvlim\n1 1.5e9 5e8 0 3e6 5e5 1e5 1 1 1 0.4", 90 / 2.35),
        ("materialeMuratura\n1 1.5e9 5e8 0 3e6 0 5e4 0.1 0 0 0 0 0 0 0 1 1", (45 + 20) / 1.675),
        ("materialeMuratura\n1 1.5e9 5e8 0 3e6 0 5e5 0.4 0 3e4 0 0 0 0 0 1 1", 12 * math.sqrt(1 + 200 / 18)),
    ],
)
def test_each_shear_criterion_gives_its_strength_by_hand(imported, material, strength):
    found = first(imported(CANTILEVER.replace(BRICK, f"/{material}\n")))
    assert found.curve.shear.max() == pytest.approx(min(strength, ROCKING), rel=1e-5)


def test_an_offset_mass_spends_some_of_the_rocking_strength(imported):
    result = analyse(imported(CANTILEVER.replace("\n/vincoli", " 0.3\n/vincoli")))
    peaks = {pushover.direction: pushover.curve.shear.max() for pushover in result.pushovers}
    assert peaks == pytest.approx({"+X": ROCKING - 200 * 0.3 / 3, "-X": ROCKING + 200 * 0.3 / 3}, rel=1e-5)


def test_p_delta_leans_each_pier_over_its_own_height(imported):
    text = CANTILEVER.replace("1 1 1 2 1 1.5 2 3", "1 1 1 3 1 1 2 2 0.3 1 0\n2 1 3 2 1 2.5 2 1")
    text = text.replace("/fine", "/nodi2d\n3 1 1 2 N\n/impostazioni\npdelta 1\n/fine")
    curve = first(imported(text)).curve
    peak = np.flatnonzero(curve.drop)[0] - 1
    assert 3 * curve.shear[peak] + 200 * curve.displacement[peak] == pytest.approx(3 * ROCKING, rel=1e-4)


@pytest.mark.parametrize("angle", [0, 30, 90, 135])
def test_an_elastic_beam_at_any_slope_has_its_flexibility_by_hand(imported, angle):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    arm = f"""/materiali\n2 1e10 0 0\n/nodi2d\n3 1 {1 + 2 * cos} {3 + 2 * sin} N\n/masse\n3 100
/traveElastica\n1 1 3 2 2 0.001 1e-5\n/vincoli\n2 l v v\n/fine"""
    prepared = prepare(imported(CANTILEVER.replace("/fine", arm)))
    frame, along = prepared.frame, np.array([1.0, 0.0])
    moved = frame.inertia.movement(prepared.elastic.solve(frame.inertia.load(np.eye(3)[1], along)), along)
    assert moved[1] - moved[0] == pytest.approx(cos**2 * 2 / 1e4 + sin**2 * 8 / (3 * 100))


def box(turn=0.0, floor="1e12 1e12 0.2 4e11", west=1):
    """Four such walls round a square of 4 m, each with a quarter of the mass, tied to the corners by bars."""
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    lines = [BRICK, "2 1e12 0 0\n3 3e9 1e9 0 3e6 1e5 0 0 1 1 0.4"]
    for wall, (x, y) in enumerate([(0, 0), (4, 0), (4, 4), (0, 4)], 1):
        before, foot, head = (wall - 2) % 4 + 1, 10 + wall, 20 + wall
        lines += [
            f"/pareti\n{wall} {x * cos - y * sin} {x * sin + y * cos} {turn + 90 * (wall - 1)}°",
            f"/nodi3d\n{wall} 2 {wall} {before} 3 N N\n/nodi2d\n{foot} {wall} 2 0 N\n{head} {wall} 2 3 N",
            f"/elemento\n{wall} {wall} {foot} {head} 2 1.5 2 3 0.3 {west if wall == 4 else 1} 0",
            f"/traveElastica\n{wall} {wall} {wall} {head} 2 1 0\n{foot} {wall} {head} {wall % 4 + 1} 2 1 0",
            f"/masse\n{head} {1000 * MASS}\n/ripartizione\n{head} {wall} {wall % 4 + 1}",
            f"/vincoli\n{foot} v v v",
        ]
    return "\n".join([*lines, f"/solaio\n1 1 2 3 4 0.1 {floor} {turn}°\n/fine"])


def test_a_box_on_a_stiff_floor_has_the_periods_and_strength_of_its_walls(imported):
    result = analyse(imported(box(), "[analysis]\neccentricities = [0]"))
    sway, twist = period(4 * MASS, 2 * STIFFNESS), period(MASS, STIFFNESS)
    assert result.modes.period[:3] == pytest.approx([sway, sway, twist], rel=1e-3)
    for pushover in result.pushovers:
        assert pushover.assessment.peak_shear == pytest.approx(2 * ROCKING, rel=1e-4)
        assert pushover.assessment.m_star == pytest.approx(4 * MASS, rel=1e-3)


def test_a_soft_floor_shears_as_a_panel(imported):
    """Walls that each move by a shear the floor by a/2 + a/2, which stiffens each by 4 G t."""
    periods = prepare(imported(box(floor="1e12 1e12 0 1e8"))).modes.period
    assert periods[3] == pytest.approx(period(MASS, STIFFNESS + 4 * 1e5 * 0.1), rel=1e-3)


def test_turning_the_plan_changes_no_period(imported):
    straight, turned = (
        prepare(imported(box(turn, "2e8 5e7 0.2 1e7", west=3))).modes.period for turn in (0, 37)
    )
    assert turned[:6] == pytest.approx(straight[:6], rel=1e-6)


def test_a_third_wall_at_a_node_follows_the_other_two(imported):
    """A wall at 45 degrees, whose head is a corner of the box, adds its stiffness along that diagonal."""
    diagonal = "/pareti\n5 0 0 45°\n/nodi2d\n9 5 0 0 N\n/elemento\n9 5 9 1 0 1.5 2 3 0.3 1 0\n"
    diagonal += "/vincoli\n9 v v v\n/fine"
    text = box().replace("1 2 1 4 3 N N", "1 3 1 4 5 3 N N N").replace("/fine", diagonal)
    periods = prepare(imported(text)).modes.period
    assert periods[:2] == pytest.approx([period(4 * MASS, n * STIFFNESS) for n in (2, 3)], rel=1e-3)


def test_a_beam_of_enormous_modulus_is_a_rigid_link(imported):
    link = "/materiali\n7 1e20 0 0\n/nodi2d\n3 1 1 4 N\n/traveElastica\n1 1 2 3 7 10 5\n/masse\n3 "
    result = analyse(imported(CANTILEVER.replace("/masse\n2 ", link)))
    assert result.pushovers[0].curve.shear.max() == pytest.approx(ROCKING * 3 / 4, rel=1e-5)


@pytest.mark.parametrize("piers", ["beam", "macroelement"])
def test_a_wall_with_a_door_gives_what_its_building_file_gives(imported, piers):
    door = {"at_m": 2, "width_m": 1, "sill_m": 0, "height_m": 2.2}
    building = building_from(
        {
            "site": {"ag_ms2": 1.4, "ground": "C"},
            "assessment": {"rules": "ntc2018", "confidence_factor": 1},
            "analysis": {"piers": piers},
            "masonry": {"brick": {"fm_mpa": 3, "tau0_mpa": 0.1, "e_mpa": 1500, "g_mpa": 500}},
            "wall_types": {"plain": {"masonry": "brick", "thickness_m": 0.3, "weight_kn_m2": 0}},
            "storeys": [{"name": "ground", "height_m": 3}],
            "walls": [
                {"name": "wall", "type": "plain", "from_m": [0, 0], "to_m": [4.5, 0]}
                | {"openings": [door], "top_load_kn_m": 98.1}
            ],
        }
    )
    own = analyse(building)
    left, right = (
        f"{(pier.bottom_m + pier.top_m) / 2} {pier.end_m - pier.start_m} {pier.top_m - pier.bottom_m}"
        for pier in own.layout.elements[:2]
    )
    text = f"""/pareti\n1 0 0 0\n{BRICK}/nodi2d\n1 1 1 0 N\n2 1 1 3 N\n3 1 3.75 0 N\n4 1 3.75 3 N
/elemento\n1 1 2 1 1 {left} 0.3 1 0\n2 1 3 4 3.75 {right} 0.3 1 0\n3 1 4 2 2.5 2.6 0.8 1 0.3 1 1
/masse\n2 25000\n4 20000\n/vincoli\n1 v v v\n3 v v v\n/fine"""
    result = analyse(imported(text, CRACKED, piers))
    assert len(result.pushovers) == 4
    for found, expected in zip(result.pushovers, own.pushovers, strict=True):
        for key in ("peak_shear", "du", "t_star", "alpha_u", "alpha_e"):
            assert getattr(found.assessment, key) == pytest.approx(
                getattr(expected.assessment, key), rel=1e-4
            )


def test_the_cottage_weighs_what_its_parts_do(imported, cottage):
    layout = prepare(imported(cottage)).layout
    piers, spandrel = 1.8 * 0.3 * (2 * 2 * 2.5 + 13 * 3), 1.8 * 0.3 * 0.8
    rest = spandrel + 2 * 0.54 + 0.5 * 0.04 * 13 + 4.0  # the nodes' blocks, the beams and /masse
    assert (layout.weight_kn, layout.mass_t) == pytest.approx((9.81 * (piers + rest), piers / 2 + rest))


def test_mass_that_no_node_takes_across_its_wall_is_left_out_with_a_warning(imported, cottage):
    prepared = prepare(imported(cottage.replace("32 8 7\n", "")))
    lost = 1.8 * 0.3 * 15 / 2 + 2.0 + 0.5 * 0.04 * 2.5
    assert [prepared.layout.mass_t - axis.mass.sum() for axis in prepared.axes] == pytest.approx(
        [0, lost], abs=1e-9
    )
    assert prepared.warnings[-1] == note("node-mass-unshared", node=32, mass_t=pytest.approx(lost))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 v v v", "1 l v v", r"line \d: nothing keeps node \d from moving along wall 1"),
        ("1 v v v", "1 v v l", "line 7: nothing keeps node 2 from moving along wall 1"),
        ("/fine", "/nodi2d\n3 1 5 3 N\n/masse\n3 10\n/fine", "line 15: nothing keeps node 3"),
        ("/fine", "2 v v v\n/fine", "every node is restrained"),
        ("3 0.3 1 0", "3 0.3 1 1", "has no piers"),
        (
            "2 1 1.5 2",
            "2 1 4.5 2",
            "line 9: pier 1 has its centre at z = 4.5 m, which is not between its nodes",
        ),
        ("/masse\n2", "/masse\n1", "has no mass that can move"),
    ],
)
def test_a_frame_that_cannot_stand_is_refused(imported, old, new, message):
    with pytest.raises(InputError, match=message):
        prepare(imported(CANTILEVER.replace(old, new)))
