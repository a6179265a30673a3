"""The critical loads of walls and cores under rigid floors, after Zalka and Kollár. Units are kN and m.

The system is one cantilever with the walls' summed stiffness. Every other support is pinned.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from cases.errors import InputError
from results.records.building import Floats

SPREAD_LOAD = 7.837  # N H^2/EI of a cantilever under a load spread over its height
TOP_LOAD = math.pi**2 / 4.0
# Where the walls carry the load, n/(n + 1.588) is 23 % too high for one storey and 6 % for two.
_FEW_STOREYS = {1: TOP_LOAD / SPREAD_LOAD, 2: 0.528}
_SWAY, _TWIST = slice(0, 2), 2  # a floor's degrees of freedom: sway in X and Y, then twist


class Plate(NamedTuple):
    """A wall, or one principal direction of a core. It bends in its own plane only."""

    x: float
    y: float
    angle: float  # of its plane, from X, in radians
    bending_stiffness: float


class BracingSystem(NamedTuple):
    plates: Sequence[Plate]
    warping_stiffness: float = 0.0  # the cores' own E Iw
    torsional_stiffness: float = 0.0  # the cores' G J


class FloorLoad(NamedTuple):
    """Where a floor's load stands: its centroid, and its squared polar radius about that."""

    x: float
    y: float
    radius_squared: float


class CriticalLoads(NamedTuple):
    """The building's whole vertical load at which it buckles, for each mode."""

    shear_centre_m: tuple[float, float]
    load_centre_m: tuple[float, float]
    sway_kn: float  # in the weakest direction
    sway_direction_deg: float
    strong_sway_kn: float  # at right angles to that
    warping_kn: float
    pure_torsion_kn: float
    torsion_kn: float
    coupled_kn: float  # the least of all
    polar_radius_m: float  # of the load, about the shear centre


def buckling_factor(storeys: int, top_only: bool = False) -> float:
    """N H^2/EI of a cantilever with equal loads on its floors, or with one on its top."""
    if top_only:
        return TOP_LOAD
    return SPREAD_LOAD * _FEW_STOREYS.get(storeys, storeys / (storeys + 1.588))


def _plan_stiffness(plates: Sequence[Plate], about: tuple[float, float]) -> Floats:
    """The plates' bending stiffness against sway in X, sway in Y, and twist about a point."""
    x, y, angle, stiffness = np.array(plates).T
    cos, sin = np.cos(angle), np.sin(angle)
    movement = np.array([cos, sin, (x - about[0]) * sin - (y - about[1]) * cos])
    return (movement * stiffness) @ movement.T


def shear_centre(plates: Sequence[Plate]) -> tuple[float, float]:
    """The point through which a force causes no twist."""
    origin = plates[0].x, plates[0].y
    matrix = _plan_stiffness(plates, origin)
    weak, strong = np.linalg.eigvalsh(matrix[_SWAY, _SWAY])
    if weak <= 1e-9 * strong:
        raise InputError("all walls are parallel, so nothing braces the building across them", "walls")
    minus_y, x = np.linalg.solve(matrix[_SWAY, _SWAY], matrix[_SWAY, _TWIST])
    return origin[0] + float(x), origin[1] - float(minus_y)


def critical_loads(bracing: BracingSystem, load: FloorLoad, height: float, factor: float) -> CriticalLoads:
    """The critical loads in sway, in torsion and in both together. `factor` is from `buckling_factor`."""
    centre = shear_centre(bracing.plates)
    stiffness = _plan_stiffness(bracing.plates, centre)
    dx, dy = load.x - centre[0], load.y - centre[1]
    radius_squared = load.radius_squared + dx**2 + dy**2
    if stiffness[_TWIST, _TWIST] < 1e-12 * np.trace(stiffness[_SWAY, _SWAY]) * radius_squared:
        stiffness[_TWIST, :] = stiffness[:, _TWIST] = 0.0  # the walls' lines meet in one point
    stiffness[_TWIST, _TWIST] += bracing.warping_stiffness
    stiffness *= factor / height**2
    warping = float(stiffness[_TWIST, _TWIST])
    stiffness[_TWIST, _TWIST] += bracing.torsional_stiffness
    sways, directions = np.linalg.eigh(stiffness[_SWAY, _SWAY])
    geometry = np.array([[1.0, 0.0, -dy], [0.0, 1.0, dx], [-dy, dx, radius_squared]])
    coupled = float(eigh(stiffness, geometry, eigvals_only=True)[0]) if stiffness[_TWIST, _TWIST] else 0.0
    return CriticalLoads(
        shear_centre_m=centre,
        load_centre_m=(load.x, load.y),
        sway_kn=float(sways[0]),
        sway_direction_deg=round(math.degrees(math.atan2(directions[1, 0], directions[0, 0])), 6) % 180.0,
        strong_sway_kn=float(sways[1]),
        warping_kn=warping / radius_squared,
        pure_torsion_kn=bracing.torsional_stiffness / radius_squared,
        torsion_kn=float(stiffness[_TWIST, _TWIST]) / radius_squared,
        coupled_kn=max(coupled, 0.0),
        polar_radius_m=math.sqrt(radius_squared),
    )
