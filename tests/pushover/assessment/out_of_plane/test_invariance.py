"""The same building, drawn in other ways, has the same mechanisms."""

import copy
import math

import numpy as np
import pytest

from benchmarks.validation.generator import generated_building


def mirrored(values):
    for one in values["walls"]:
        one["from_m"][0], one["to_m"][0] = -one["from_m"][0], -one["to_m"][0]
    for floor in values["floors"]:
        floor["outline_m"] = [[-x, y] for x, y in floor["outline_m"]]
        floor["span"] = floor["span"] if isinstance(floor["span"], str) else -floor["span"]


def reversed_walls(values):
    for one in values["walls"]:
        length = math.dist(one["from_m"], one["to_m"])
        one["from_m"], one["to_m"] = one["to_m"], one["from_m"]
        for opening in one["openings"]:
            opening["at_m"] = max(length - opening["at_m"] - opening["width_m"], 0.0)


def split_walls(values):
    for one in list(values["walls"]):
        length = math.dist(one["from_m"], one["to_m"])
        at = 0.6 * min((opening["at_m"] for opening in one["openings"]), default=length)
        if at > 0.15:
            point = (
                np.array(one["from_m"]) * (1 - at / length) + np.array(one["to_m"]) * at / length
            ).tolist()
            values["walls"].append(
                copy.deepcopy(one) | {"name": one["name"] + "'", "to_m": point, "openings": []}
            )
            one["from_m"] = point
            for opening in one["openings"]:
                opening["at_m"] -= at


@pytest.mark.parametrize("seed", range(6))
def test_results_do_not_depend_on_how_the_plan_is_drawn(factors, seed):
    values = generated_building(seed).model_dump(mode="json")
    for one in values["walls"]:
        if one["storeys"] is None or values["storeys"][-1]["name"] in one["storeys"]:
            one["parapet"] = {"height_m": 0.8}
    expected = factors(values)
    for change in (mirrored, reversed_walls, split_walls):
        changed = copy.deepcopy(values)
        change(changed)
        results = factors(changed)
        assert results.keys() == expected.keys()
        for key, value in expected.items():
            # A split moves the frame's own periods by up to 0.2 %, and with them the demand up the building.
            loose = change is split_walls and key[-1].endswith("factor")
            assert results[key] == pytest.approx(value, rel=2e-3 if loose else 1e-6), (change.__name__, key)
