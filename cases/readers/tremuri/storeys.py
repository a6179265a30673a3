"""Find the storeys, which a Tremuri file does not list. They set the control level and eccentricities."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from cases.readers.tremuri.model import TremuriElement, TremuriFloor, TremuriNode

LOWEST_STOREY = 1.5  # m
_FULL_STOREY = 0.5  # of the piers' cross-section in the storey below


def find_levels(
    nodes: Mapping[int, TremuriNode],
    piers: Iterable[TremuriElement],
    floors: Iterable[TremuriFloor],
    loaded: set[int],
) -> list[float]:
    """The ground, then the top of each storey.

    A storey ends at a floor, or with no floor where most of the walls end. A gable or a parapet is no storey.
    Of two such heights close together, that of a `loaded` node counts.
    """
    areas: dict[float, float] = defaultdict(float)  # of the piers that end at each height
    feet = []
    for pier in piers:
        foot, head = sorted(nodes[node].z_m for node in pier.nodes)
        areas[head] += pier.depth_m * pier.thickness_m
        feet.append(foot)
    floored = {min(nodes[node].z_m for node in floor.nodes) for floor in floors}
    bearing = {nodes[node].z_m for node in loaded} & set(areas)
    levels, below = [min(feet)], 0.0
    for height in sorted(floored | set(areas)):
        if height < levels[-1] + LOWEST_STOREY:
            continue
        ending = sum(area for head, area in areas.items() if abs(head - height) < LOWEST_STOREY / 3)
        better = floored if height in bearing else floored | bearing
        floor_follows = any(0 < other - height < LOWEST_STOREY for other in better)
        if height in floored or (not floor_follows and ending >= _FULL_STOREY * below):
            levels.append(height)
            below = ending
    return levels if len(levels) > 1 else [levels[0], max(areas)]
