"""Notes and warnings on walls that do not meet: loose ends, and whole parts that nothing joins."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from cases.schema.connections import groups, loose_ends, touching, unconnected
from results.notes import Note, as_note, note


class Footprint(NamedTuple):
    """One wall in one storey, in plan."""

    name: str
    storey: int
    plane: int
    axis: shapely.LineString
    reach: float  # m: a floor this near its axis rests on it


def loose_end_notes(walls: Sequence[Footprint], joined: float) -> list[Note]:
    """A note for each two walls of which one ends near the other, but further off than `joined`."""
    notes: dict[frozenset[str], Note] = {}
    for storey in sorted({wall.storey for wall in walls}):
        own = [wall for wall in walls if wall.storey == storey]
        for end in loose_ends([wall.axis for wall in own], joined):
            wall, other = own[end.wall].name, own[end.other].name
            found = note("wall-end-loose", wall=wall, other=other, gap_mm=1000 * end.gap)
            notes.setdefault(frozenset((wall, other)), found)
    return list(notes.values())


def unconnected_warnings(
    walls: Sequence[Footprint], floors: Sequence[Sequence[shapely.Polygon]], joined: float
) -> list[Note]:
    """A warning if no wall or floor joins some of the walls to the others. `floors` has a list a storey.

    Walls that all stand on one line get none: they are a plane frame, whose parts may well be separate.
    """
    _, storeys, planes, axes, reaches = map(np.array, zip(*walls, strict=True))
    if len(set(planes)) == 1:
        return []
    first, second = touching(list(axes), joined)
    meets = (storeys[first] == storeys[second]) | (planes[first] == planes[second])
    pairs, count = [np.array([first[meets], second[meets]])], len(walls)
    for storey, outlines in enumerate(floors):
        if outlines:
            own = np.flatnonzero(storeys == storey)
            wall, floor = shapely.STRtree(outlines).query(axes[own], "dwithin", reaches[own])
            pairs += [np.array([own[wall], count + floor]), count + touching(outlines, joined)]
            count += len(outlines)
    labels = groups(count, *np.concatenate(pairs, axis=1))[: len(walls)]
    return list(map(as_note, unconnected([wall.name for wall in walls], labels)))
