"""One variant's curves, elements and damage as tables."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from materials.damage import CRITERIA, DAMAGE_STATES
from materials.units import MM_PER_M
from results.records.building import BuildingResult, Pushover
from results.records.frame import Element

if TYPE_CHECKING:
    import pandas as pd


def curves(result: BuildingResult) -> pd.DataFrame:
    def columns(pushover: Pushover) -> dict[str, Any]:
        curve = pushover.curve
        return _points(pushover, np.arange(len(curve.shear))) | {"drop": curve.drop}

    return _by_analysis(result, columns)


def elements(result: BuildingResult) -> pd.DataFrame:
    import pandas as pd

    table = pd.DataFrame(result.layout.elements, columns=Element._fields)
    table["storey"] = [result.layout.storeys[index].name for index in table["storey"]]
    return table.rename(columns={"name": "element"})


def damage(result: BuildingResult) -> pd.DataFrame:
    named = elements(result)[["element", "kind", "wall", "storey"]]

    def columns(pushover: Pushover) -> dict[str, Any]:
        history = pushover.damage
        return {
            **_points(pushover, history.point),
            **{name: column.to_numpy()[history.element] for name, column in named.items()},
            "state": np.array(DAMAGE_STATES)[history.state],
            "criterion": np.array(CRITERIA)[history.criterion],
        }

    return _by_analysis(result, columns)


def _points(pushover: Pushover, points: Any) -> dict[str, Any]:
    curve = pushover.curve
    return {
        "point": points,
        "displacement_mm": MM_PER_M * curve.displacement[points],
        "shear_kn": curve.shear[points],
    }


def _by_analysis(result: BuildingResult, columns: Callable[[Pushover], dict[str, Any]]) -> pd.DataFrame:
    import pandas as pd

    parts = [
        {"direction": one.direction, "pattern": one.pattern, "eccentricity_m": one.eccentricity + 0.0}
        | columns(one)
        for one in result.pushovers
    ]
    return pd.concat(map(pd.DataFrame, parts), ignore_index=True)
