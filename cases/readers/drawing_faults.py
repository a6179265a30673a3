"""Ways of drawing a plan that would be misread: walls as their faces, and lines heaped on each other."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from cases.errors import InputError
from cases.schema.connections import groups
from cases.wording import shown

PARALLEL = 0.02  # the sine of the angle between two lines
MOST_PAIRS = 300_000  # of lines that are near each other
# Distances between parallel lines, in m.
NO_ROOM = 0.6  # two walls with such axes would all but touch
NO_PASSAGE = 1.0  # nobody could walk between them
CORRIDOR = 1.5  # possible, but not between most of a plan's walls
AMBULATORY = 2.0  # possible, but not all round a room that no other wall joins
THICKEST_WALL = 4.0
MOST = 0.6  # of the length of all lines

Indices = NDArray[np.intp]
Floats = NDArray[np.float64]


def near_pairs(ends: Floats, distance: float) -> tuple[Indices, Indices]:
    """Each two lines within a distance, in both orders and sorted. `ends` holds each line's two points.

    The search goes a few lines at a time, and stops where there are too many pairs to work through.
    """
    lines = shapely.linestrings(ends)
    tree, found, count = shapely.STRtree(lines), [np.empty((2, 0), np.intp)], 0
    for start in range(0, len(lines), 20):
        found.append(tree.query(lines[start : start + 20], "dwithin", distance) + np.array([[start], [0]]))
        count += found[-1].shape[1]
        if count > MOST_PAIRS:
            busiest = ends[np.bincount(found[-1][0]).argmax()].mean(axis=0).round(3).tolist()
            raise InputError(
                f"its lines cross or crowd each other too often for a plan, as near {shown(busiest)} m; "
                "move hatching and repeated lines to another layer"
            )
    first, second = np.concatenate(found, axis=1)
    order = np.lexsort((second, first))
    order = order[first[order] != second[order]]
    return first[order], second[order]


def refuse_faces(ends: Floats, types: Sequence[str], touching: float) -> None:
    """Refuse walls that are drawn as two faces, which would count twice.

    Lines more than 1 m apart that are of different types are taken to be two walls.
    """
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    line, other, apart, shared = _side_by_side(ends, lengths)
    kinds = np.unique(types, return_inverse=True)[1]
    alike = kinds[line] == kinds[other]
    faces = (apart <= NO_ROOM) | ((apart < NO_PASSAGE - 1e-3) & (shared >= 2 * apart))
    narrow = alike & (apart <= CORRIDOR) & (shared >= 2 * apart)
    if not faces.any() and lengths[np.unique(line[narrow])].sum() > MOST * lengths.sum():
        faces = narrow
    if not faces.any():
        parts = groups(len(ends), *near_pairs(ends, touching))
        faces = _lining(parts, line, apart, alike & (parts[line] != parts[other]))
    if faces.any():
        at = int(np.where(faces, apart, np.inf).argmin())
        middle = ends[line[at]].mean(axis=0).round(4).tolist()
        escape = ". If they are two walls, give one a layer of its own" * bool(apart[at] >= NO_PASSAGE)
        raise InputError(
            f"two wall lines run side by side, {apart[at]:.3f} m apart, near {shown(middle)} m; "
            f"draw each wall as one line on its axis, not as its two faces{escape}"
        )


def _side_by_side(ends: Floats, lengths: Floats) -> tuple[Indices, Indices, Floats, Floats]:
    """Each line that has a parallel one beside most of it: both lines, their distance and shared length."""
    line, other = near_pairs(ends, THICKEST_WALL)
    direction = ((ends[:, 1] - ends[:, 0]) / lengths[:, None])[line, None]
    relative = ends[other] - ends[line, :1]
    along = (relative * direction).sum(axis=2)
    left = relative[..., 1] * direction[..., 0] - relative[..., 0] * direction[..., 1]
    shared = np.minimum(along.max(axis=1), lengths[line]) - np.maximum(along.min(axis=1), 0.0)
    beside = (np.abs(left[:, 0] - left[:, 1]) < PARALLEL * lengths[other]) & (shared > 0.5 * lengths[line])
    return line[beside], other[beside], np.abs(left.mean(axis=1))[beside], shared[beside]


def _lining(parts: Indices, line: Indices, apart: Floats, across: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Mark the pairs of a room's outline that touches nothing and follows other lines on every side.

    `parts` labels the lines that hang together, and `across` marks the pairs between two such parts.
    """
    nearest = np.full(len(parts), np.inf)
    np.minimum.at(nearest, line[across], apart[across])
    for part in np.flatnonzero(np.bincount(parts) >= 4):
        gaps = nearest[parts == part]
        if gaps.max() <= AMBULATORY or (np.isfinite(gaps).all() and gaps.max() <= 1.05 * gaps.min()):
            return across & (parts[line] == part)
    return np.zeros_like(across)
