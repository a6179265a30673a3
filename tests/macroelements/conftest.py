"""Elements that Python can drive, one at a time, without the solver."""

import numpy as np
import pytest

from macroelements.laws.beam_pier import beam_pier
from macroelements.laws.concrete import concrete_member
from macroelements.pier_strength import pier_fields
from macroelements.records import DriftLimits, member_table, virgin_states
from materials.concrete import concrete_of_class
from materials.reinforced_concrete import Section
from materials.steel import steel_of_class
from pushover.codes.en1992_1_1 import section_strength


@pytest.fixture(scope="session")
def records():
    """Call `records(member)` for its row of the member table and a new state."""
    return lambda member: (member_table([member]).view(np.recarray)[0], virgin_states(1).view(np.recarray)[0])


@pytest.fixture(scope="session")
def pier():
    """Call `pier(masonry)` for one 1.5 m long, 0.38 m thick and 2 m high, under the NTC 2018 rules."""

    def build(masonry, length=1.5, confined=False, drift_scales=False, **changes):
        options = {"stress_block": 0.85, "stiffness_factor": 1.0} | changes
        limits = DriftLimits(0.005, 0.01, drift_scales)
        return beam_pier(pier_fields(masonry, length, 0.38, 2.0, limits=limits, **options), confined=confined)

    return build


@pytest.fixture(scope="session")
def section():
    """250 x 250 mm of C16/20, with four 12 mm bars and 6 mm stirrups at 250 mm, all B500."""
    return Section(
        concrete_of_class("C16/20"), steel_of_class("B500"), 0.25, 0.25, 452.39e-6, 0.037, 226.19e-6
    )


@pytest.fixture(scope="session")
def concrete_beam(section):
    """Call `concrete_beam(span)` for one of that section, which fails at a rotation of 2 %."""
    limits = DriftLimits(1e-12, 0.02)
    return lambda span: concrete_member(
        section, section_strength(section), span, limits=limits, stiffness_factor=0.5
    )
