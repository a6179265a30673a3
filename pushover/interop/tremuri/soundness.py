"""Checking that an imported frame is no mechanism, and naming the node that nothing holds if it is."""

import numpy as np
from scipy import sparse

from cases.errors import InputError
from macroelements.records import member_table
from pushover.frame.elements.builder import as_matrix
from pushover.interop.tremuri.skeleton import Skeleton
from pushover.solver.sparse.pattern import symmetric_lu

_SOFTEST = 1e-11  # the least stiffness of any mode, over that of the unknowns that move in it
_MOVEMENTS = ("moving along", "moving vertically in", "turning in")


def _stiffness(skeleton: Skeleton, reduction: sparse.csr_matrix) -> sparse.csr_matrix:
    members = member_table(skeleton.members)
    diagonal = sparse.diags(
        np.column_stack([members[k] for k in ("k_axial", "k_shear", "k_bending")]).ravel()
    )
    strains = as_matrix(skeleton.deformations, skeleton.size) @ reduction
    return sparse.csr_matrix(
        strains.T @ diagonal @ strains + reduction.T @ skeleton.linear_stiffness() @ reduction
    )


def _loose(skeleton: Skeleton, movement: np.ndarray) -> InputError:
    node, freedom = divmod(int(np.abs(movement).argmax()), 3)
    number, wall = list(skeleton.index)[node]
    cause = f"nothing keeps node {number} from {_MOVEMENTS[freedom]} wall {wall}"
    return skeleton.given[number].error(
        f"{cause}; check the elements that meet there, the floors and /vincoli"
    )


def held_reduction(skeleton: Skeleton, node_mass: dict[int, float]) -> sparse.csr_matrix:
    """The skeleton's `reduction`, without the unknowns that have no stiffness. Refuses a mechanism."""
    reduction = skeleton.reduction()
    diagonal = _stiffness(skeleton, reduction).diagonal()
    idle = diagonal <= 1e-9
    masses = np.outer([node_mass[number] for number, _ in skeleton.index], (1, 1, 0)).ravel()
    lost = masses * (abs(reduction) @ idle)
    if lost.any():
        raise _loose(skeleton, lost)
    if idle.all():
        raise InputError("every node is restrained, so there is nothing to push")
    reduction = reduction[:, np.flatnonzero(~idle)]
    scale = sparse.diags(diagonal[~idle] ** -0.5)
    scaled = scale @ _stiffness(skeleton, reduction) @ scale
    factors = symmetric_lu(scaled + 0.1 * _SOFTEST * sparse.identity(scaled.shape[0]))
    mode = np.random.default_rng(0).standard_normal(scaled.shape[0])
    for _ in range(4):  # inverse iteration
        mode = factors.solve(mode)
        mode /= np.linalg.norm(mode)
    if not mode @ scaled @ mode > _SOFTEST:
        raise _loose(skeleton, reduction @ (scale @ mode))
    return reduction
