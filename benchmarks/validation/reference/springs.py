"""The points at which a model's strains are measured and its stresses limited."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse


class Springs(NamedTuple):
    """Each is elastic between its two strengths. Tension is positive."""

    strain: sparse.csr_matrix  # from the unknowns
    volume: np.ndarray  # times stress and strain, it gives work
    modulus: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    cracks: np.ndarray  # stretched past its strength it closes again, where any other stays stretched
    cast_late: np.ndarray  # it takes no part in carrying gravity


def springs(
    strain: sparse.csr_matrix,
    volume: ArrayLike,
    modulus: ArrayLike,
    lower: ArrayLike,
    upper: ArrayLike,
    *,
    cracks: bool = False,
    cast_late: bool = False,
) -> Springs:
    """Springs for the rows of `strain`. A single value holds for all of them."""
    values = (volume, modulus, lower, upper, cracks, cast_late)
    return Springs(strain, *(np.full(strain.shape[0], value) for value in values))


def joined(groups: Sequence[Springs]) -> Springs:
    strains, *values = zip(*groups, strict=True)
    return Springs(sparse.vstack(strains, "csr"), *map(np.concatenate, values))
