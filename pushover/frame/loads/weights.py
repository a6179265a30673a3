"""The gravity loads on the frame."""

from pushover.frame.elements.builder import Builder
from pushover.geometry.pier_layout import Piers, wall_area
from pushover.geometry.plan import Plan


def add_weights(plan: Plan, builder: Builder, piers: Piers) -> list[float]:
    """Add the gravity loads, and return each storey's weight in kN.

    The weight above a pier's mid-height acts at its head and the rest at its base, both on its axis.
    """
    weights = [0.0] * len(plan.wall_lines)
    for wall_line, its_piers in piers.items():
        for pier in its_piers:
            start, end, middle = pier.strip_start, pier.strip_end, 0.5 * (pier.bottom + pier.top)
            below, above = 0.0, pier.floor_load
            for panel in wall_line.panels:
                below += panel.weight * wall_area(panel, start, end, 0.0, middle)
                above += panel.weight * wall_area(panel, start, end, middle, plan.height(wall_line.storey))
                above += panel.wall.top_load_kn_m * max(min(end, panel.end) - max(start, panel.start), 0.0)
                above += panel.top.weight_between(start, end)[0] if panel.top else 0.0
            builder.add_weight(pier.base, pier.axis, below)
            builder.add_weight(pier.head, pier.axis, above)
            weights[wall_line.storey] += below + above
    return weights
