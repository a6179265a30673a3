"""Walls whose strength follows from statics alone. They check the reference itself."""

import math
from typing import NamedTuple

from benchmarks.validation.reference.cases import STRONG_BRICK, confined_panel, flanged_wall, wall
from benchmarks.validation.reference.model import build
from benchmarks.validation.reference.push import push
from cases.schema.building import Building

TO_THE_PLATEAU = 0.02  # a storey drift
BARS = 4 * math.pi * 0.006**2 * 550e3  # kN: four of 12 mm, at their mean yield strength
WEIGHTLESS = {"weight_kn_m2": 0.0}


class ClosedForm(NamedTuple):
    building: Building
    formula: str
    shear: float

    def reference(self, size: float) -> float:
        return push(build(self.building, "+X", size), drift_limit=TO_THE_PLATEAU).peak


def closed_forms() -> dict[str, ClosedForm]:
    brick = {"fm_mpa": 4, "e_mpa": 4000}
    return {
        "Rocking, with a crushed toe": ClosedForm(
            wall(brick | {"tau0_mpa": 2}, 1.5, 300, **WEIGHTLESS),
            "(N l/2h)(1 − σ/fm)",
            450 * 1.5 / (2 * 3) * (1 - 1 / 4),
        ),
        "Sliding on a closed joint": ClosedForm(
            wall(brick | {"fv0_mpa": 0.1, "friction": 0.3}, 6, 150, height=0.5, **WEIGHTLESS),
            "fv0 l t + μN",
            100 * 6 * 0.3 + 0.3 * 900,
        ),
        "Diagonal tension in a long, low wall": ClosedForm(
            wall(brick | {"tau0_mpa": 0.1}, 6, 150, height=0.5, **WEIGHTLESS),
            "l t √(ft (ft + σ))",
            6 * 0.3 * math.sqrt(150 * (150 + 500)),
        ),
        "A web that lifts its flange": ClosedForm(
            flanged_wall(STRONG_BRICK | {"tau0_mpa": 0.3}),
            "Σ W x/h, as one rigid body",
            (45 * 1.5 + 180 * 3) / 3,
        ),
        "A plane section with tie-columns": ClosedForm(
            confined_panel(2, 8, 20, thickness_m=0.3, **WEIGHTLESS),
            "(As fy + N/2) l/h, about the far column's axis",
            (BARS + 40 / 2) * 2 / 8,
        ),
    }
