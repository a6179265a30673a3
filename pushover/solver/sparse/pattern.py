"""Where the stiffness matrix and its factors have entries: found once for a frame."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

Index = np.uint32  # unsigned, so that compiled code need not allow for negative indices


class Pattern(NamedTuple):
    """The entries of L below its diagonal, by column. U is the mirror image.

    A matrix or its factors are one array of values: the diagonal, then L's entries, then U's.
    """

    column_start: np.ndarray
    row: np.ndarray
    chain: np.ndarray  # how many columns from each on have the same rows beneath them
    chain_heads: np.ndarray
    fill: np.ndarray  # chain by chain, the entry of L for each pair of the rows beneath it
    path_cost: np.ndarray  # the entries that an update from this column touches
    cost: float  # the same measure for a whole factorisation


def symmetric_lu(matrix: sparse.spmatrix) -> SuperLU:
    """The factors of a symmetric positive definite matrix, in minimum-degree order."""
    options = {"SymmetricMode": True}
    return splu(sparse.csc_matrix(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, relax=1, options=options)


def ranges(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """So many consecutive numbers from each start, end to end."""
    return np.arange(counts.sum()) + np.repeat(starts - np.cumsum(counts) + counts, counts)


def _entries(column_start: np.ndarray, row: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Where some entries below the diagonal stand among all of L's."""
    size = len(column_start) - 1
    keys = np.repeat(np.arange(size, dtype=np.int64), np.diff(column_start).astype(int)) * size + row
    return np.searchsorted(keys, columns.astype(np.int64) * size + rows)


def _fill(lower: sparse.csc_matrix, tails: np.ndarray) -> np.ndarray:
    counts = np.diff(lower.indptr)[tails]
    first = ranges(lower.indptr[tails], counts)
    later = np.repeat(lower.indptr[tails + 1], counts) - first - 1
    rows, columns = lower.indices[ranges(first + 1, later)], np.repeat(lower.indices[first], later)
    return _entries(lower.indptr, lower.indices, rows, columns)


def analyse_pattern(coupled: sparse.csr_matrix) -> tuple[np.ndarray, Pattern]:
    """A fill-reducing position for each unknown, and the factors' pattern in that order.

    SuperLU finds both, on a stand-in matrix whose elimination cannot cancel any entry.
    """
    size = coupled.shape[0]
    links = sparse.csr_matrix((np.ones(coupled.nnz), coupled.indices, coupled.indptr), coupled.shape)
    factors = symmetric_lu(sparse.diags(1.001 * np.diff(links.indptr) + 0.001) - links)
    lower = sparse.tril(factors.L, -1, format="csc")
    lower.sort_indices()
    counts = np.diff(lower.indptr)
    path_cost = counts + 4.0
    chain = np.ones(size, int)
    for column in np.flatnonzero(counts)[::-1].tolist():
        parent = lower.indices[lower.indptr[column]]
        path_cost[column] += path_cost[parent]
        if parent == column + 1 and counts[column] == counts[parent] + 1:
            chain[column] += chain[parent]
    heads = np.flatnonzero(np.append(True, chain[:-1] == 1))
    indices = (lower.indptr, lower.indices, chain, heads, _fill(lower, heads + chain[heads] - 1))
    cost = float(np.sum(0.25 * counts * (counts + 24.0)))
    return factors.perm_c, Pattern._make([*(array.astype(Index) for array in indices), path_cost, cost])


def value_places(pattern: Pattern, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Where the matrix entries (rows, columns) stand in the array of values."""
    size, entries = len(pattern.path_cost), len(pattern.row)
    place = _entries(pattern.column_start, pattern.row, np.maximum(rows, columns), np.minimum(rows, columns))
    return np.where(rows == columns, rows, size + place + entries * (rows < columns)).astype(Index)
