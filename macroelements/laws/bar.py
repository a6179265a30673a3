"""Elements with one force: the vertical link at a wall junction, and the steel tie rod."""

from macroelements.records import SHEAR_FACTOR, Member, bar
from materials.masonry import Masonry
from materials.steel import Steel

CONNECTION_FACTORS = {"good": 1.0, "poor": 0.25, "none": 0.0}


def junction_member(
    masonries: list[Masonry],
    thickness: float,
    height: float,
    arm: float,
    factor: float,
    stiffness_factor: float,
) -> Member:
    """The masonry between two piers' axes, `arm` apart along their walls, in vertical shear.

    The softer and the weaker of the walls' masonries count.
    """
    area = factor * thickness * height
    g = min(masonry.g for masonry in masonries)
    strength = area * min(m.fv0 or m.tau0 or 0.0 for m in masonries)
    return bar(stiffness_factor * g * area / (SHEAR_FACTOR * max(arm, thickness)), strength, strength)


def tie_rod_member(steel: Steel, area: float, length: float) -> Member:
    """A rod anchored at its ends. It goes slack in compression."""
    return bar(steel.e * area / length, 0.0, steel.fy * area)
