"""Structures of a few springs, whose answers follow by hand."""

import numpy as np
import pytest
from scipy import sparse

from macroelements.records import SPANDREL, UNLIMITED, member_table
from materials.damage import DIAGONAL
from pushover.solver.static.push import PushOptions, Structure, gravity_analysis, push


@pytest.fixture(scope="session")
def shear_spring():
    """Call `shear_spring(stiffness, strength, limit)` for a 1 m beam that yields, and fails at that sway."""

    def build(stiffness, strength, limit=1.0):
        stiffnesses = {"k_axial": 1.0, "k_shear": stiffness, "k_bending": 1.0}
        strengths = {"shear": strength, "moment": UNLIMITED, "compression": UNLIMITED}
        limits = {"shear_drift": limit, "bending_drift": 10.0, "shear_criterion": DIAGONAL}
        return {"kind": SPANDREL, "span": 1.0, **stiffnesses, **strengths, **limits}

    return build


@pytest.fixture(scope="session")
def springs():
    """Call `springs(members, sways, gravity)`, with a row for each member: its sway from the unknowns."""

    def build(members, sways, gravity):
        compatibility, size = np.zeros((3 * len(members), len(gravity))), len(gravity)
        compatibility[1::3] = sways
        matrices = sparse.csr_matrix(compatibility), sparse.csr_matrix((size, size))
        drifts = sparse.csr_matrix(np.eye(1, size))
        return Structure(
            member_table(members), *matrices, np.array(gravity, float), drifts, np.zeros(1, int), 1.0
        )

    return build


@pytest.fixture(scope="session")
def pushed():
    """Call `pushed(structure, **options)` to apply gravity, and then push the first unknown."""

    def run(structure, **options):
        first = np.eye(len(structure.gravity))[0]
        return push(gravity_analysis(structure, 0 * first), first, first, PushOptions(**options))

    return run
