"""The frame seen floor by floor: flexibility, and the centres of mass and stiffness."""

from typing import NamedTuple

import numpy as np

from pushover.analysis.axes import PushAxis
from pushover.analysis.prepared import Prepared
from pushover.codes.en1998_1 import height_shares
from pushover.geometry.plan import PARALLEL

X, Y = np.eye(2)


class Centres(NamedTuple):
    """The centres and radii of one floor. The last two are None where the walls are all parallel."""

    storey: str
    mass_centre_m: tuple[float, float]
    gyration_radius_m: float
    stiffness_centre_m: tuple[float, float] | None
    torsional_radii_m: tuple[float, float] | None  # each goes with the eccentricity along that axis


def levels(prepared: Prepared) -> np.ndarray:
    """The height of each storey's top above the ground, in m."""
    return np.cumsum([storey.height_m for storey in prepared.layout.storeys])


def by_storey(prepared: Prepared, values: np.ndarray) -> np.ndarray:
    """Values at the mass points, summed over each floor."""
    return np.bincount(prepared.frame.inertia.storey, values, len(prepared.layout.storeys))


def floor_flexibility(prepared: Prepared, axis: PushAxis) -> tuple[np.ndarray, np.ndarray]:
    """The floors that have mass, and their flexibility matrix along an axis, in m/kN.

    An entry is one floor's mean movement under a unit force that is spread over another's mass.
    """
    inertia, masses = prepared.frame.inertia, by_storey(prepared, axis.mass)
    floors = np.flatnonzero(masses > 0)
    loads = np.column_stack(
        [inertia.load(inertia.mass * (inertia.storey == k) / masses[k], axis.direction) for k in floors]
    )
    return floors, loads.T @ prepared.elastic.solve(loads)


def floor_centres(prepared: Prepared) -> list[Centres]:
    """The centres of each floor that has mass.

    A floor's centre of stiffness is the point that it turns about under storey torques, which grow with mass
    times height. Its torsional radius squared is that point's sway under like forces, over the turn. For one
    storey with a rigid floor, both are the textbook values.
    """
    inertia, layout = prepared.frame.inertia, prepared.layout
    masses = by_storey(prepared, inertia.mass)
    divisor = np.where(masses > 0, masses, 1.0)
    centres = np.column_stack([by_storey(prepared, inertia.mass * x) / divisor for x in inertia.position.T])
    arm = inertia.position - centres[inertia.storey]
    gyration = np.sqrt(by_storey(prepared, inertia.mass * (arm**2).sum(axis=1)) / divisor)
    directions = np.array([(plane.cos, plane.sin) for plane in layout.planes])
    spatial = np.linalg.matrix_rank(directions, PARALLEL) == 2 and not prepared.frame.unbraced_floors

    def unit_loads(floor: int) -> list[np.ndarray]:
        share = inertia.mass * (inertia.storey == floor) / masses[floor]
        torque = inertia.load(-share * arm[:, 1], X) + inertia.load(share * arm[:, 0], Y)
        return [inertia.load(share, X), inertia.load(share, Y), torque / gyration[floor] ** 2]

    floors = np.flatnonzero(masses > 0)
    stiffness: list[tuple[tuple[float, float] | None, tuple[float, float] | None]] = [(None, None)] * len(
        floors
    )
    if spatial:
        loads = np.array([unit_loads(floor) for floor in floors.tolist()])
        shares = height_shares(masses, levels(prepared))[floors]
        moved = loads @ prepared.elastic.solve(np.tensordot(shares, loads, axes=1).T)
        stiffness = [_stiffness_centre(centres[k], its) for k, its in zip(floors, moved, strict=True)]
    return [
        Centres(layout.storeys[k].name, _pair(centres[k]), float(gyration[k]), *its)
        for k, its in zip(floors, stiffness, strict=True)
    ]


def _stiffness_centre(
    mass_centre: np.ndarray, moved: np.ndarray
) -> tuple[tuple[float, float], tuple[float, float]]:
    """`moved` holds a floor's sway in X, sway in Y and turn (rows), under those three loads (columns)."""
    turn = moved[2, 2]
    dx, dy = -moved[1, 2] / turn, moved[0, 2] / turn
    sways = np.array([moved[1, 1] + dx * moved[2, 1], moved[0, 0] - dy * moved[2, 0]])
    return _pair(np.add(mass_centre, (dx, dy))), _pair(np.sqrt(np.maximum(sways / turn, 0.0)))


def _pair(values: np.ndarray) -> tuple[float, float]:
    return float(values[0]), float(values[1])
