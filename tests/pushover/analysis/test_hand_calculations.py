"""Small assemblies against statics, in kN and m. Every expected value is worked out in its test.

Unless a test says otherwise: one storey 3 m high, weightless walls 0.3 m thick, fm 3000, tau0 100
(so ft 150), E 1.5e6 and G 5e5 kN/m2, the ntc2018 rules, no confidence factor, and piers that are beams.
"""

import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.buildings import with_analysis
from cases.reading import building_from, read_building
from materials.damage import CRITERIA, DAMAGE_STATES
from pushover.analysis import analyse

BRICK = {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500, "g_mpa": 500}
PLAIN = {"masonry": "brick", "thickness_m": 0.3, "weight_kn_m2": 0}
CONCRETE = {
    "concrete": "C16/20", "steel": "B500", "width_m": 0.25, "depth_m": 0.25,
    "bars": {"count": 4, "diameter_mm": 12}, "stirrups": {"diameter_mm": 6, "spacing_m": 0.15},
}  # fmt: skip


def wall(name, start, end, load, *doors, type="plain"):
    openings = [
        {"at_m": at, "width_m": width, "sill_m": 0, "height_m": height} for at, width, height in doors
    ]
    return {
        "name": name,
        "type": type,
        "from_m": start,
        "to_m": end,
        "top_load_kn_m": load,
        "openings": openings,
    }


def pushed(walls, *, direction="+X", brick=BRICK, wall_type=None, rules=None, analysis=None, **tables):
    building = {
        "site": {"ag_ms2": 1.4, "ground": "C"},
        "assessment": {"rules": "ntc2018", "confidence_factor": 1.0} | (rules or {}),
        "analysis": {"directions": [direction], "patterns": ["mass"], "eccentricities": [0], "piers": "beam"}
        | (analysis or {}),
        "masonry": {"brick": brick},
        "rc_sections": {"rc": CONCRETE},
        "wall_types": {"plain": PLAIN | (wall_type or {})},
        "storeys": [{"name": "ground", "height_m": 3.0}],
        "walls": walls,
    }
    return analyse(building_from(building | tables)).pushovers[0]


def rocking(axial, length):
    return axial * length / 2 * (1 - axial / (0.85 * 3000 * 0.3 * length))


def concrete_moment(axial):
    """CONCRETE: fc 24 MPa, and 226.2 mm2 of 550 MPa steel 37 mm from each face, 88 mm from the axis.

    The far bars yield (124.41 kN), the near ones carry 158.34 (1 - 0.037/x), and the block 4800 x.
    Their sum is the axial force: a quadratic in x.
    """
    linear = 158.34 - 124.41 - axial
    x = (-linear + math.sqrt(linear**2 + 4 * 4800 * 158.34 * 0.037)) / (2 * 4800)
    near = 158.34 * (1 - 0.037 / x)
    assert abs(near) < 124.41
    return 4800 * x * (0.125 - 0.4 * x) + (near + 124.41) * 0.088


def shear_at(pushover, displacement):
    curve = pushover.curve
    after = np.argmax(curve.displacement >= displacement)
    assert after > 0
    return np.interp(
        displacement, curve.displacement[after - 1 : after + 1], curve.shear[after - 1 : after + 1]
    )


def damage(pushover):
    history = pushover.damage
    return [(DAMAGE_STATES[s], CRITERIA[c]) for s, c in zip(history.state, history.criterion, strict=True)]


def test_single_wall():
    strength = rocking(200, 2) / 3  # 57.952, where diagonal cracking takes 60 sqrt(1 + 333.3/150) = 107.7
    stiffness = 0.5 / (3**3 / (3 * 1.5e6 * 0.2) + 1.2 * 3 / (5e5 * 0.6))
    mass, dy = 200 / 9.81, strength / stiffness  # 20.387 t, 4.868 mm
    period = 2 * math.pi * math.sqrt(mass / stiffness)  # 0.2600 s: on the plateau, which ends at 0.6 s
    q_star = 1.4 * 1.15 * 2.5 * mass / strength  # 1.4160
    target = dy * (1 + (q_star - 1) * 0.6 / period)  # 9.541 mm
    capacity = 0.75 * 0.01 * 3
    q_available = 1 + (capacity / dy - 1) * period / 0.6  # 2.5696

    result = analyse(with_analysis(read_building("single-wall"), piers="beam"))

    assert result.modes.period[0] == approx(period)
    assert len(result.pushovers) == 4
    for pushover in result.pushovers:
        a = pushover.assessment
        assert (a.peak_shear, a.gamma, a.m_star, a.dy_star) == approx((strength, 1, mass, dy), rel=1e-3)
        assert (a.t_star, a.q_star, a.dmax_uls, a.du_uls) == approx(
            (period, q_star, target, capacity), rel=1e-3
        )
        assert (a.alpha_u, a.alpha_e) == approx((q_available / q_star, 2 / q_star), rel=1e-3)
        assert (a.alpha_u, a.alpha_e) == approx((1.8147, 1.4124), rel=1e-3)
        assert damage(pushover) == [("bending damage", "bending"), ("bending failure", "bending")]


# Two piers 1.5 m long, 3.1 m between axes, under 184 kN each. The spandrel spans 1.6 m and is 0.8 m deep.
PORTAL = [wall("wall", [0, 0], [4.6, 0], 80, (1.5, 1.6, 2.2))]
SPANDREL_CRACKING = 0.8 * 0.3 * 150 / 1.5  # 24 kN


def portal_strength(coupling):
    """Moments about the ground: both piers rock, and the shear over the door shifts load between them."""
    return (rocking(184 - coupling, 1.5) + rocking(184 + coupling, 1.5) + coupling * 3.1) / 3


def test_piers_coupled_by_an_untied_spandrel():
    ft = 150 + 0.4 * (184 / 0.45) / 2  # interlocking, under half of the piers' stress
    fc = 0.85 * 1500
    coupling = 2 * (0.3 * 0.8**2 / 2 * ft * fc / (ft + fc)) / 1.6  # 23.5 kN, hinged at both ends
    assert coupling < SPANDREL_CRACKING

    pushover = pushed(PORTAL)
    onwards = pushed(PORTAL, rules={"spandrel_bending_drift_percent": 1, "strength_drop_percent": 50})

    assert pushover.assessment.peak_shear == approx(portal_strength(coupling), rel=1e-4)  # 101.3 kN
    # The spandrel turns 3.1/1.6 times as fast as the piers and fails first, which leaves two cantilevers.
    assert shear_at(onwards, 0.026) == approx(portal_strength(0), rel=1e-4)


def test_piers_coupled_by_a_spandrel_and_a_ring_beam():
    strut = min(4 * 113.1 * 0.55, 0.4 * 1500 * 0.24)  # 144 kN
    assert 2 * strut * 0.4 * (1 - strut / (0.85 * 1500 * 0.24)) / 1.6 > SPANDREL_CRACKING
    ring = 2 * concrete_moment(-strut) / 1.6  # 15.2 kN, with the beam holding the strut

    ductile = pushed(PORTAL, wall_type={"ring_beam": "rc"}, rules={"spandrel_shear_drift_percent": 5})
    usual = pushed(PORTAL, wall_type={"ring_beam": "rc"})

    assert ductile.assessment.peak_shear == approx(portal_strength(SPANDREL_CRACKING + ring), rel=1e-3)
    # Past 0.5 % drift a timber lintel keeps 40 % of the spandrel's shear.
    assert shear_at(usual, 0.02) == approx(portal_strength(0.4 * SPANDREL_CRACKING + ring), rel=1e-3)


def test_a_tie_rod_sets_the_spandrels_strut():
    """The units are weak in tension, so interlocking, with ft 50, would give only 5.8 kN."""
    strut = math.pi * 0.008**2 * 1.1 * 235e3  # 52.0 kN
    coupling = 2 * strut * 0.4 * (1 - strut / (0.85 * 1500 * 0.24)) / 1.6  # 21.6 kN

    pushover = pushed(PORTAL, brick=BRICK | {"fbt_mpa": 0.1}, wall_type={"tie_rod": {"diameter_mm": 16}})

    assert pushover.assessment.peak_shear == approx(portal_strength(coupling), rel=1e-4)


def test_a_light_tie_rod_does_not_weaken_a_spandrel():
    tied = pushed(PORTAL, wall_type={"tie_rod": {"diameter_mm": 8}})
    assert tied.assessment.peak_shear == approx(pushed(PORTAL).assessment.peak_shear, rel=1e-4)


@pytest.mark.parametrize(
    ("direction", "diameter", "expected"),
    [
        ("+X", 16, (rocking(250, 2) + rocking(150, 1)) / 3),  # the rod holds the short pier back: 89.8 kN
        ("+X", 6, (rocking(150, 1) / 3 + math.pi * 0.003**2 * 1.1 * 235e3) / 0.375),  # it yields: 73.1 kN
        ("-X", 16, rocking(150, 1) / 3 / 0.375),  # it goes slack: 53.6 kN
    ],
)
def test_a_tie_rod_works_in_tension_only(direction, diameter, expected):
    """Piers 2 m and 1 m long with no spandrel between them. They take 62.5 % and 37.5 % of every load."""
    walls = [wall("wall", [0, 0], [4, 0], 100, (2, 1, 3))]
    pushover = pushed(walls, direction=direction, wall_type={"tie_rod": {"diameter_mm": diameter}})
    assert pushover.assessment.peak_shear == approx(expected, rel=1e-4)


def tee(flange_load=100):
    return [wall("web", [0, 0], [2, 0], 100), wall("flange", [0, -1], [0, 1], flange_load)]


@pytest.mark.parametrize(("connection", "factor"), [("good", 1), ("poor", 0.25), ("none", 0)])
@pytest.mark.parametrize(("direction", "sign"), [("+X", 1), ("-X", -1)])
def test_a_flange_holds_the_heel_down_or_props_the_toe(connection, factor, direction, sign):
    link = factor * 100 * 0.3 * 3  # tau0 t H = 90 kN, 1 m from the web's axis
    pushover = pushed(tee(), direction=direction, wall_type={"connection": connection})
    assert pushover.assessment.peak_shear == approx((rocking(200 + sign * link, 2) + link * 1) / 3, rel=1e-4)


def test_a_flange_stiffens_the_web():
    """The force method, with the link's force as the unknown."""
    bending, axial = 0.5 * 1.5e6 * 0.2, 1.5e6 * 0.6 / 3
    free = 3**3 / (3 * bending) + 1.2 * 3 / (0.5 * 5e5 * 0.6)
    slip_by_shear = 1 * 3**2 / (2 * bending)
    slip_by_link = 1.2 * 1 / (0.5 * 5e5 * 0.3 * 3) + 2 / axial + 1**2 * 3 / bending

    curve = pushed(tee()).curve

    assert curve.displacement[1] / curve.shear[1] == approx(free - slip_by_shear**2 / slip_by_link)


def test_a_light_flange_lifts_off():
    """All of its 40 kN then hangs on the web's heel."""
    pushover = pushed(tee(flange_load=20))
    assert pushover.assessment.peak_shear == approx((rocking(240, 2) + 40 * 1) / 3, rel=1e-4)
    assert ("tension failure", "tension") in damage(pushover)


def test_a_confined_panel():
    """A wall 4 m long under 400 kN slides on its whole length, and both tie-columns hinge at both ends.

    The columns then have no moment at mid-height. There the couple of their axial forces and the masonry's
    own moment share V x 1.5 m, by their bending stiffness.
    """
    sliding = 100 * 1.2 + 0.4 * 400  # 280 kN
    of_columns = 2 * (0.5 * 22e6 * 2.4**0.3 * 0.25**2) * 2**2
    of_masonry = 0.5 * 1.5e6 * 0.3 * 4**3 / 12
    total = sliding
    for _ in range(5):
        column = 1.5 * total * of_columns / (of_columns + of_masonry) / 4  # 100 kN
        total = sliding + 2 * (concrete_moment(column) + concrete_moment(-column)) / 3  # 313 kN

    pushover = pushed(
        [wall("panel", [0, 0], [4, 0], 100)],
        brick={"fm_mpa": 3.0, "fv0_mpa": 0.1, "e_mpa": 1500, "g_mpa": 500},
        wall_type={"ring_beam": "rc", "tie_columns": {"section": "rc"}},
    )

    assert pushover.assessment.peak_shear == approx(total, rel=1e-3)
    assert pushover.assessment.du == approx(0.005 * 3, rel=1e-3)
    assert damage(pushover)[-1] == ("shear failure", "sliding")


def test_under_a_very_soft_floor_the_weaker_wall_governs():
    """Two walls 4 m long each take half of a 400 kN floor, and half of its inertia."""
    weak = (
        4 * 0.2 * 30 * math.sqrt(1 + 200 / 0.8 / 30)
    )  # 73.3 kN by diagonal cracking; the other rocks at 124.6
    strong_stiffness = 0.5 / (3**3 / (3 * 1.5e6 * 1.6) + 1.2 * 3 / (5e5 * 1.2))

    pushover = pushed(
        [wall("strong", [0, 0], [4, 0], 0), wall("weak", [0, 5], [4, 5], 0, type="thin")],
        masonry={"brick": BRICK, "poor": BRICK | {"tau0_mpa": 0.02}},
        wall_types={"plain": PLAIN, "thin": PLAIN | {"masonry": "poor", "thickness_m": 0.2}},
        floor_types={"soft": {"load_kn_m2": 20, "shear_stiffness_kn_m": 0.01}},
        floors=[
            {"name": "floor", "type": "soft", "outline_m": [[0, 0], [4, 0], [4, 5], [0, 5]], "span": "y"}
        ],
    )

    a = pushover.assessment
    assert (a.gamma, a.m_star, a.peak_shear) == approx((1, 400 / 9.81, 2 * weak), rel=1e-4)
    assert a.du == approx((0.005 * 3 + weak / strong_stiffness) / 2, rel=1e-3)  # the floor's mean movement
    assert pushover.governing_wall == "weak"
    assert damage(pushover)[-1] == ("shear failure", "diagonal cracking")


def test_two_storeys_under_the_height_pattern():
    """200 kN on each level: forces of 1/3 and 2/3 act at 3 m and 6 m, so their resultant is 5 m up."""
    pushover = pushed(
        [wall("wall", [0, 0], [2, 0], 100)],
        storeys=[{"name": "ground", "height_m": 3.0}, {"name": "upper", "height_m": 3.0}],
        analysis={"patterns": ["height"]},
        rules={"shape": "pattern"},
    )
    a = pushover.assessment
    assert a.peak_shear == approx(rocking(400, 2) / 5, rel=1e-4)
    assert (a.m_star, a.gamma) == approx((200 / 9.81 * 1.5, 1.5 / 1.25))


def test_p_delta_of_a_cantilever():
    """Moments about the base: V H + N d is the rocking moment."""
    pushover = pushed([wall("wall", [0, 0], [2, 0], 100)], analysis={"p_delta": True})
    for displacement in (0.01, 0.025):
        assert shear_at(pushover, displacement) == approx(
            (rocking(200, 2) - 200 * displacement) / 3, rel=1e-4
        )


@pytest.mark.parametrize("span", ["x", "y"])
def test_p_delta_leans_the_weight_on_the_cross_walls_too(span):
    """Once a box is a mechanism its base shear falls by W/H for each metre, whichever walls carry W."""
    corners = [[0, 0], [4, 0], [4, 4], [0, 4]]
    pushover = pushed(
        [wall(f"wall {i}", corners[i - 1], corners[i], 10) for i in range(4)],
        wall_type={"connection": "none"},
        analysis={"p_delta": True},
        floor_types={"slab": {"kind": "rigid", "load_kn_m2": 20}},
        floors=[{"name": "floor", "type": "slab", "outline_m": corners, "span": span}],
    )
    slope = (shear_at(pushover, 0.025) - shear_at(pushover, 0.015)) / 0.01
    assert slope == approx(-(20 * 16 + 10 * 16) / 3, rel=1e-3)


def test_a_soft_pier_fails_before_it_yields():
    """With a tenth of the single wall's moduli it would rock at 48.7 mm, but it fails at 30 mm."""
    pushover = pushed([wall("wall", [0, 0], [2, 0], 100)], brick=BRICK | {"e_mpa": 150, "g_mpa": 50})
    assert pushover.curve.shear.max() == approx(0.03 * 1190.48, rel=1e-3)
    assert damage(pushover) == [("failure in the elastic phase", "none")]
