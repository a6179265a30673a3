"""Strengths and stiffnesses against hand calculations, in kN and m."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from macroelements import floor
from macroelements.dispatch import respond
from macroelements.laws import spandrel
from macroelements.laws.bar import junction_member, tie_rod_member
from macroelements.pier_strength import bending_drift_limit, rocking_moment
from macroelements.records import DriftLimits
from materials.damage import BENDING, DIAGONAL, SHEAR, SLIDING, STEPPED, UNIT_SLIDING
from materials.masonry import Masonry
from materials.steel import steel_of_class
from pushover.codes import en1992_1_1

# The worked pier, 1.5 x 0.38 x 2 m under 150 kN: a stress of 263.16. The confidence factor is 1.2.
BARE = Masonry(fm=3450 / 1.2, e=1.5e6, g=5e5)
BLOCK = Masonry(fm=2500, e=1.75e6, g=7e5, fv0=140)


@pytest.fixture
def swayed(records):
    """The shear and the criterion of an element pushed far, with both ends kept from turning."""

    def sway(member, axial):
        member, state = records(member)
        state.shortening, state.sway = axial / member.k_axial, 0.1
        respond(member, state, False)
        return state.shear, state.criterion

    return sway


@pytest.mark.parametrize(
    ("strengths", "options", "shear", "criterion"),
    [
        # 2 Mu/h = 150 x 0.75 x (1 - 263.16/(0.85 x 2875)), and with 1.15 x 263.16/2875 for EN 1998-3
        ({}, {}, 100.39, BENDING),
        ({}, {"stress_block": 1 / 1.15}, 100.66, BENDING),
        # 0.57 x 112.5/(2/1.5) x sqrt(1 + 263.16/112.5); it also governs over sliding
        ({"tau0": 75}, {}, 87.88, DIAGONAL),
        ({"tau0": 75, "fv0": 200 / 1.2}, {}, 87.88, DIAGONAL),
        # V = 166.67 x 0.38 l' + 60 with l' = 3(0.75 - V/150), so V = 202.5/2.2667 and l' = 0.463
        ({"fv0": 200 / 1.2}, {}, 89.34, SLIDING),
        # V = 0.065 x 4000 x 0.38 l', so V = 222.3/2.976
        ({"fv0": 200 / 1.2, "fb": 4000}, {}, 74.70, UNIT_SLIDING),
        # Between tie-columns, 50 x 0.57 + 60; and friction alone
        ({"fv0": 50}, {"confined": True}, 88.5, SLIDING),
        ({"fv0": 0}, {}, 60.0, SLIDING),
        # 0.4275 x (100 + 0.4 x 263.16)/1.4, and 0.4275 x 200/2.3 x sqrt(1 + 263.16/200) where the units split
        ({"fv0": 100, "stepped_cracking": True}, {}, 62.68, STEPPED),
        ({"fv0": 100, "stepped_cracking": True, "fbt": 200}, {}, 56.57, STEPPED),
    ],
)
def test_the_worked_pier(swayed, pier, strengths, options, shear, criterion):
    assert swayed(pier(replace(BARE, **strengths), **options), 150) == (approx(shear, rel=1e-4), criterion)


def test_the_worked_piers_stiffness(pier):
    """1/(8/(12 x 1.5e6 x 0.106875) + 1.2 x 2/(5e5 x 0.57)). Cracking leaves the axial stiffness."""
    assert pier(BARE)["k_shear"] == approx(79_494, rel=1e-5)
    cracked = pier(BARE, stiffness_factor=0.5)
    assert (cracked["k_shear"], cracked["k_axial"]) == approx((39_747, 1.5e6 * 0.57 / 2), rel=1e-5)


@pytest.mark.parametrize(("length", "b"), [(4.0, 1.0), (1.0, 1.5)])
def test_the_shape_factor_stays_between_1_and_1_5(swayed, pier, length, b):
    area = 0.38 * length
    expected = area * 30 / b * math.sqrt(1 + 150 / area / 30)
    assert swayed(pier(replace(BARE, tau0=20), length), 150) == (approx(expected), DIAGONAL)


@pytest.mark.parametrize("axial", [-10.0, 0.0, 1000.0, 1200.0])
def test_a_lifted_or_crushed_pier_has_no_moment(axial):
    assert rocking_moment(axial, 1.5, 1000.0) == 0


@pytest.mark.parametrize(("moment", "shear_span"), [(0, 1.0), (10, 2.0), (100, 4.0)])
def test_the_eurocode_drift_limit_grows_with_the_shear_span(records, pier, moment, shear_span):
    """Under a shear of 10, H0 is 1 m + the mid-height moment/10, and at most twice the height."""
    member, _ = records(pier(BARE, drift_scales=True))
    assert bending_drift_limit(member, 10.0, moment) == approx(0.01 * shear_span / 1.5)


def test_the_worked_spandrel():
    """Hp = 0.4 x 1250 x 0.228 = 114; Mu = 114 x 0.3 x (1 - 114/242.25); V = 0.228 x 140."""
    assert spandrel.strut_force(BLOCK, 0.6, 0.38, 249) == approx(114.0)
    assert spandrel.tied_moment(BLOCK, 0.6, 0.38, 249) == approx(18.106, rel=1e-4)
    assert spandrel.tied_shear(BLOCK, 0.6, 0.38) == approx(31.92)


@pytest.mark.parametrize(("fb", "ft"), [(None, 140 + 0.4 * 300 / 2), (3000, 0.1 * 3000 / 2)])
def test_an_untied_spandrel_bends_by_interlocking(fb, ft):
    expected = 0.38 * 0.6**2 / 2 * ft * 1062.5 / (ft + 1062.5)
    assert spandrel.interlocking_moment(replace(BLOCK, fb=fb), 0.6, 0.38, 300) == approx(expected)


@pytest.mark.parametrize(
    ("tau0", "span", "shear", "criterion"),
    [(None, 1.0, 31.92 / 1.5, DIAGONAL), (200, 1.0, 31.92, SHEAR), (200, 1.5, 2 * 18.106 / 1.5, BENDING)],
)
def test_the_least_of_a_tied_spandrels_strengths_governs(swayed, tau0, span, shear, criterion):
    rules = {"limits": DriftLimits(0.005, 0.02), "stiffness_factor": 0.5}
    member = spandrel.spandrel_member(
        replace(BLOCK, tau0=tau0), span, 0.6, 0.38, lintel="timber", tie_strength=249, **rules
    )
    assert swayed(member, 0) == (approx(shear, rel=1e-4), criterion)


@pytest.mark.parametrize(
    ("depth", "axial", "moment"),
    [
        # The block carries 4800 x. Each face's bars carry 158.34 (1 - y/x) up to 124.41, on an arm of 0.088.
        (0.037, 177.6 + 0 - 124.41, 177.6 * 0.1102 + 124.41 * 0.088),
        (0.1, 480 + 99.75 - 124.41, 480 * 0.085 + (99.75 + 124.41) * 0.088),
        (0.213, 1022.4 + 124.41 + 0, 1022.4 * 0.0398 + 124.41 * 0.088),
    ],
)
def test_a_concrete_section_in_bending(section, depth, axial, moment):
    assert en1992_1_1.plane_section(section, depth) == approx((axial, moment), rel=1e-4)
    assert 0.97 * moment < np.interp(axial, *en1992_1_1.interaction(section)) < 1.001 * moment


def test_a_concrete_section_in_tension_compression_and_shear(section):
    assert (section.tension_capacity, section.compression_capacity) == approx((248.8, 1500 + 248.8), rel=1e-4)
    # k = 1 + sqrt(200/213) = 1.969; 0.18 k (0.4248 x 24)^(1/3) = 0.7685 MPa, on 250 x 213 mm
    assert en1992_1_1.plain_shear_strength(section) == approx(40.92, rel=1e-3)
    # 226.19 mm2/m x 550 MPa x 0.9 x 0.213 m x 2.5; the struts would hold 215 kN
    assert en1992_1_1.stirrup_shear_strength(section) == approx(59.62, rel=1e-3)
    # With very many stirrups the struts crush at 45 degrees: 0.25 x 0.1917 x 0.5424 x 24000/2
    assert en1992_1_1.stirrup_shear_strength(replace(section, stirrup_area_per_m=0.01)) == approx(
        311.9, rel=1e-3
    )


def test_compression_adds_to_the_shear_strength_of_concrete(swayed, concrete_beam):
    member = concrete_beam(0.3)
    assert swayed(member, 200) == (approx(40.92 + 0.15 * 200 * 0.213 / 0.25, rel=1e-3), SHEAR)


def test_links():
    link = junction_member([BLOCK, replace(BARE, tau0=75)], 0.3, 3.0, 2.0, 0.25, 0.5)
    assert link["k_axial"] == approx(0.25 * 0.5 * 5e5 * 0.3 * 3 / (1.2 * 2))
    assert link["tension"] == link["compression"] == approx(0.25 * 75 * 0.3 * 3)
    rod = tie_rod_member(steel_of_class("S235"), 2e-4, 5.0)
    assert (rod["k_axial"], rod["tension"], rod["compression"]) == approx((8400, 51.7, 0))


@pytest.mark.parametrize("angle", [0, 0.4])
def test_a_floor_cell_stores_the_energy_of_a_uniform_strain(angle):
    """The strains 1, 2 and 3 (along the joists, across them, shear) on a trapezium of 10.5 m2."""
    corners = np.array([[0, 0], [4, 0], [3, 3], [0, 3.0]])
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    moved = (corners @ turn @ np.array([[1, 1.5], [1.5, 2]]) @ turn.T).ravel()
    elasticity = floor.elasticity(floor.Membrane(900, 500, 100), angle)
    stiffness = floor.cell_stiffness(corners[None], elasticity[None])[0]
    assert moved @ stiffness @ moved == approx(10.5 * (900 * 1 + 500 * 4 + 100 * 9))
