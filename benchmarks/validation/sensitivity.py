"""Generated buildings: does a small change move αu little, and does a better building rate better?"""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.validation.generator import TIES, generated_building
from benchmarks.validation.invariants import Table, as_table
from benchmarks.validation.markdown import table
from cases.reading import building_from
from cases.schema.building import Building
from pushover.analysis import prepare
from pushover.analysis.pushovers import run_pushovers

BUILDINGS = 200
JUMP = 0.1
_STRENGTHS = ("fm_mpa", "tau0_mpa", "fv0_mpa", "fb_mpa")
_, _, _RING_BEAM, _CONFINED = TIES


def _stronger(factor: float) -> Callable[[Table], None]:
    def change(values: Table) -> None:
        for masonry in values["masonry"].values():
            masonry |= {key: factor * masonry[key] for key in _STRENGTHS if key in masonry}

    return change


def _tied(ties: Table) -> Callable[[Table], None]:
    def change(values: Table) -> None:
        for wall_type in values["wall_types"].values():
            for key in ("tie_rod", *_CONFINED):
                wall_type.pop(key, None)
            wall_type |= ties

    return change


VERSIONS: dict[str, Callable[[Table], None]] = {
    "as drawn": lambda values: None,
    "2 % stronger": _stronger(1.02),
    "35 % stronger": _stronger(1.35),
    "no ties": _tied({}),
    "ring beam": _tied(_RING_BEAM),
    "confined": _tied(_CONFINED),
}


class Trend(NamedTuple):
    before: str
    after: str
    either_way: bool = False  # a rise counts as well as a fall


TRENDS = {
    "Masonry 2 % stronger": Trend("as drawn", "2 % stronger", either_way=True),
    "Masonry 35 % stronger": Trend("as drawn", "35 % stronger"),
    "A ring beam, against no ties": Trend("no ties", "ring beam"),
    "Tie-columns, against a ring beam alone": Trend("ring beam", "confined"),
}


def version(building: Building, name: str) -> Table:
    values = as_table(building)
    VERSIONS[name](values)
    return values


def least_alpha(values: Table) -> float:
    """The least alpha_u of all of a building's analyses; NaN if one of them has no verdict."""
    pushovers, _ = run_pushovers(prepare(building_from(values)), snapshots="governing")
    return float(np.min([p.assessment.alpha_u if p.assessment else np.nan for p in pushovers]))


def alphas(seed: int) -> dict[str, float]:
    """The least alpha_u of each version of a building. One that equals an earlier one is not run again."""
    found: dict[str, float] = {}
    building = generated_building(seed)
    versions = {name: version(building, name) for name in VERSIONS}
    for name, values in versions.items():
        twin = next((other for other in found if versions[other] == values), None)
        found[name] = least_alpha(values) if twin is None else found[twin]
    return found


def _row(name: str, trend: Trend, found: list[dict[str, float]]) -> list[object]:
    change = np.array([one[trend.after] / one[trend.before] - 1 for one in found])
    steady = (change >= -JUMP) & (change <= (JUMP if trend.either_way else np.inf))
    jumps = np.flatnonzero(~steady)
    seeds = ", ".join(f"{seed} ({100 * change[seed]:+.0f} %)" for seed in jumps)
    return [
        name,
        f"{100 * np.nanmedian(change):+.1f}",
        f"{len(jumps)} ({100 * len(jumps) / len(found):.1f} %)",
        seeds,
    ]


def section() -> str:
    generated_building(0)  # compiles once, before the workers start
    with ProcessPoolExecutor(initializer=threadpool_limits, initargs=(1,)) as pool:
        found = list(pool.map(alphas, range(BUILDINGS)))
    rows = [_row(name, trend, found) for name, trend in TRENDS.items()]
    return f"""## Trends

The first {BUILDINGS} generated buildings are run again with one thing changed, and the least αu of their 24
analyses is compared. A jump is a fall of over {100 * JUMP:g} %; for the change of 2 %, a rise counts too. So
does an analysis with no verdict. [The method](method.md#jumps-and-reversals) says why some jumps are real.

{table(["Change", "Median change of αu, %", "Jumps", "Their seeds"], rows)}
"""
