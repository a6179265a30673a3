"""Newton's method and the tangent that it factorises, on springs worked by hand."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from macroelements.laws.elastic import elastic_beam
from macroelements.records import member_table
from pushover.solver.assembly import refactorise, refresh_factors
from pushover.solver.sparse.factors import solve_pair
from pushover.solver.static.push import gravity_analysis
from pushover.solver.system import build_system, new_workspace


def test_a_spring_that_yields_under_gravity_sheds_its_load(springs, shear_spring):
    """Of 30 kN the stiff spring takes its strength, 10 kN. The other takes 20 kN, at 20/1000 m."""
    structure = springs([shear_spring(9000, 10), shear_spring(1000, 50)], [[1], [1]], [30])
    state = gravity_analysis(structure, np.zeros(1))
    assert state.stands
    assert state.states["shear"] == approx([10, 20]) and state.displacements == approx([0.02])


def test_there_is_no_equilibrium_past_the_sum_of_the_strengths(springs, shear_spring):
    structure = springs([shear_spring(9000, 10), shear_spring(1000, 50)], [[1], [1]], [60.1])
    assert not gravity_analysis(structure, np.zeros(1)).stands


@pytest.mark.skipif(np.__version__ < "2", reason="uncompiled, the kernels need numpy 2's unsigned arithmetic")
def test_new_and_updated_factors_both_hold_all_nine_terms_of_a_tangent():
    rng = np.random.default_rng(0)
    b, members = rng.uniform(-1, 1, (12, 6)), member_table([elastic_beam(1.0, 1.0, 1.0, 1.0)] * 4)
    system, position = build_system(
        members, sparse.csr_matrix(b), sparse.identity(6, format="csr"), np.ones(6)
    )
    system = system._replace(members=members.view(np.recarray), pattern=system.pattern._replace(cost=1e9))
    work = new_workspace(system)
    work = work._replace(status=work.status.view(np.recarray), states=work.states.view(np.recarray))
    for factorise in (refactorise, lambda *both: refresh_factors(*both, False)):
        work.states["tangent"] = 3 * np.eye(3) + rng.uniform(-1, 1, (4, 3, 3))
        work.states["piece"] += 1
        factorise(system, work)
        x, y = np.ones((2, 6))
        solve_pair(system.pattern, work.factors, x, y)
        matrix = np.eye(6) + b.T @ sparse.block_diag(list(work.states["tangent"])) @ b
        assert matrix @ x[position] == approx(np.ones(6), rel=1e-5)
    assert work.status[0].factorisations == 1
