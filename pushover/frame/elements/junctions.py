"""Where walls meet: the vertical links that give the flange effect, and the tie-columns."""

import math
from collections import Counter
from itertools import groupby, pairwise
from typing import NamedTuple

from macroelements.laws.bar import CONNECTION_FACTORS, junction_member
from materials.reinforced_concrete import Section
from pushover.frame.elements.builder import difference
from pushover.frame.elements.walls import Walls
from pushover.geometry.pier_layout import SLIVER, Pier, piers_at
from pushover.geometry.plan import NEAR, SAME, Meeting, WallLine
from results.notes import note


def meetings_on(walls: Walls, wall_line: WallLine) -> list[tuple[float, WallLine, float]]:
    """For each wall line that meets this one: the position on this, the other, and the position on that."""
    meetings = walls.plan.meetings[wall_line.storey]
    return [(m.first_along, m.second, m.second_along) for m in meetings if m.first is wall_line] + [
        (m.second_along, m.first, m.first_along) for m in meetings if m.second is wall_line
    ]


def _add_link(walls: Walls, meeting: Meeting, walls_there: int) -> None:
    first, first_along, second, second_along = meeting
    sides = [
        (piers_at(walls.piers[wall_line], along, SLIVER), along)
        for wall_line, along in ((first, first_along), (second, second_along))
    ]
    names = [first.panel_at(first_along).wall.name, second.panel_at(second_along).wall.name]
    if not all(piers for piers, _ in sides):
        walls.plan.notes.append(note("walls-meet-at-opening", wall=names[0], other=names[1]))
        return
    meeting_piers = sides[0][0] + sides[1][0]
    factor = min(
        CONNECTION_FACTORS[wall_line.panel_at(along + side).type.connection or "good"]
        for wall_line, along in ((first, first_along), (second, second_along))
        for side in (-NEAR, NEAR)
    )
    if factor == 0:
        return
    arm = sum(sum(abs(pier.axis - along) for pier in piers) / len(piers) for piers, along in sides)
    thickness, height = min(pier.thickness for pier in meeting_piers), walls.plan.height(first.storey)
    masonries = [pier.panel.masonry for pier in meeting_piers]
    # n walls at one point have n - 1 faces between them, but n(n - 1)/2 links.
    member = junction_member(
        masonries, thickness, height, arm, factor * 2 / walls_there, walls.stiffness_factor
    )
    nodes = (sides[0][0][0].head, sides[1][0][0].head)
    element = walls.element("junction", first, nodes, (first_along, first_along, 0.0, height), thickness)
    slip = difference(
        walls.builder.upwards(nodes[0], first_along), walls.builder.upwards(nodes[1], second_along)
    )
    walls.builder.add_bar(element._replace(name=f"{element.name} (with {names[1]})"), member, slip)


def add_links(walls: Walls, storey: int) -> None:
    """Add a link that carries vertical shear at each meeting of two walls in a storey."""
    on_line = {wall_line: meetings_on(walls, wall_line) for wall_line in walls.plan.wall_lines[storey]}
    for meeting in walls.plan.meetings[storey]:
        others = sum(abs(along - meeting.first_along) <= NEAR for along, _, _ in on_line[meeting.first])
        _add_link(walls, meeting, others + 1)


class TieColumn(NamedTuple):
    """A tie-column in one wall's plane. One at a junction is shared between the walls that meet there."""

    pier: Pier
    along: float
    section: Section
    share: float  # of its axial stiffness and strength


def _beside_openings(piers: list[Pier], along: float, depth: float) -> list[tuple[Pier, float]]:
    """Where a column stands, clear of the openings. One at an opening's very middle stands on both sides."""
    places = []
    for pier in piers_at(piers, along, math.inf):
        margin = min(depth, pier.length) / 2
        low = pier.start + (margin if pier.bay_before else 0.0)
        high = pier.end - (margin if pier.bay_after else 0.0)
        places.append((pier, min(max(along, low), high)))
    return places


def place_columns(walls: Walls, wall_line: WallLine) -> list[TieColumn]:
    """A wall line's tie-columns: at its ends and junctions, and evenly between those too far apart."""
    meetings = meetings_on(walls, wall_line)
    columns: list[TieColumn] = []
    for spec, group in groupby(walls.piers[wall_line], key=lambda pier: pier.panel.type.tie_columns):
        if spec is None:
            continue
        piers, section = list(group), walls.section(spec.section)
        start, end = piers[0].strip_start, piers[-1].strip_end
        inner = sorted({round(at, 6) for at, _, _ in meetings if start + NEAR < at < end - NEAR})
        wanted = [start]
        for low, high in pairwise([start, *inner, end]):
            parts = math.ceil((high - low) / spec.max_spacing_m - SAME)
            wanted += [low + (high - low) * (part + 1) / parts for part in range(parts)]
        places = [place for at in wanted for place in _beside_openings(piers, at, section.depth)]
        for pier, along in _merged(places, section.depth):
            sharing = sum(
                abs(at - along) < section.depth and other.panel_at(other_at).type.tie_columns is not None
                for at, other, other_at in meetings
            )
            columns.append(TieColumn(pier, along, section, 1 / (1 + sharing)))
    return columns


def _merged(places: list[tuple[Pier, float]], depth: float) -> list[tuple[Pier, float]]:
    """Replace each group of columns that would overlap by one column at its middle."""
    clusters: list[list[tuple[Pier, float]]] = []
    for place in sorted(places, key=lambda place: place[1]):
        if not clusters or place[1] - clusters[-1][-1][1] >= depth - SAME:
            clusters.append([])
        clusters[-1].append(place)
    return [
        (
            max((pier for pier, _ in cluster), key=lambda pier: pier.length),
            0.5 * (cluster[0][1] + cluster[-1][1]),
        )
        for cluster in clusters
    ]


def confined_piers(columns: list[TieColumn]) -> set[Pier]:
    """The piers that have a column at each end."""
    at_start = {c.pier for c in columns if c.along - c.pier.start <= c.section.depth}
    at_end = {c.pier for c in columns if c.pier.end - c.along <= c.section.depth}
    counts = Counter(column.pier for column in columns)
    return {pier for pier in at_start & at_end if counts[pier] > 1}


def add_column(walls: Walls, column: TieColumn) -> None:
    """Add a tie-column. It deforms over its pier's height, and is cast after the masonry takes the weight."""
    pier, section = column.pier, column.section
    member = walls.concrete(section, pier.top - pier.bottom, share=column.share, cast_late=True)
    box = (column.along - section.depth / 2, column.along + section.depth / 2, pier.bottom, pier.top)
    element = walls.element("tie-column", pier.wall_line, (pier.base, pier.head), box, section.width)
    walls.builder.add_beam(element, member, upright=True)
