"""Two published models of four walls among pinned columns. Units are kN and m.

Only the columns are loaded in them, which makes both critical loads too high.
"""

from bisect import bisect_left
from collections.abc import Callable

import numpy as np

MOST_STOREYS = 10**9
Bays = tuple[int, int]
Offsets = tuple[float, float]


def four_walls_loads(
    bending_stiffness: float, height: float, wall_distance: float, column_distance: float
) -> tuple[float, float]:
    """The critical loads in sway and in torsion of one storey, whose four columns carry half the load."""
    sway = 12.0 * bending_stiffness / height**2
    return sway, 2.0 * sway * (wall_distance / column_distance) ** 2


def wall_offsets(bays: int) -> list[float]:
    """Where a wall can cross an axis, in bays from the centre."""
    return [index + 0.5 for index in range((bays + 1) // 2)]


def _columns(bays: Bays, offsets: Offsets) -> tuple[int, int, float]:
    """The number of grid points, the number that are columns, and the sum of the columns' r^2 in bays."""
    x, y = np.meshgrid(*(np.abs(np.arange(number + 1) - number / 2.0) for number in bays))
    column = ~(((x == offsets[0]) & (y == 0.5)) | ((x == 0.5) & (y == offsets[1])))
    return x.size, int(column.sum()), float((x**2 + y**2)[column].sum())


def torsion_over_sway(bays: Bays, offsets: Offsets) -> float:
    _, columns, polar = _columns(bays, offsets)
    return columns * (offsets[0] ** 2 + offsets[1] ** 2) / polar


def grid_loads(
    bays: Bays, offsets: Offsets, bending_stiffness: float, storeys: int, storey_height: float
) -> tuple[float, float]:
    """The critical loads in sway and in torsion. `bending_stiffness` is one wall's."""
    points, columns, _ = _columns(bays, offsets)
    reduction = storeys / (storeys + 5.0 / 3.0)
    sway = 16.0 * bending_stiffness * reduction * points / ((storeys * storey_height) ** 2 * columns)
    return sway, sway * torsion_over_sway(bays, offsets)


def mode_map(bays: Bays) -> list[str]:
    """The mode that governs, T for torsion or S for sway: rows are offsets in X, and letters those in Y."""
    return [
        "".join("T" if torsion_over_sway(bays, (b, c)) < 1.0 else "S" for c in wall_offsets(bays[1]))
        for b in wall_offsets(bays[0])
    ]


def first_buckling_storeys(critical_load: Callable[[int], float], floor_load: float) -> int:
    """The least number of storeys whose load reaches their critical load, which falls as they rise."""
    return bisect_left(range(MOST_STOREYS), True, lo=1, key=lambda n: n * floor_load >= critical_load(n))
