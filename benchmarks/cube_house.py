"""Rewrite the tables of docs/cube-house.md: `python -m benchmarks.cube_house`.

As in the published study, only the 16 analyses with an eccentricity count.
"""

import re
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.buildings import cube_house
from benchmarks.validation.markdown import table
from cases.reading import building_from
from cases.schema.building import Building
from cases.study.variants import read_study
from macroelements.laws.bar import CONNECTION_FACTORS
from pushover.analysis import analyse
from results.records.building import Pushover
from results.tables.headings import shown

Table = dict[str, Any]

PAGE = Path(__file__).resolve().parents[1] / "docs" / "cube-house.md"
RIGID_JUNCTIONS = "Junctions 100 times as stiff and strong"  # no input gives this
PUBLISHED_Q = {
    ("no ring beam", "30 cm"): "0.483–1.391",
    ("no ring beam", "38 cm"): "0.463–1.288",
    ("ring beam", "30 cm"): "0.298–0.793",
    ("ring beam", "38 cm"): "0.288–0.733",
    ("confined", "30 cm"): "0.380–0.720",
    ("confined", "38 cm"): "0.333–0.651",
}
PUBLISHED_JOISTS = {"30 cm": (0.786, 2.690), "38 cm": (0.730, 2.878)}  # q* and alpha_u, with a ring beam


def _spans(span: str) -> Callable[[Table], None]:
    return lambda house: house.update(floors=[floor | {"span": span} for floor in house["floors"]])


def _set(*path: str, **values: object) -> Callable[[Table], None]:
    def change(house: Table) -> None:
        for key in path:
            house = house[key]
        house.update(values)

    return change


CHANGES: dict[str, list[Callable[[Table], None]]] = {
    "As given": [],
    'Piers as beams, `piers = "beam"`': [
        lambda house: house.update(analysis=house.get("analysis", {}) | {"piers": "beam"})
    ],
    RIGID_JUNCTIONS: [],
    "Connections poor": [_set("wall_types", "main", connection="poor")],
    "Connections none": [_set("wall_types", "main", connection="none")],
    "Cohesion doubled": [_set("masonry", "block", fv0_mpa=0.28)],
    "Compressive strength doubled": [_set("masonry", "block", fm_mpa=5.0)],
    "Diagonal cracking for sliding, τ0 = fv0/1.5": [
        _set("masonry", "block", fv0_mpa=None, fb_mpa=None, tau0_mpa=0.14 / 1.5)
    ],
    "Rules `ntc2018`": [_set("assessment", rules="ntc2018")],
    "Rules `ec8`": [_set("assessment", rules="ec8")],
    "Floor 10 times as stiff": [_set("floor_types", "main", shear_stiffness_kn_m=100_000)],
    "Floor spans both ways": [_spans("both")],
    "Both of the last two": [_spans("both"), _set("floor_types", "main", shear_stiffness_kn_m=100_000)],
}


def _pushovers(building: Building) -> list[Pushover]:
    return [p for p in analyse(building, snapshots="governing").pushovers if p.eccentricity]


def _values(pushovers: Iterable[Pushover], name: str, axes: str = "XY") -> list[float]:
    return [getattr(p.assessment, name) for p in pushovers if p.direction[1] in axes]


def _range(values: list[float]) -> str:
    return f"{min(values):.2f}–{max(values):.2f}"


def _worst(pushovers: list[Pushover], axes: str) -> list[str]:
    return [
        f"{max(_values(pushovers, 'q_star', axes)):.2f}",
        shown("alpha_u", min(_values(pushovers, "alpha_u", axes))),
    ]


def main() -> None:
    study = read_study("cube-house")
    runs = {
        (v.labels["ties"], v.labels["thickness"], v.labels["floor"]): _pushovers(v.building()) for v in study
    }
    ranges = []
    for group, published in PUBLISHED_Q.items():
        found = [p for key, pushovers in runs.items() if key[:2] == group for p in pushovers]
        ranges.append(
            [*group, published, *(_range(_values(found, "q_star", axes)) for axes in ("XY", "X", "Y"))]
        )
    joists = []
    for thickness, published_pair in PUBLISHED_JOISTS.items():
        found = runs["ring beam", thickness, "joists"]
        joists.append([thickness, "Published", *(f"{value:.3f}" for value in published_pair), ""])
        for axes in "YX":
            reserve = min(_values(found, "displacement_reserve", axes))
            joists.append([thickness, f"Ours, along {axes}", *_worst(found, axes), f"{reserve:.2f}"])
    variants = []
    for ties, floor in product(study.axes["ties"], study.axes["floor"]):
        cells = []
        for thickness in study.axes["thickness"]:
            found = runs[ties, thickness, floor]
            cells += [*_worst(found, "XY"), shown("alpha_e", min(_values(found, "alpha_e")))]
        variants.append([ties, floor, *cells])
    changed = []
    for name, changes in CHANGES.items():
        house = cube_house("joists").model_dump(mode="json", exclude_unset=True)
        for change in changes:
            change(house)
        house["masonry"]["block"] = {key: value for key, value in house["masonry"]["block"].items() if value}
        with patch.dict(CONNECTION_FACTORS, {"good": 100.0} if name == RIGID_JUNCTIONS else {}):
            found = _pushovers(building_from(house))
        changed.append(
            [name, *_worst(found, "X"), *_worst(found, "Y"), f"{min(_values(found, 'peak_shear', 'Y')):.0f}"]
        )
    measures = [
        f"{thickness}: {name}" for thickness in study.axes["thickness"] for name in ("q*", "αu", "αe")
    ]
    tables = [
        table(["Ties", "Walls", "Published q*", "Ours", "Ours, along X", "Ours, along Y"], ranges),
        table(["Walls", "", "q*", "αu", "Displacement reserve"], joists),
        table(["Ties", "Floor", *measures], variants),
        table(["Change", "X: q*", "X: αu", "Y: q*", "Y: αu", "Y: peak kN"], changed),
    ]
    text = re.sub(r"(?m)(^\|.*\n)+", lambda _: tables.pop(0) + "\n", PAGE.read_text(encoding="utf-8"))
    PAGE.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
