"""Modes of a chain of equal springs and masses, fixed at one end, against the closed form."""

import numpy as np
import pytest
from scipy import sparse

from pushover.solver import modes
from pushover.solver.sparse.pattern import symmetric_lu


@pytest.mark.parametrize("dense_limit", [1500, 0])
def test_a_chain_with_massless_joints(monkeypatch, dense_limit):
    monkeypatch.setattr(modes, "DENSE_LIMIT", dense_limit)
    count, spring, mass = 100, 5000.0, 2.0
    stretch = sparse.eye(2 * count) - sparse.eye(2 * count, k=-1)
    stiffness = sparse.csr_matrix(2 * spring * stretch.T @ stretch)
    masses = np.tile([0.0, mass], count)
    found = modes.vibration(
        stiffness, symmetric_lu(stiffness), sparse.diags(masses).tocsr(), masses[:, None], masses.sum()
    )
    angles = (2 * np.arange(5) + 1) * np.pi / (2 * count + 1)
    np.testing.assert_allclose(2 * np.pi / found.period[:5], 2 * np.sqrt(spring / mass) * np.sin(angles / 2))
    effective = mass / (2 * count + 1) / np.tan(angles / 2) ** 2
    np.testing.assert_allclose(found.participation[:5, 0] ** 2, effective)
