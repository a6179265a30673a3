"""The plateau of a push against the lower-bound theorem of plasticity, solved as a linear programme."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.csgraph import connected_components

from benchmarks.buildings import with_analysis
from benchmarks.validation.generator import generated_building
from benchmarks.validation.markdown import table
from benchmarks.validation.strengths import Strength, frame_strengths
from cases.schema.building import Building
from cases.study.variants import read_study
from macroelements.records import UNLIMITED
from pushover.analysis import prepare
from pushover.analysis.patterns import load_cases
from pushover.analysis.prepared import prepare_frame
from pushover.solver.static.push import PushOptions, Structure, push

GENERATED = 100
TARGET = 0.005
# A soft floor passes force to the stronger walls slowly, so the plateau may lie far beyond any real drift.
TO_THE_PLATEAU = PushOptions(fixed_strengths=True, displacement_limit=100.0)


class Comparison(NamedTuple):
    plateau: float
    optimum: float
    stop: str

    @property
    def difference(self) -> float:
        return self.plateau / self.optimum - 1


def _unstrained(floors: sparse.csr_matrix) -> sparse.csr_matrix:
    """The movements that strain no floor. Elastic floors balance any force that does no work on these."""
    count, labels = connected_components(floors != 0)
    rows = []
    for label in range(count):
        own = np.flatnonzero(labels == label)
        values, vectors = np.linalg.eigh(floors[own][:, own].toarray())
        free = vectors[:, values <= 1e-12 * values.max()].T
        rows.append(sparse.csr_matrix(free) @ sparse.eye(len(labels), format="csr")[own])
    return sparse.vstack(rows, "csr")


class LowerBound:
    """The unknowns are N, Mi and Mj of each element, and then the base shear."""

    def __init__(self, structure: Structure, strengths: list[Strength]) -> None:
        spans = structure.members["span"]
        to_basic = sparse.block_diag([[[1, 0, 0], [0, 1 / span, 1 / span], [0, 0.5, -0.5]] for span in spans])
        self.movements = _unstrained(structure.linear)
        self.resisting = self.movements @ structure.compatibility.T @ to_basic
        self.gravity = self.movements @ structure.gravity
        self.bounds: list[tuple[float | None, float | None]] = []
        blocks, self.capacities = [], []
        for span, strength in zip(spans, strengths, strict=True):
            moment = (None, None) if strength.limits else (0.0, 0.0)
            self.bounds += [(-strength.tension, strength.compression), moment, moment]
            rows = {
                (0.0, s * a / span + b * i, s * a / span + b * j, c)
                for (a, b, c), s, (i, j) in product(
                    strength.limits, (1, -1), ((1, 0), (-1, 0), (0, 1), (0, -1))
                )
            }
            sides = np.array(sorted(rows)).reshape(-1, 4)
            blocks.append(sparse.csr_matrix(sides[:, :3]))
            self.capacities += list(sides[:, 3])
        self.demands = sparse.block_diag([*blocks, sparse.csr_matrix((0, 1))], "csr")

    def collapse_load(self, load: np.ndarray) -> float:
        """The largest base shear that forces within every strength can balance, together with gravity."""
        balance = sparse.hstack([self.resisting, -(self.movements @ load)[:, None]], "csr")
        cost = np.append(np.zeros(len(self.bounds)), -1.0)
        found = linprog(cost, self.demands, self.capacities, balance, self.gravity, [*self.bounds, (0, None)])
        if not found.success:
            raise RuntimeError(f"the linear programme failed: {found.message}")
        return -found.fun


def compare(building: Building, cases: slice = slice(None)) -> list[Comparison]:
    """The building's load cases, with beams at their gravity strengths, no failures and no P-delta."""
    building = with_analysis(building, piers="beam", p_delta=False)
    frame = prepare(building).frame
    members = frame.structure.members.copy()
    members["shear_drift"] = members["bending_drift"] = UNLIMITED
    prepared = prepare_frame(building, replace(frame, structure=replace(frame.structure, members=members)))
    bound = LowerBound(prepared.frame.structure, frame_strengths(prepared))
    comparisons = []
    for case in load_cases(prepared)[cases]:
        path = push(prepared.gravity_state, case.load, case.control, TO_THE_PLATEAU)
        comparisons.append(Comparison(float(path.load[-1]), bound.collapse_load(case.load), path.stop))
    return comparisons


def _row(label: str, buildings: Iterable[list[Comparison]]) -> list[object]:
    found = [comparison for comparisons in buildings for comparison in comparisons]
    percent = 100 * np.array([comparison.difference for comparison in found])
    return [
        label,
        len(found),
        int(np.sum(np.abs(percent) <= 100 * TARGET)),
        f"{np.median(np.abs(percent)):.4f} %",
        f"{percent.min():+.3f} % to {percent.max():+.3f} %",
        sum(comparison.stop == "not-converged" for comparison in found),
    ]


def section() -> str:
    cube = [compare(variant.building()) for variant in read_study("cube-house")]
    generated = [compare(generated_building(seed), slice(seed % 7, None, 7)) for seed in range(GENERATED)]
    figures = table(
        ["Buildings", "Pushes", "Within 0.5 %", "Median difference", "Plateau/optimum - 1", "Stopped early"],
        [
            _row(f"Cube house, {len(cube)} variants", cube),
            _row(f"Generated, seeds 0 to {GENERATED - 1}, every seventh load case", generated),
        ],
    )
    return f"""## Limit analysis

With beams for piers, strengths fixed at the gravity forces and no failures, a push must level off at the
largest base shear that the frame can hold in equilibrium.
A linear programme (HiGHS, through scipy) finds that load without
stepping.

{figures}

- **The programme's unknowns** are each element's axial force and end moments. Elastic floors carry any force.
- **Its strengths** are written a second time, from the building file, in
  `benchmarks/validation/strengths.py`. It solves each concrete section exactly, where the engine interpolates
  in a polygon.
- **It shares with the engine** the frame's geometry, the loads, the gravity forces, the junctions' strengths
  and the choice of confined piers. So it checks the strength rules and the solver, and not the meshing.
- **Only the elements that yield in the mechanism** bear on the result. Often those are the piers of one
  storey, so spandrels and concrete members are checked less often than piers.
- **The push** runs to {TO_THE_PLATEAU.displacement_limit:.0f} times the height, because a soft floor hands
  force to the stronger walls only slowly. One that stopped early is compared at its last point.
"""
