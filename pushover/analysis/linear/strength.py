"""Elastic forces against the piers' strengths, which are those of the pushover."""

from typing import NamedTuple

import numpy as np

from macroelements.dispatch import strength_ratio
from macroelements.jit.decorators import Record, entry_point, kernel
from macroelements.records import elastic_stiffnesses
from pushover.analysis.prepared import Prepared

MOST_FACTOR = 1e4  # a pier that stands this many times the earthquake is not loaded by it
_AT_STRENGTH = 1.0 + 1e-9
_BISECTIONS = 44

_CHECK = np.dtype(
    [
        ("ratio", "f8"),
        ("factor", "f8"),
        ("criterion", "i8"),
        ("axial", "f8"),
        ("shear", "f8"),
        ("moment", "f8"),
    ]
)


class PierChecks(NamedTuple):
    """For each of the frame's piers, in its worst combination."""

    ratio: np.ndarray  # demand over strength; infinite where the axial force leaves it none
    factor: np.ndarray  # on the earthquake, at which the ratio reaches 1; infinite if it never does
    criterion: np.ndarray
    axial: np.ndarray
    shear: np.ndarray
    moment: np.ndarray  # at the worse end


def pier_forces(prepared: Prepared, displacements: np.ndarray) -> np.ndarray:
    """(columns, piers, 3): axial force, shear and mid-height moment, for columns of unknowns."""
    structure, piers = prepared.frame.structure, prepared.frame.piers
    deformations = (structure.compatibility @ displacements).T.reshape(displacements.shape[1], -1, 3)
    return deformations[:, piers] * elastic_stiffnesses(structure.members)[piers]


@kernel
def _holds(pier: Record, gravity: np.ndarray, seismic: np.ndarray, factor: float) -> bool:
    axial, shear = gravity[0] + factor * seismic[0], gravity[1] + factor * seismic[1]
    return strength_ratio(pier, axial, shear, gravity[2] + factor * seismic[2])[0] <= _AT_STRENGTH


@entry_point
def _check(piers: np.ndarray, gravity: np.ndarray, seismic: np.ndarray, checks: np.ndarray) -> None:
    for index in range(len(piers)):
        pier, check, still = piers[index], checks[index], gravity[index]
        check.ratio, check.factor = -1.0, MOST_FACTOR
        for case in range(len(seismic)):
            moving = seismic[case, index]
            axial, shear, moment = still[0] + moving[0], still[1] + moving[1], still[2] + moving[2]
            ratio, criterion = strength_ratio(pier, axial, shear, moment)
            if ratio > check.ratio:
                check.ratio, check.criterion, check.axial, check.shear = ratio, criterion, axial, abs(shear)
                check.moment = abs(moment) + 0.5 * pier.span * abs(shear)
            if not _holds(pier, still, moving, check.factor):
                low = 0.0
                for _ in range(_BISECTIONS):
                    middle = 0.5 * (low + check.factor)
                    if _holds(pier, still, moving, middle):
                        low = middle
                    else:
                        check.factor = middle
                check.factor = low


def check_piers(prepared: Prepared, seismic: np.ndarray) -> PierChecks:
    """Add gravity to each combination of `pier_forces`, and find each pier's worst."""
    piers = prepared.frame.piers
    states = prepared.gravity_state.states[piers]
    gravity = np.column_stack([states["axial"], states["shear"], states["moment"]])
    if prepared.building.analysis.strengths == "gravity":
        seismic = seismic * (0.0, 1.0, 1.0)
    checks = np.zeros(len(piers), _CHECK)
    _check(prepared.gravity_state.structure.members[piers], gravity, np.ascontiguousarray(seismic), checks)
    checks["factor"][checks["factor"] == MOST_FACTOR] = np.inf
    return PierChecks(*(checks[name] for name in PierChecks._fields))
