"""What hangs together in a plan, and which wall ends just miss another wall."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from cases.notes import InputNote, note
from cases.wording import shown

LOOSE = 0.6  # m: an end this near another wall's axis may be meant to meet it; a door needs more
_PARTS_NAMED = 5


class LooseEnd(NamedTuple):
    wall: int
    point: tuple[float, float]
    other: int
    gap: float  # m, to the other wall's axis


def groups(count: int, first: ArrayLike, second: ArrayLike) -> NDArray[np.intp]:
    """A label from 0 for each of `count` things, the same for all that the pairs of indices join."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    pairs = np.asarray(first, np.intp), np.asarray(second, np.intp)
    links = coo_matrix((np.ones(len(pairs[0])), pairs), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)


def touching(shapes: Sequence[shapely.Geometry], distance: float) -> NDArray[np.intp]:
    """The index pairs, as two rows, of the shapes that lie within a distance of each other."""
    return shapely.STRtree(shapes).query(shapes, "dwithin", distance)


def unconnected(names: Sequence[str], labels: ArrayLike) -> list[InputNote]:
    """A warning that names a wall of each part, if the walls with these labels make more than one."""
    parts: dict[int, list[str]] = {}
    for name, label in zip(names, np.asarray(labels).tolist(), strict=True):
        parts.setdefault(label, []).append(name)
    if len(parts) < 2:
        return []
    walls = [shown(part[0]) for part in parts.values()]
    return [
        note(
            "parts-unconnected",
            count=len(parts),
            walls=walls[:_PARTS_NAMED] + ["..."] * (len(parts) > _PARTS_NAMED),
        )
    ]


def loose_ends(axes: Sequence[shapely.LineString], joined: float) -> Iterator[LooseEnd]:
    """The ends that are over `joined` from every other wall, but near one that their wall does not meet."""
    tree = shapely.STRtree(axes)
    for wall, axis in enumerate(axes):
        for x, y in axis.coords:
            end = shapely.Point(x, y)
            near = [int(other) for other in tree.query(end, "dwithin", LOOSE) if other != wall]
            gaps = sorted((end.distance(axes[other]), other) for other in near)
            missed = [(gap, other) for gap, other in gaps if axis.distance(axes[other]) > joined]
            if missed and gaps[0][0] > joined:
                yield LooseEnd(wall, (x, y), missed[0][1], missed[0][0])
