"""The rigid zones between the piers of one storey and those of the next, whether or not they line up."""

import math
from itertools import pairwise

from cases.errors import InputError
from pushover.frame.elements.builder import Builder, Support
from pushover.geometry.pier_layout import SLIVER, Pier, Piers
from pushover.geometry.plan import SAME, Plan, WallLine
from results.notes import note
from results.records.frame import Node

SLIGHT = 0.01  # of a pier's load: a lintel that would carry less to its far side is left out


def _bearings(upper: Pier, lower: list[Pier]) -> list[Pier]:
    """The piers that a pier stands on. Empty where its axis is over an opening that it does not bridge.

    It bears on those under its axis, and on those that it overlaps by the wall's thickness, or by half of
    the shorter pier.
    """
    centred = [pier for pier in lower if pier.start - SAME <= upper.axis <= pier.end + SAME]
    bearing = [
        pier
        for pier in lower
        if pier in centred
        or min(pier.end, upper.end) - max(pier.start, upper.start)
        >= min(pier.thickness, pier.length / 2, upper.length / 2) - SAME
    ]
    return bearing if centred or len(bearing) > 1 else []


def _lever_rule(left: Pier, right: Pier, along: float, share: float) -> list[Support]:
    """A share of a pier that stands on the lintel between two others, handed to the opening's edges."""
    to_right = (along - left.end) / (right.start - left.end)
    return [
        Support(left.head, left.end, share * (1 - to_right)),
        Support(right.head, right.start, share * to_right),
    ]


def _on_lintel(plan: Plan, upper: Pier, lower: list[Pier]) -> list[Support]:
    """The supports of a pier whose axis is over an opening, with all of its load on that axis."""
    wall_line = upper.wall_line
    left = [pier for pier in lower if pier.axis < upper.axis]
    right = [pier for pier in lower if pier.axis > upper.axis]
    if not left or not right:
        cause = "has a pier that stands on nothing: it is over an opening at the end of the wall below"
        cause += f". If a cross wall carries that corner, leave a pier of {SLIVER} m there"
        raise InputError(cause, plan.place(upper.panel, wall_line.storey))
    plan.notes.append(
        note("pier-over-opening", wall=upper.panel.wall.name, storey=plan.storey_name(wall_line.storey))
    )
    return _lever_rule(left[-1], right[0], upper.axis, 1.0)


def _along_its_foot(upper: Pier, lower: list[Pier]) -> list[Support]:
    """The supports of a pier whose load is spread over its length, on piers and lintels alike.

    They change smoothly as an opening below it widens.
    """
    edges = [-math.inf, *(edge for pier in lower for edge in (pier.start, pier.end)), math.inf]
    edges[1], edges[-2] = edges[0], edges[-1]  # past the wall's last piers, those carry it
    supports = []
    for index, (low, high) in enumerate(pairwise(edges[1:-1])):
        start, end = max(low, upper.start), min(high, upper.end)
        if end - start > SAME:
            middle, share, pier = 0.5 * (start + end), (end - start) / upper.length, lower[index // 2]
            if index % 2:
                supports += _lever_rule(pier, lower[index // 2 + 1], middle, share)
            else:
                supports.append(Support(pier.head, middle, share))
    return supports


def _stand(plan: Plan, builder: Builder, upper: Pier, bearing: list[Pier], lower: list[Pier]) -> None:
    """Give a pier its base: the rigid zone that it bears on, or a node of its own that rests on several."""
    supports = [] if bearing else _on_lintel(plan, upper, lower)
    if plan.building.analysis.pier_element == "macroelement":
        supports = _along_its_foot(upper, lower)
    if bearing and sum(support.share for support in supports if support.node != bearing[0].head) < SLIGHT:
        upper.base = bearing[0].head
        return
    wall_line = upper.wall_line
    upper.base = builder.add_node(
        Node(wall_line.plane, wall_line.storey, upper.axis, plan.levels[wall_line.storey])
    )
    builder.rest_on(upper.base, supports)


def _add_head_nodes(
    plan: Plan, builder: Builder, wall_line: WallLine, lower: list[Pier], upper: list[Pier]
) -> None:
    """Piers share a node where they touch, or where one pier above stands on both."""
    bearings = {pier: _bearings(pier, lower) for pier in upper}
    joined = {right for left, right in pairwise(lower) if right.start - left.end < SAME}
    for bearing in filter(None, bearings.values()):
        joined.update(lower[lower.index(bearing[0]) + 1 : lower.index(bearing[-1]) + 1])
    groups: list[list[Pier]] = []
    for pier in lower:
        if pier not in joined:
            groups.append([])
        groups[-1].append(pier)
    level = wall_line.storey + 1
    for group in groups:
        node = builder.add_node(
            Node(wall_line.plane, level, 0.5 * (group[0].start + group[-1].end), plan.levels[level])
        )
        for pier in group:
            pier.head = node
    for pier, bearing in bearings.items():
        _stand(plan, builder, pier, bearing, lower)


def add_nodes(plan: Plan, builder: Builder, piers: Piers) -> None:
    """Add the frame's nodes, and set each pier's `base` and `head`. The lowest bases are fixed."""
    above: Piers = {wall_line: [] for wall_line in piers}
    for wall_line, its_piers in piers.items():
        if wall_line.storey:
            above[plan.line_below(wall_line)] += its_piers
        for pier in its_piers if wall_line.storey == 0 else ():
            pier.base = builder.add_node(Node(wall_line.plane, 0, pier.axis, 0.0), fixed=True)
    for wall_line, its_piers in piers.items():
        _add_head_nodes(plan, builder, wall_line, its_piers, above[wall_line])
