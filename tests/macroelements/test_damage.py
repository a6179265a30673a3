"""Every damage state, reached by deforming one element; and what is left of it afterwards."""

import numpy as np
import pytest
from pytest import approx

from macroelements.dispatch import commit, fail, failure_index, respond
from macroelements.failure import release
from macroelements.laws.bar import bar
from macroelements.laws.spandrel import spandrel_member
from macroelements.records import DriftLimits
from materials import damage as numbers
from materials.damage import CRITERIA, DAMAGE_STATES
from materials.masonry import Masonry


def spandrel(span, lintel="timber"):
    """0.6 m deep and tied. It cracks at 21.28 kN, and hinges at 18.106 kN m."""
    rules = {"limits": DriftLimits(0.005, 0.02), "stiffness_factor": 0.5}
    masonry = Masonry(fm=2500, e=1.75e6, g=7e5, fv0=140)
    return spandrel_member(masonry, span, 0.6, 0.38, lintel=lintel, tie_strength=249, **rules)


@pytest.fixture
def driven(records, pier, concrete_beam):
    """Take an element to a trial axial force, and then sway it to a drift, as the solver would."""
    members = {
        "rocking pier": pier(Masonry(fm=2875, e=1.5e6, g=5e5)),  # it crushes at 1393 kN
        "cracking pier": pier(Masonry(fm=2875, e=1.5e6, g=5e5, tau0=75)),
        "soft pier": pier(Masonry(fm=2875, e=5e4, g=2e4)),
        "short spandrel": spandrel(1.0),
        "long spandrel": spandrel(2.0),
        "long beam": concrete_beam(2.0),
        "short beam": concrete_beam(0.3),
        "junction": bar(1e5, 90, 90),
        "rod": bar(1e4, 0, 50),
    }

    def drive(element, axial, drift):
        member, state = records(members[element] if isinstance(element, str) else element)
        for reached in np.unique(np.linspace(0, drift, 50)):
            state.shortening, state.sway = axial / member.k_axial, reached * member.span
            respond(member, state, False)
            commit(member, state)
            if failure_index(member, state, False) >= 1 - 1e-9:
                held = state.shear, state.moment
                fail(member, state)
                release(member, state, *held, 0.0)
        respond(member, state, False)
        return state

    return drive


# Each limit is approached from both sides: piers 0.5 % and 1 %, spandrels 0.5 % and 2 %, concrete 2 %.
CASES = [
    ("rocking pier", 150, 0.0005, "undamaged", "none"),
    ("rocking pier", 150, 0.0099, "bending damage", "bending"),
    ("rocking pier", 150, 0.0101, "bending failure", "bending"),
    ("cracking pier", 150, 0.0049, "shear damage", "diagonal cracking"),
    ("cracking pier", 150, 0.0051, "shear failure", "diagonal cracking"),
    ("rocking pier", 1390, 0, "undamaged", "none"),
    ("rocking pier", 1395, 0, "compression failure", "compression"),
    ("rocking pier", -1, 0, "tension failure", "tension"),
    ("soft pier", 150, 0.0099, "undamaged", "none"),
    ("soft pier", 150, 0.0101, "failure in the elastic phase", "none"),
    ("short spandrel", 0, 0.0049, "shear damage", "diagonal cracking"),
    ("short spandrel", 0, 0.0051, "shear failure", "diagonal cracking"),
    ("long spandrel", 0, 0.0199, "bending damage", "bending"),
    ("long spandrel", 0, 0.0201, "bending failure", "bending"),
    ("long beam", 0, 0.0005, "undamaged", "none"),
    ("long beam", 0, 0.0199, "bending damage", "bending"),
    ("long beam", 0, 0.0201, "bending failure", "bending"),
    ("short beam", 0, 0.001, "shear failure", "shear"),
    ("long beam", 1750, 0, "compression failure", "compression"),
    ("long beam", -250, 0, "tension failure", "tension"),
    ("junction", 91, 0, "yielded", "shear"),
    ("rod", 100, 0, "undamaged", "none"),
    ("rod", -51, 0, "yielded", "tension"),
]


@pytest.mark.parametrize(("element", "axial", "drift", "damage", "criterion"), CASES)
def test_the_state_that_an_element_shows(driven, element, axial, drift, damage, criterion):
    state = driven(element, axial, drift)
    assert (DAMAGE_STATES[state.damage], CRITERIA[state.damage_criterion]) == (damage, criterion)


def test_concrete_whose_bars_have_yielded_stays_damaged(records, concrete_beam):
    member, state = records(concrete_beam(2.0))
    for axial in (-300, -100):
        state.shortening = axial / member.k_axial
        respond(member, state, False)
        commit(member, state)
    assert state.axial == approx(-248.8 + 200, abs=0.1)
    assert DAMAGE_STATES[state.damage] != "undamaged"


def test_those_cases_reach_every_state():
    assert {case[3] for case in CASES} == set(DAMAGE_STATES)


@pytest.mark.parametrize("element", ["rocking pier", "cracking pier"])
def test_a_failed_pier_carries_vertical_load_only(driven, element):
    state = driven(element, 150, 0.012)
    assert (state.axial, state.shear) == approx((150, 0))


@pytest.mark.parametrize(
    ("lintel", "kept"), [("concrete", 0.6), ("steel", 0.6), ("timber", 0.4), ("arch", 0.1)]
)
def test_a_cracked_spandrel_hangs_on_its_lintel_up_to_its_bending_limit(driven, lintel, kept):
    assert driven(spandrel(1.0, lintel), 0, 0.019).shear == approx(kept * 21.28)
    assert driven(spandrel(1.0, lintel), 0, 0.021).shear == 0


def test_each_number_has_its_name():
    states = {name.upper().replace(" ", "_"): name for name in DAMAGE_STATES if "elastic" not in name}
    states["ELASTIC_FAILURE"] = "failure in the elastic phase"
    criteria = {
        "NO_CRITERION": "none", "BENDING": "bending", "DIAGONAL": "diagonal cracking", "SLIDING": "sliding",
        "UNIT_SLIDING": "sliding, capped by the units", "STEPPED": "stepped cracking", "SHEAR": "shear",
        "COMPRESSION": "compression", "TENSION": "tension",
    }  # fmt: skip
    for constants, stored in ((states, DAMAGE_STATES), (criteria, CRITERIA)):
        assert {getattr(numbers, key): name for key, name in constants.items()} == dict(enumerate(stored))
