"""Changes to a building that must not change its results, and what must hold at every step of a push."""

import copy
import random
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.validation.strengths import pier_strength
from cases.reading import building_from
from cases.schema.building import Building
from cases.schema.properties import wall_masonry
from pushover.analysis import Prepared, analyse
from pushover.analysis.patterns import LoadCase
from pushover.solver.static.push import push
from results.records.building import Pushover

Table = dict[str, Any]
Key = tuple[str, str, int]  # direction, pattern, and the sign of the eccentricity
Change = Callable[[Table], np.ndarray]  # edits a building, and returns what it does to directions in plan

TOLERANCE = 0.005
MEASURES = ("peak_shear", "du", "t_star", "q_star", "alpha_u", "alpha_e")
_DIRECTIONS = {"+X": (1, 0), "-X": (-1, 0), "+Y": (0, 1), "-Y": (0, -1)}
_SAME = np.eye(2, dtype=int)


def _mapped(values: Table, matrix: np.ndarray, shift: tuple[float, float] = (0.0, 0.0)) -> np.ndarray:
    for wall in values["walls"]:
        for end in ("from_m", "to_m"):
            wall[end] = (matrix @ wall[end] + shift).tolist()
    for floor in values["floors"]:
        floor["outline_m"] = [(matrix @ point + shift).tolist() for point in floor["outline_m"]]
        if matrix[0, 0] == 0:
            floor["span"] = {"x": "y", "y": "x", "both": "both"}[floor["span"]]
    return matrix


def _reversed(values: Table) -> np.ndarray:
    for wall in values["walls"][::2]:
        length = float(np.linalg.norm(np.subtract(wall["to_m"], wall["from_m"])))
        wall["from_m"], wall["to_m"] = wall["to_m"], wall["from_m"]
        for opening in wall.get("openings", ()):
            opening["at_m"] = length - opening["at_m"] - opening["width_m"]
    return _SAME


def _reordered(values: Table) -> np.ndarray:
    rng = random.Random(0)
    for items in (values["walls"], values["floors"], *(wall.get("openings", []) for wall in values["walls"])):
        rng.shuffle(items)
    for floor in values["floors"]:
        floor["outline_m"] = (floor["outline_m"][1:] + floor["outline_m"][:1])[::-1]
    return _SAME


CHANGES: dict[str, Change] = {
    "Moved in plan": lambda values: _mapped(values, _SAME, (137.3, -41.9)),
    "Mirrored": lambda values: _mapped(values, np.diag([-1, 1])),
    "Turned by 90 degrees": lambda values: _mapped(values, np.array([[0, -1], [1, 0]])),
    "Every other wall reversed": _reversed,
    "File reordered": _reordered,
}


def as_table(building: Building) -> Table:
    return building.model_dump(mode="json", exclude_unset=True)


def by_case(building: Building) -> dict[Key, Pushover]:
    pushovers = analyse(building, snapshots="governing").pushovers
    return {(p.direction, p.pattern, int(np.sign(p.eccentricity))): p for p in pushovers}


def _image(key: Key, matrix: np.ndarray) -> Key:
    direction, pattern, sign = key
    along = matrix @ _DIRECTIONS[direction]
    shift = matrix @ np.abs(_DIRECTIONS[direction])[::-1] * sign
    return next(name for name, v in _DIRECTIONS.items() if v == tuple(along)), pattern, int(shift.sum())


def gaps(first: dict[Key, Pushover], second: dict[Key, Pushover], matrix: np.ndarray = _SAME) -> list[float]:
    """For each analysis, the largest relative difference in any measure; infinite with no verdict."""
    pairs = [(p.assessment, second[_image(key, matrix)].assessment) for key, p in first.items()]
    return [
        max(abs(getattr(b, name) / getattr(a, name) - 1) for name in MEASURES) if a and b else np.inf
        for a, b in pairs
    ]


def change_gaps(building: Building, original: dict[Key, Pushover], change: Change) -> list[float]:
    values = as_table(building)
    matrix = change(values)
    return gaps(original, by_case(building_from(values)), matrix)


def stiff_floor_gaps(building: Building) -> list[float]:
    """Rigid floors against membranes some ten thousand times as stiff as a concrete slab."""
    results = []
    for kind in ({"kind": "rigid"}, {"shear_stiffness_kn_m": 1e10}):
        values = as_table(building)
        values["floor_types"] = {
            name: kind | {"load_kn_m2": floor["load_kn_m2"]} for name, floor in values["floor_types"].items()
        }
        results.append(by_case(building_from(values)))
    return gaps(*results)


def symmetry_gaps(building: Building) -> list[float]:
    """The building beside its mirror image, pushed both ways."""
    values = as_table(building)
    clear = max(point[0] for floor in values["floors"] for point in floor["outline_m"]) + 1.0
    twin = copy.deepcopy(values)
    _mapped(twin, np.diag([-1, 1]), (2 * clear, 0.0))
    for key in ("walls", "floors"):
        values[key] += [part | {"name": f"{part['name']}, mirrored"} for part in twin[key]]
    values["analysis"] = values.get("analysis", {}) | {"directions": ["+X", "-X"], "axes_deg": 0}
    results = by_case(building_from(values))
    return gaps({key: p for key, p in results.items() if key[0] == "+X"}, results, np.diag([-1, 1]))


def step_errors(prepared: Prepared, case: LoadCase) -> tuple[float, float]:
    """Over every point of a push: the largest unbalanced force, and the furthest that a pier is outside its
    strength domain, both over the building's weight.

    The forces are assembled anew with scipy, and the strengths come from the separately written rules.
    """
    gravity_state, building, weight = prepared.gravity_state, prepared.building, prepared.layout.weight_kn
    structure = gravity_state.structure
    path = push(gravity_state, case.load, case.control, replace(case.options, every_snapshot=True))
    forces = path.snapshot_elements[:, :, :3]
    internal = structure.compatibility.T @ forces.reshape(len(forces), -1).T
    internal += structure.linear @ (path.snapshot_u + gravity_state.displacements).T
    unbalance = structure.gravity[:, None] + np.outer(case.load, path.load[path.snapshot_point]) - internal
    outside = 0.0
    types = {wall.name: building.wall_types[wall.type] for wall in building.walls}
    for index in prepared.frame.piers:
        pier, member = prepared.layout.elements[index], structure.members[index]
        masonry, span = wall_masonry(building, types[pier.wall]), pier.top_m - pier.bottom_m
        shape = (pier.end_m - pier.start_m, pier.thickness_m, span)
        if member["tension"]:  # its forces include the tie-columns': the tests check those by hand
            continue
        for axial, shear, moment in np.abs(forces[:, index]).tolist():
            strength = pier_strength(
                masonry, *shape, axial, prepared.rules.stress_block, member["whole_length"]
            )
            end_moment = shear * span / 2 + moment
            # A pier that lifts slides on at least 0.06 l: as if its load stood at most 0.48 l off its axis.
            in_sliding = min(end_moment, 0.48 * axial * shape[0]) if member["springs"] else end_moment
            excess = [
                (a * shear + b * (in_sliding if a else end_moment) - c) / (a + b)
                for a, b, c in strength.limits
            ]
            outside = max(outside, *excess, axial - strength.compression)
        outside = max(outside, -forces[:, index, 0].min())
    return float(np.abs(unbalance).max() / weight), outside / weight
