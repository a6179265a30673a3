"""The rigid zones between the piers of one storey and those of the next, whether or not they line up."""

from itertools import pairwise

from cases.errors import InputError
from pushover.frame.elements.builder import Builder, combine
from pushover.geometry.pier_layout import SLIVER, Pier, Piers
from pushover.geometry.plan import SAME, Plan, WallLine
from results.notes import note
from results.records.frame import Node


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


def _stand_on_lintel(plan: Plan, builder: Builder, upper: Pier, lower: list[Pier]) -> None:
    """Stand a pier on the lintel below it: its weight goes to the opening's edges by the lever rule.

    It turns with the piers there, in the same shares, not with the line between them: a lintel that took its
    base moment would be an unbreakable beam beside the spandrel.
    """
    wall_line = upper.wall_line
    left = [pier for pier in lower if pier.axis < upper.axis]
    right = [pier for pier in lower if pier.axis > upper.axis]
    if not left or not right:
        cause = "has a pier that stands on nothing: it is over an opening at the end of the wall below"
        cause += f". If a cross wall carries that corner, leave a pier of {SLIVER} m there"
        raise InputError(cause, plan.place(upper.panel, wall_line.storey))
    a, b = left[-1], right[0]
    node = upper.base = builder.add_node(
        Node(wall_line.plane, wall_line.storey, upper.axis, plan.levels[wall_line.storey])
    )
    share = (upper.axis - a.end) / (b.start - a.end)
    movements = (
        (builder.sideways(node), builder.sideways(a.head), builder.sideways(b.head)),
        (builder.upwards(node), builder.upwards(a.head, a.end), builder.upwards(b.head, b.start)),
        (builder.rotation(node), builder.rotation(a.head), builder.rotation(b.head)),
    )
    for own, of_a, of_b in movements:
        builder.constrain(own, combine([(1 - share, of_a), (share, of_b)]))
    plan.notes.append(
        note("pier-over-opening", wall=upper.panel.wall.name, storey=plan.storey_name(wall_line.storey))
    )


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
        if bearing:
            pier.base = bearing[0].head
        else:
            _stand_on_lintel(plan, builder, pier, lower)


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
