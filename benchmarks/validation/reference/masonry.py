"""Masonry in plane stress: bed joints that open, slide without rising, and crush.

A cell is a bilinear quadrilateral with no Poisson effect. Its normal strains are measured along its four
edges and its shear at its centre, so that a row of cells can open like a joint without locking.
"""

import math
from typing import NamedTuple

import numpy as np
import skfem
from scipy import sparse

from benchmarks.validation.reference.mesh import WallMesh
from benchmarks.validation.reference.springs import Springs, joined, springs

COURSE = 0.25  # m
BOND_OPENING = 0.1e-3  # m: a bed joint that has opened so far has no cohesion left
TENSILE_OVER_TAU0 = 1.5  # the definition of tau0

# In the unit square of `MeshQuad.init_tensor`, whose first coordinate points up.
POINTS = np.array([[0.5, 0.5, 0.0, 1.0, 0.5], [0.0, 1.0, 0.5, 0.5, 0.5]])
VERTICAL, HORIZONTAL, SHEAR = slice(0, 2), slice(2, 4), 4


def _gradients(mesh: skfem.MeshQuad) -> list[list[sparse.csr_matrix]]:
    """At each of the points, the matrices from nodal values to each cell's slope along the wall and up."""
    basis = skfem.Basis(mesh, skfem.ElementQuad1(), quadrature=(POINTS, np.ones(POINTS.shape[1])))
    slopes = np.array([shape.grad for (shape,) in basis.basis])  # corner, direction, cell, point
    where = np.tile(np.arange(mesh.nelements), 4), basis.element_dofs.ravel()
    return [
        [sparse.csr_matrix((slope.ravel().round(9), where), (mesh.nelements, basis.N)) for slope in at_point]
        for at_point in slopes.transpose(3, 1, 0, 2)
    ]


def _wall_springs(wall: WallMesh) -> list[Springs]:
    """One group for each of the points. `Cells` gives the strengths that are infinite here."""
    masonry, gradients = wall.panel.masonry, _gradients(wall.mesh)
    start, end, bottom, top = wall.boxes
    volume = (end - start) * (top - bottom) * wall.panel.type.thickness_m
    d_along, d_up = gradients[SHEAR]
    fh = masonry.horizontal_strength
    return [
        *(
            springs(d @ wall.up, volume / 2, masonry.e, -masonry.fm, 0.0, cracks=True)
            for _, d in gradients[VERTICAL]
        ),
        *(
            springs(d @ wall.along, volume / 2, masonry.e, -fh, np.inf, cracks=True)
            for d, _ in gradients[HORIZONTAL]
        ),
        springs(d_up @ wall.along + d_along @ wall.up, volume, masonry.g, -np.inf, np.inf),
    ]


def masonry_springs(walls: list[WallMesh]) -> Springs:
    """Ordered by point and then by cell, so that their values reshape to (points, cells)."""
    return joined([group for point in zip(*map(_wall_springs, walls), strict=True) for group in point])


class Cells(NamedTuple):
    """Each cell's material. A strength that the masonry does not give is infinite."""

    cohesion: np.ndarray
    friction: np.ndarray
    sliding_cap: np.ndarray
    interlocking: np.ndarray
    unit_tension: np.ndarray
    diagonal_tension: np.ndarray
    bond_strain: np.ndarray  # the opening, as a strain, at which cohesion is gone

    def cohesion_left(self, opening: np.ndarray) -> np.ndarray:
        """After the bed joints have opened by this strain."""
        tiny = np.finfo(float).tiny  # masonry that cannot slide keeps its infinite cohesion
        return self.cohesion * np.clip(1 - opening / self.bond_strain, tiny, 1.0)

    def tensile_strength(self, stress: np.ndarray) -> np.ndarray:
        """Along the bed joints. To part, courses must slide on their overlap, or units must break."""
        toothed = (self.cohesion - self.friction * stress[VERTICAL].mean(axis=0)) / self.interlocking
        return np.minimum(np.minimum(toothed, self.unit_tension / 2), self.diagonal_tension)

    def shear_strength(self, stress: np.ndarray, cohesion: np.ndarray) -> np.ndarray:
        """Coulomb's, or less if Mohr's circle reaches the tensile strength first."""
        pressure, thrust = -stress[VERTICAL], np.maximum(-stress[HORIZONTAL].mean(axis=0), 0.0)
        sliding = np.minimum(cohesion + self.friction * pressure, self.sliding_cap)
        diagonal = np.sqrt((self.diagonal_tension + pressure) * (self.diagonal_tension + thrust))
        return np.minimum(sliding, diagonal).mean(axis=0)


def _wall_cells(wall: WallMesh, bond_opening: float) -> np.ndarray:
    masonry = wall.panel.masonry
    start, end, bottom, top = wall.boxes
    lintel = np.zeros(len(start), bool)  # the course over an opening stays whole
    for opening in wall.panel.openings:
        course = opening._replace(sill=opening.head, head=opening.head + COURSE)
        lintel |= course.holds((start + end) / 2, (bottom + top) / 2)
    slides = masonry.fv0 is not None
    values = Cells(
        cohesion=masonry.fv0 if slides else math.inf,
        friction=masonry.friction,
        sliding_cap=masonry.sliding_cap * masonry.fb if slides and masonry.fb else math.inf,
        interlocking=masonry.interlocking,
        unit_tension=masonry.unit_tensile_strength or math.inf,
        diagonal_tension=TENSILE_OVER_TAU0 * (masonry.tau0 or math.inf),
        bond_strain=np.where(lintel, math.inf, bond_opening / (top - bottom)),
    )
    return np.array(np.broadcast_arrays(*values))


def cells_of(walls: list[WallMesh], bond_opening: float) -> Cells:
    return Cells(*np.hstack([_wall_cells(wall, bond_opening) for wall in walls]))
