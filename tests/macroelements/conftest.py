"""Elements that Python can drive, one at a time, without the solver."""

import numpy as np
import pytest

from macroelements.laws.beam_pier import pier_member
from macroelements.laws.concrete import Section
from macroelements.records import member_table, virgin_states
from materials.concrete import concrete_of_class
from materials.steel import steel_of_class


@pytest.fixture(scope="session")
def records():
    """Call `records(member)` for its row of the member table and a new state."""
    return lambda member: (member_table([member]).view(np.recarray)[0], virgin_states(1).view(np.recarray)[0])


@pytest.fixture(scope="session")
def pier():
    """Call `pier(masonry)` for one 1.5 m long, 0.38 m thick and 2 m high, under the NTC 2018 rules."""

    def build(masonry, length=1.5, **changes):
        rules = {"stress_block": 0.85, "shear_drift": 0.005, "bending_drift": 0.01, "drift_scales": False}
        return pier_member(masonry, length, 0.38, 2.0, **rules | {"stiffness_factor": 1.0} | changes)

    return build


@pytest.fixture(scope="session")
def section():
    """250 x 250 mm of C16/20, with four 12 mm bars and 6 mm stirrups at 250 mm, all B500."""
    return Section(
        concrete_of_class("C16/20"), steel_of_class("B500"), 0.25, 0.25, 452.39e-6, 0.037, 226.19e-6
    )
