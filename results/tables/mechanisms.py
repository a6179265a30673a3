"""Out-of-plane mechanisms as rows of a table, and in words."""

import math
from typing import Any

from materials.units import MM
from results.records.building import BuildingResult
from results.records.mechanisms import Mechanism

# column -> the field of KinematicCheck that fills it, and the column's unit in the field's
_CHECKED = {
    "alpha0": ("alpha0", 1.0),
    "a0_ms2": ("a0", 1.0),
    "safety_factor": ("safety_factor", 1.0),
    "nonlinear_factor": ("nonlinear_factor", 1.0),
    "damage_factor": ("damage_factor", 1.0),
    "e_star": ("e_star", 1.0),
    "z_m": ("height", 1.0),
    "t1_s": ("building_period", 1.0),
    "demand_ms2": ("demand", 1.0),
    "d0_mm": ("d0", MM),
    "secant_period_s": ("period", 1.0),
    "capacity_mm": ("displacement_capacity", MM),
    "demand_mm": ("displacement_demand", MM),
}
# The columns after `variant`. The study's axes are left out, so that one may be named "wall" or "storey".
MECHANISM_COLUMNS = {
    **dict.fromkeys(("wall", "storey", "mechanism"), "str"),
    **dict.fromkeys(_CHECKED, "float64"),
    "held_by": "str",
    **dict.fromkeys(("x_m", "y_m", "length_m"), "float64"),
}
OUT_OF_PLANE_COLUMNS = {
    "passes_out_of_plane": "boolean",
    "out_of_plane_factor": "float64",
    "out_of_plane_mechanism": "str",
}


def mechanism_rows(variant: str, result: BuildingResult) -> list[dict[str, Any]]:
    return [{"variant": variant, **mechanism_values(result, one)} for one in result.mechanisms or ()]


def mechanism_values(result: BuildingResult, mechanism: Mechanism) -> dict[str, Any]:
    """One mechanism's MECHANISM_COLUMNS."""
    holds = [course.held_by for course in mechanism.courses] + ["cross walls"] * bool(mechanism.wedge)
    return {
        "wall": mechanism.wall,
        "storey": result.layout.storeys[mechanism.storey].name,
        "mechanism": mechanism.kind,
        **{column: getattr(mechanism.check, field) / unit for column, (field, unit) in _CHECKED.items()},
        "held_by": ", ".join(dict.fromkeys(filter(None, holds))) or "nothing",
        "x_m": round(mechanism.middle[0], 6) + 0.0,
        "y_m": round(mechanism.middle[1], 6) + 0.0,
        "length_m": mechanism.length,
    }


def weakest_first(result: BuildingResult) -> list[Mechanism]:
    return sorted(result.mechanisms or (), key=lambda mechanism: round(mechanism.check.safety_factor, 9))


def out_of_plane_values(result: BuildingResult) -> dict[str, Any]:
    """A variant's OUT_OF_PLANE_COLUMNS. The linear check at the ultimate limit state decides."""
    weakest = next(iter(weakest_first(result)), None)
    factor = weakest.check.safety_factor if weakest else math.nan
    return {
        "passes_out_of_plane": None if result.mechanisms is None else not factor < 1.0,
        "out_of_plane_factor": factor,
        "out_of_plane_mechanism": mechanism_name(result, weakest) if weakest else "",
    }


def mechanism_name(result: BuildingResult, mechanism: Mechanism) -> str:
    kind, storey = mechanism.kind.replace("-", " "), result.layout.storeys[mechanism.storey].name
    return f'{kind} of wall "{mechanism.wall}", storey "{storey}"'
