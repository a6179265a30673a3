"""The sparse factors against numpy's dense solver."""

import numpy as np
import pytest
from scipy import sparse

from pushover.solver.sparse.factors import factorise, new_factors, solve_pair, update
from pushover.solver.sparse.pattern import analyse_pattern, value_places


@pytest.mark.skipif(np.__version__ < "2", reason="uncompiled, the kernels need numpy 2's unsigned arithmetic")
@pytest.mark.parametrize("seed", range(4))
def test_factors_solve_before_and_after_updates(seed):
    rng, size = np.random.default_rng(seed), 30
    elements = [rng.choice(size, 3, replace=False) for _ in range(25)]
    matrix = 6.0 * np.eye(size)
    for unknowns in elements:
        matrix[np.ix_(unknowns, unknowns)] += rng.uniform(-1, 1, (3, 3))
    position, pattern = analyse_pattern(sparse.csr_matrix(matrix))
    matrix = matrix[np.ix_(np.argsort(position), np.argsort(position))]
    factors = new_factors(pattern)
    factors.values[value_places(pattern, *matrix.nonzero())] = matrix[matrix.nonzero()]
    factorise(pattern, factors)
    for unknowns in elements[:5]:
        loads = rng.standard_normal((2, size))
        x, y = loads.copy()
        solve_pair(pattern, factors, x, y)
        np.testing.assert_allclose([x, y], np.linalg.solve(matrix, loads.T).T, atol=1e-12)
        factors.scratch[:2, position[unknowns]] = rng.uniform(-1, 1, (2, 3))
        matrix += np.outer(*factors.scratch[:2, :size])
        update(pattern, factors, position[unknowns].min())
