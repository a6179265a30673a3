"""Vector operations that allocate nothing."""

import numpy as np

from macroelements.jit.decorators import inline_kernel
from pushover.solver.system import Rows


@inline_kernel
def dot(a: np.ndarray, b: np.ndarray) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@inline_kernel
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@inline_kernel
def add_scaled(target: np.ndarray, factor: float, source: np.ndarray) -> None:
    for i in range(len(source)):
        target[i] += factor * source[i]


@inline_kernel
def largest(vector: np.ndarray) -> float:
    """The largest magnitude; infinite if an entry is not a number."""
    most = total = 0.0
    for value in vector:
        most = max(most, abs(value))
        total += value
    return most if total == total else np.inf


@inline_kernel
def row_times(matrix: Rows, row: int, vector: np.ndarray) -> float:
    total = 0.0
    for p in range(matrix.start[row], matrix.start[row + 1]):
        total += matrix.value[p] * vector[matrix.column[p]]
    return total
