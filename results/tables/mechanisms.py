"""Out-of-plane mechanisms as rows of a table, and in words."""

import math
from typing import Any

from results.records.building import BuildingResult
from results.records.mechanisms import Mechanism
from results.tables.columns import MECHANISM_COLUMNS, field_values


def mechanism_rows(variant: str, result: BuildingResult) -> list[dict[str, Any]]:
    return [{"variant": variant, **mechanism_values(result, one)} for one in result.mechanisms or ()]


def mechanism_values(result: BuildingResult, mechanism: Mechanism) -> dict[str, Any]:
    """One mechanism's MECHANISM_COLUMNS."""
    holds = [course.held_by for course in mechanism.courses] + ["cross walls"] * bool(mechanism.wedge)
    return {
        "wall": mechanism.wall,
        "storey": result.layout.storeys[mechanism.storey].name,
        "mechanism": mechanism.kind,
        **field_values(mechanism.check, MECHANISM_COLUMNS),
        "held_by": ", ".join(dict.fromkeys(filter(None, holds))) or "nothing",
        "x_m": round(mechanism.middle[0], 6) + 0.0,
        "y_m": round(mechanism.middle[1], 6) + 0.0,
        "length_m": mechanism.length,
    }


def weakest_first(result: BuildingResult) -> list[Mechanism]:
    return sorted(result.mechanisms or (), key=lambda mechanism: round(mechanism.check.safety_factor, 9))


def out_of_plane_values(result: BuildingResult) -> dict[str, Any]:
    """A variant's columns on its weakest mechanism. The linear check at the ultimate limit state decides."""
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
