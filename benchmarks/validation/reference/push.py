"""Gravity, and then a push under displacement control.

Each step is solved by the initial stiffness method with Nesterov's acceleration. It needs no tangent, which
open joints would make singular and friction unsymmetric.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from benchmarks.validation.reference.masonry import HORIZONTAL, POINTS, SHEAR, VERTICAL
from benchmarks.validation.reference.model import Model

DRIFT_LIMIT = 0.005
STEPS = 50
# The unbalanced forces over the push's, both in the norm of the elastic flexibility, by a step's iteration.
# Friction can keep a few cells astir for ever, so the tolerance widens as a step goes on.
TOLERANCES = np.linspace(3e-4, 5e-3, 300)
NOT_YET_CAST = 1e-6  # over its stiffness; enough to keep a column's rotations determinate


class Push(NamedTuple):
    """Every step, and the state at the peak. Only a step that reached equilibrium can be the peak."""

    drift: np.ndarray
    shear: np.ndarray
    balanced: np.ndarray
    movement: np.ndarray
    stress: np.ndarray  # of the masonry, in the shape (points, cells)

    @property
    def peak(self) -> float:
        return float(self.shear[self.balanced].max())


class _State:
    """The displacements, and the springs' strains, stresses and history."""

    def __init__(self, model: Model) -> None:
        self.model, self.springs = model, model.springs
        self.to_forces = (sparse.diags(self.springs.volume) @ self.springs.strain).T.tocsr()
        self.movement = np.zeros(len(model.gravity))
        self.strain, self.stress, self.plastic = np.zeros((3, len(self.springs.volume)))
        self.cohesion = model.cells.cohesion_left(self.of_cells(self.strain)[VERTICAL])
        self.shear = 0.0

    def of_cells(self, values: np.ndarray) -> np.ndarray:
        """A view of the masonry's values, in the shape (points, cells)."""
        return values[: POINTS.shape[1] * len(self.model.cells.cohesion)].reshape(POINTS.shape[1], -1)

    def factorise(self, modulus: np.ndarray) -> None:
        self.modulus = modulus
        stiffness = (self.to_forces @ sparse.diags(modulus) @ self.springs.strain).tocsc()
        self.solve = splu(stiffness, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve
        self.sway = self.solve(self.model.pattern)

    def _resisting_forces(self) -> np.ndarray:
        cells = self.model.cells
        self.strain = self.springs.strain @ self.movement
        self.stress = (self.modulus * (self.strain - self.plastic)).clip(
            self.springs.lower, self.springs.upper
        )
        stress = self.of_cells(self.stress)
        stress[HORIZONTAL] = np.minimum(stress[HORIZONTAL], cells.tensile_strength(stress))
        strength = cells.shear_strength(stress, self.cohesion)
        stress[SHEAR] = stress[SHEAR].clip(-strength, strength)
        return self.to_forces @ self.stress

    def _iterate(self, tolerances: np.ndarray, *, pushed: bool) -> np.ndarray:
        """Seek equilibrium with the cohesion as it stands. Return the tolerances left, none if in vain.

        The pattern does no work on any correction, so a pushed model keeps its imposed displacement.
        """
        gravity, pattern = self.model.gravity, self.model.pattern
        flexibility = pattern @ self.sway
        corrected, run = self.movement, 0
        for iteration, tolerance in enumerate(tolerances):
            unbalanced = gravity - self._resisting_forces()
            self.shear = -(unbalanced @ self.sway) / flexibility if pushed else 0.0
            unbalanced += self.shear * pattern
            correction = self.solve(unbalanced)
            scale = self.shear**2 * flexibility if pushed else abs(gravity @ self.movement)
            if unbalanced @ correction <= tolerance**2 * scale:
                return tolerances[iteration:]
            step = self.movement + correction - corrected
            run = 0 if unbalanced @ step < 0 else run + 1
            corrected = corrected + step
            self.movement = corrected + run / (run + 3) * step
        return tolerances[:0]

    def step(self, guess: np.ndarray, *, pushed: bool) -> tuple[bool, np.ndarray]:
        """Balance, and break the bond of the joints that opened, until that unbalances nothing more.

        Return whether that succeeded, and the movement before any bond broke.
        """
        before, self.movement = self.movement, self.movement + guess
        left = self._iterate(TOLERANCES, pushed=pushed)
        smooth, count = self.movement - before, np.inf
        while 0 < len(left) < count:
            opening = self.of_cells(self.strain - self.plastic)[VERTICAL]
            self.cohesion = np.minimum(self.cohesion, self.model.cells.cohesion_left(opening))
            count, left = len(left), self._iterate(left, pushed=pushed)
        flow = self.strain - self.stress / self.modulus
        self.plastic = np.where(self.springs.cracks, np.minimum(self.plastic, flow), flow)
        return len(left) > 0, smooth


def push(model: Model, *, steps: int = STEPS, drift_limit: float = DRIFT_LIMIT) -> Push:
    """Push until a storey of a wall reaches the drift limit. The steps are shortest at first."""
    state, springs = _State(model), model.springs
    state.factorise(np.where(springs.cast_late, NOT_YET_CAST, 1.0) * springs.modulus)
    if not state.step(state.movement, pushed=False)[0]:
        raise ArithmeticError("no equilibrium under gravity")
    state.plastic = np.where(springs.cast_late, state.strain, state.plastic)
    state.factorise(springs.modulus)
    at_rest, heading = state.movement, state.sway
    curve, highest = [(0.0, 0.0, True)], 0.0
    peak = np.zeros_like(at_rest), state.of_cells(state.stress)
    for length in np.diff(drift_limit * model.height * np.linspace(0.1, 1, steps) ** 3, prepend=0.0):
        balanced, heading = state.step(heading * length / (model.pattern @ heading), pushed=True)
        drift = (model.drifts @ (state.movement - at_rest)).max()
        curve.append((drift, state.shear, balanced))
        if balanced and state.shear > highest:
            highest, peak = state.shear, (state.movement - at_rest, state.of_cells(state.stress))
        if drift >= drift_limit:
            break
    return Push(*map(np.array, zip(*curve, strict=True)), *peak)
