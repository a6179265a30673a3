"""Parts that vibrate freely, by hand. The masonry weighs 18 kN/m3, and E cracked is 750 MPa."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

from cases.reading import building_from
from pushover.analysis import prepare
from pushover.analysis.out_of_plane import mechanisms_of
from pushover.assessment.out_of_plane.checks import Shaking
from pushover.assessment.out_of_plane.own_periods import TAPER

SLOWNESS = math.sqrt(18 / (750e3 * 9.81))  # s/m
RESONANT = 1.1 / math.sqrt(0.05)  # 4.92
BOX = {"north": ([0, 5], [6, 5]), "west": ([0, 0], [0, 5]), "east": ([6, 0], [6, 5])}


def close(value):
    return pytest.approx(value, rel=3e-3)


@pytest.fixture
def south(monkeypatch):
    """Call it for the south wall's checks by storey and kind, in a box whose period across it is `t1`."""

    def checks(t1=0.1, storeys=1, others=BOX, front=None, back=None, analysis=None, **keys):
        monkeypatch.setattr(Shaking, "period_across", lambda *_: t1)
        plain = {"masonry": "brick", "thickness_m": 0.25, "weight_kn_m2": 4.5}
        walls = [{"name": "south", "type": "front", "from_m": [0, 0], "to_m": [6, 0], **keys}]
        walls += [
            {"name": name, "type": "back", "from_m": start, "to_m": end, "storeys": ["s0"]}
            for name, (start, end) in others.items()
        ]
        values = {
            "site": {"ag_ms2": 1.4, "ag_damage_ms2": 0.7, "ground": "C"},
            "analysis": {"directions": ["+X"]} | (analysis or {}),
            "masonry": {"brick": {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500}},
            "wall_types": {"front": plain | (front or {}), "back": plain | (back or {})},
            "storeys": [{"name": f"s{number}", "height_m": 2.0} for number in range(storeys)],
            "walls": walls,
        }
        found = mechanisms_of(prepare(building_from(values)))
        return {(one.storey, one.kind): one.check for one in found if one.wall == "south"}

    return checks


def az(t1):
    """At the top of one storey, with ag S = 1.61 m/s2 and TB = 0.2 s."""
    return 1.61 * (1 + 1.5 * min(t1 / 0.2, 1)) * math.sqrt(1.01)


@pytest.mark.parametrize(
    ("height", "t0", "t1", "amplification"),
    [
        (1.0, 0.0388, 0.10, 2.09),
        (1.0, 0.0388, 0.15, 1.59),
        (1.0, 0.0388, 0.30, 1.24),
        (2.0, 0.1552, 0.10, 2.10),
        (2.0, 0.1552, 0.15, 4.92),
        (2.0, 0.1552, 0.30, 2.82),
    ],
)
def test_a_parapet_takes_the_floor_spectrum_at_both_limit_states(south, height, t0, t1, amplification):
    check = south(t1, parapet={"height_m": height})[0, "parapet-overturning"]
    a0, demand = 0.25 / height * 9.81 / 1.35, amplification * az(t1)
    assert (check.own_period, check.amplification, check.demand) == close((t0, amplification, demand))
    assert (check.safety_factor, check.damage_factor) == close((2 * a0 / demand, a0 / (demand / 2)))


def test_the_period_follows_the_support_the_thickness_and_the_cracking(south):
    held = south(parapet={"height_m": 2.0, "anchored": True})[0, "parapet-bending"]
    assert held.own_period == close(2.2 * 8 * 2 * SLOWNESS)
    thin = south(parapet={"height_m": 1.0, "thickness_m": 0.125})[0, "parapet-overturning"]
    assert thin.own_period == close(6.2 * 8 * SLOWNESS)
    whole = south(parapet={"height_m": 1.0}, analysis={"cracked_stiffness": 1.0})[0, "parapet-overturning"]
    assert whole.own_period == close(0.0388 / math.sqrt(2))


def test_the_taper_is_that_of_a_triangular_cantilever():
    """By Rayleigh and Ritz, with powers of the height as shapes."""
    z = (np.arange(2000) + 0.5) / 2000
    powers = np.arange(2, 7)[:, None]
    shapes, curvatures = z**powers, powers * (powers - 1) * z ** (powers - 2)
    rectangle, triangle = (
        math.sqrt(eigh(width * curvatures @ curvatures.T, width * shapes @ shapes.T)[0][0])
        for width in (1.0, 1 - z)
    )
    assert rectangle == close(3.516)
    assert rectangle / triangle == close(TAPER)


@pytest.mark.parametrize(
    ("t1", "t0", "amplification"),
    [
        (0.30, 0.1552, 2.82),  # as the parapet of its height
        (0.10, 0.10, RESONANT),
        (0.05, 0.49 * 0.1552, RESONANT / (1 + (RESONANT - 1) * (0.49 * 0.1552 / 0.055 - 1) ** 1.2)),
    ],
)
def test_a_gable_takes_the_worst_period_between_a_triangles_and_a_rectangles(south, t1, t0, amplification):
    check = south(t1, gable={"height_m": 2.0})[0, "gable-overturning"]
    assert (check.own_period, check.amplification) == close((t0, amplification))


def test_far_past_resonance_the_grounds_spectrum_and_then_the_floors_peak_govern(south):
    check = south(0.05, parapet={"height_m": 3.0})[0, "parapet-overturning"]  # T0 = 0.349 s
    assert check.demand == close(2.5 * 1.61)
    check = south(0.05, parapet={"height_m": 7.0})[0, "parapet-overturning"]  # T0 = 1.90 s
    assert (check.demand, check.amplification) == close((az(0.05), 1.0))


@pytest.mark.parametrize("keys", [{}, {"others": {}}, {"back": {"connection": "poor"}}])
def test_a_wall_with_cross_walls_drawn_or_assumed_moves_with_the_building(south, keys):
    check = south(**keys)[0, "overturning"]
    assert (check.own_period, check.amplification, check.demand) == close((0.0, 1.0, 1.61))


@pytest.mark.parametrize(
    "keys",
    [
        {"others": {"north": BOX["north"]}},
        {"back": {"connection": "none"}},
        {"front": {"connection": "none"}},
        {"front": {"connection": "none"}, "others": {}, "t1": None},
    ],
)
def test_an_unbonded_wall_on_the_ground_takes_the_grounds_spectrum(south, keys):
    check = south(**keys)[0, "overturning"]
    assert (check.own_period, check.demand) == close((0.1552, 1.61 * (1 + 1.5 * 0.1552 / 0.2)))


def test_a_load_on_an_unbonded_wall_lengthens_its_period(south):
    check = south(front={"connection": "none"}, top_load_kn_m=3.0)[0, "overturning"]
    assert (check.own_period, check.amplification) == close((0.1552 * math.sqrt(1 + 4.12 * 3 / 9), 2.5))


def test_an_unbonded_wall_that_rods_hold_vibrates_in_vertical_bending(south):
    check = south(0.06, back={"connection": "none", "tie_rod": {"diameter_mm": 12}})[0, "vertical-bending"]
    assert (check.own_period, check.demand) == close((2.2 * 8 * 2 * SLOWNESS, RESONANT * az(0.06) / 2))


def test_a_storey_that_rises_above_its_cross_walls_vibrates_freely(south):
    checks = south(0.15, storeys=2)
    assert checks[0, "overturning"].own_period == 0
    assert checks[1, "overturning"].demand == close(RESONANT * az(0.15) * 6 / 5 / 2)


def test_past_resonance_the_floors_displacement_does_not_fall(south):
    check = south(0.3, parapet={"height_m": 0.2, "thickness_m": 0.1})[0, "parapet-overturning"]
    gain = RESONANT * math.sqrt(10 / 13)
    assert check.period == close(0.5057)  # 1.68 pi sqrt(0.02/(0.6 x 0.5 g/1.35))
    at_resonance = gain * az(0.3) * (0.33 / math.tau) ** 2  # 48.1 mm
    at_its_period = gain * az(0.3) / (1 + (gain - 1) * (0.5057 / 0.33 - 1) ** 1.2) * (0.5057 / math.tau) ** 2
    assert at_its_period < 0.95 * at_resonance
    assert check.displacement_demand == close(at_resonance)
