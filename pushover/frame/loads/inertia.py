"""The mass of the whole building, and the loads and measures that follow from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse


@dataclass(frozen=True)
class Inertia:
    """The seismic mass as points, in t and m.

    Each point's movement is a linear function of a few master DOFs, which are horizontal movements of the
    walls. These are in turn linear functions of the frame's unknowns.
    """

    position: np.ndarray  # (points, 2)
    storey: np.ndarray  # at whose top each lies
    mass: np.ndarray
    motion: sparse.csr_matrix  # from master DOFs to the points' X and Y movements, interleaved
    master_dofs: sparse.csr_matrix  # from the unknowns to master DOFs
    master_direction: np.ndarray  # (master DOFs, 2): the direction of each in plan
    control: int | None  # the index of the control point; None to take the top level's mean

    @cached_property
    def _to_unknowns(self) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        return sparse.csr_matrix(self.master_dofs.T), sparse.csr_matrix(self.motion.T)

    def matrix(self) -> sparse.csr_matrix:
        """The mass matrix on the frame's unknowns."""
        master_dofs, motion = self._to_unknowns
        weighted = sparse.csr_matrix(self.motion.multiply(np.repeat(self.mass, 2)[:, None]))
        return sparse.csr_matrix(master_dofs @ (motion @ weighted) @ self.master_dofs)

    def movement(self, u: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """Each point's movement in a direction, for one vector of unknowns or for columns of them."""
        both = self.motion @ (self.master_dofs @ u)
        return direction[0] * both[0::2] + direction[1] * both[1::2]

    def load(self, forces: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """The load on the unknowns from a force at each point."""
        master_dofs, motion = self._to_unknowns
        return master_dofs @ (motion @ np.outer(forces, direction).ravel())

    def carried(self, direction: np.ndarray) -> np.ndarray:
        """The share of each point's inertia that reaches the walls: 1, unless nothing braces it that way."""
        return (self.motion @ (self.master_direction @ direction)).reshape(-1, 2) @ direction
