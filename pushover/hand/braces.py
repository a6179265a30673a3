"""Crossed steel rods, and the sheeting that is as stiff. Lengths are in m and stiffnesses in kN/m."""

import math

from materials.steel import steel_of_class

STEEL_MODULUS = steel_of_class("S235").e


def cross_stiffness(diameter: float, along: float, across: float) -> float:
    """The stiffness 2 E A cos^2/L of two crossed rods, both working, parallel to the panel's side `along`."""
    length = math.hypot(along, across)
    return 2.0 * STEEL_MODULUS * math.pi * diameter**2 / 4.0 * (along / length) ** 2 / length


def roof_bay_stiffness(diameter: float, span: float, spacing: float, pitch_deg: float) -> float:
    """The stiffness of a roof bay with a cross in each slope, as one frame sways against the next.

    In that direction the slopes work side by side. Seen along the hall, the same two are in series.
    """
    cos = math.cos(math.radians(pitch_deg))
    return 2.0 * cross_stiffness(diameter, span / 2.0 / cos, spacing) * cos**2


def equivalent_diameter(stiffness: float, stiffness_at_one_metre: float) -> float:
    """The diameter of rods that give `stiffness`, from the stiffness that rods 1 m thick would give."""
    return math.sqrt(stiffness / stiffness_at_one_metre)
