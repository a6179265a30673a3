"""Sparse L D U factors of an unsymmetric matrix with a symmetric pattern, without pivoting.

The push needs thousands of small changes to one factorisation, inside compiled code. No library that we
depend on offers that.

Most columns come in chains, where each has the rows of the one before less its first. Each routine gathers
a chain's rows once, so that its inner loops run over adjacent numbers and use vector instructions.
"""

from typing import Any, NamedTuple

import numpy as np

from macroelements.jit.decorators import dense_kernel
from pushover.solver.sparse.pattern import Pattern

Unsigned = Any  # np.uint64, with which compiled code need not allow for negative indices
ONE, TWO, THREE = np.uint64(1), np.uint64(2), np.uint64(3)
X, Y = 0, 1
BLOCK = 8  # sums run on to a multiple of this, past what is used, to fill the vector registers


class Factors(NamedTuple):
    values: np.ndarray  # of a matrix or of its factors: the diagonal, then L's entries, then U's
    scratch: np.ndarray  # four vectors: X and Y, which are zero between calls, and two for a chain's rows


def new_factors(pattern: Pattern) -> Factors:
    size = len(pattern.path_cost)
    return Factors(np.zeros(size + 2 * len(pattern.row) + BLOCK), np.zeros((4, size + BLOCK)))


@dense_kernel
def _parts(pattern: Pattern, factors: Factors) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    size = len(pattern.path_cost)
    return factors.values, factors.values[size:], factors.values[size + len(pattern.row) :]


@dense_kernel
def _accumulate(pattern: Pattern, factors: Factors, head: Unsigned, links: Unsigned, count: Unsigned) -> None:
    """Sum what a chain's first columns take from the column, and the row, of their last `count` rows."""
    diagonal, lower, upper = _parts(pattern, factors)
    px, py, ends = factors.scratch[2], factors.scratch[3], pattern.column_start[1:]
    blocks = np.uint64((np.int64(count) + BLOCK - 1) // BLOCK * BLOCK)
    for i in range(blocks):
        px[i] = py[i] = 0.0
    j, end = head, head + links
    while j + THREE < end:
        a, b, c, d = ends[j] - count, ends[j + ONE] - count, ends[j + TWO] - count, ends[j + THREE] - count
        pa, pb, pc, pd = diagonal[j], diagonal[j + ONE], diagonal[j + TWO], diagonal[j + THREE]
        ua, ub, uc, ud = pa * upper[a], pb * upper[b], pc * upper[c], pd * upper[d]
        la, lb, lc, ld = pa * lower[a], pb * lower[b], pc * lower[c], pd * lower[d]
        for i in range(blocks):
            px[i] += lower[a + i] * ua + lower[b + i] * ub + lower[c + i] * uc + lower[d + i] * ud
        for i in range(blocks):
            py[i] += upper[a + i] * la + upper[b + i] * lb + upper[c + i] * lc + upper[d + i] * ld
        j += THREE + ONE
    while j < end:
        a = ends[j] - count
        ua, la = diagonal[j] * upper[a], diagonal[j] * lower[a]
        for i in range(blocks):
            px[i] += lower[a + i] * ua
            py[i] += upper[a + i] * la
        j += ONE


@dense_kernel
def factorise(pattern: Pattern, factors: Factors) -> None:
    """Replace a matrix by its factors. Each chain is finished, then taken from the columns after it."""
    diagonal, lower, upper = _parts(pattern, factors)
    px, py, start = factors.scratch[2], factors.scratch[3], pattern.column_start
    place = np.uint64(0)
    for first in pattern.chain_heads:
        head = np.uint64(first)
        links, rows = np.uint64(pattern.chain[head]), np.uint64(start[head + ONE]) - np.uint64(start[head])
        for link in range(rows + ONE):
            below = rows - link
            _accumulate(pattern, factors, head, min(link, links), below + ONE)
            if link < links:
                diagonal[head + link] -= px[0]
                scale, p = 1 / diagonal[head + link], np.uint64(start[head + link])
                for i in range(below):
                    lower[p + i] = (lower[p + i] - px[i + ONE]) * scale
                    upper[p + i] = (upper[p + i] - py[i + ONE]) * scale
            else:
                diagonal[pattern.row[start[head] + link - ONE]] -= px[0]
                for i in range(below):
                    lower[pattern.fill[place + i]] -= px[i + ONE]
                    upper[pattern.fill[place + i]] -= py[i + ONE]
                place += below


@dense_kernel
def _gather(pattern: Pattern, factors: Factors, j: Unsigned, x: np.ndarray, y: np.ndarray) -> Unsigned:
    """Pack the entries of two vectors at a column and at its rows. Returns how many rows it has."""
    first = np.uint64(pattern.column_start[j])
    count = np.uint64(pattern.column_start[j + ONE]) - first
    factors.scratch[2, 0], factors.scratch[3, 0] = x[j], y[j]
    for i in range(count):
        factors.scratch[2, i + ONE], factors.scratch[3, i + ONE] = (
            x[pattern.row[first + i]],
            y[pattern.row[first + i]],
        )
    return count


@dense_kernel
def _scatter(
    pattern: Pattern, factors: Factors, j: Unsigned, count: Unsigned, x: np.ndarray, y: np.ndarray
) -> None:
    first = np.uint64(pattern.column_start[j])
    x[j], y[j] = factors.scratch[2, 0], factors.scratch[3, 0]
    for i in range(count):
        x[pattern.row[first + i]], y[pattern.row[first + i]] = (
            factors.scratch[2, i + ONE],
            factors.scratch[3, i + ONE],
        )


@dense_kernel
def update(pattern: Pattern, factors: Factors, first: int) -> None:
    """Add the outer product of the scratch vectors X and Y to the factorised matrix (Bennett's method).

    Their entries must belong to one element, whose lowest unknown is `first`.
    """
    diagonal, lower, upper = _parts(pattern, factors)
    x, y = factors.scratch[X], factors.scratch[Y]
    px, py = factors.scratch[2], factors.scratch[3]
    weight, j = 1.0, np.uint64(first)
    while True:
        count, chain = _gather(pattern, factors, j, x, y), np.uint64(pattern.chain[j])
        for link in range(chain):
            xj, yj = px[link], py[link]
            px[link] = py[link] = 0.0
            pivot = diagonal[j + link] + weight * xj * yj
            scale = weight / pivot
            weight = scale * diagonal[j + link]
            diagonal[j + link] = pivot
            down, right = scale * yj, scale * xj
            p, q = np.uint64(pattern.column_start[j + link]), link + ONE
            for i in range(count - link):
                xi, yi = px[q + i] - xj * lower[p + i], py[q + i] - yj * upper[p + i]
                px[q + i], py[q + i] = xi, yi
                lower[p + i] += down * xi
                upper[p + i] += right * yi
        _scatter(pattern, factors, j, count, x, y)
        if count < chain:
            return
        j = np.uint64(pattern.row[pattern.column_start[j + chain - ONE]])


@dense_kernel
def solve_pair(pattern: Pattern, factors: Factors, x: np.ndarray, y: np.ndarray) -> None:
    """Solve for two right-hand sides, in place."""
    diagonal, lower, upper = _parts(pattern, factors)
    px, py = factors.scratch[2], factors.scratch[3]
    for head in pattern.chain_heads:
        j = np.uint64(head)
        count = _gather(pattern, factors, j, x, y)
        for link in range(np.uint64(pattern.chain[j])):
            xj, yj = px[link], py[link]
            p, q = np.uint64(pattern.column_start[j + link]), link + ONE
            for i in range(count - link):
                px[q + i] -= lower[p + i] * xj
                py[q + i] -= lower[p + i] * yj
        _scatter(pattern, factors, j, count, x, y)
    for index in range(len(pattern.chain_heads) - 1, -1, -1):
        j = np.uint64(pattern.chain_heads[index])
        count, chain = _gather(pattern, factors, j, x, y), np.uint64(pattern.chain[j])
        for back in range(chain):
            own = chain - ONE - np.uint64(back)
            scale = 1 / diagonal[j + own]
            xj, yj = px[own] * scale, py[own] * scale
            p, q = np.uint64(pattern.column_start[j + own]), own + ONE
            for i in range(count - own):
                xj -= upper[p + i] * px[q + i]
                yj -= upper[p + i] * py[q + i]
            px[own] = x[j + own] = xj
            py[own] = y[j + own] = yj
