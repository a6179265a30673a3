"""The engine against OpenSeesPy, which runs the exported script in a process of its own."""

import subprocess
import sys
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.buildings import cube_house
from benchmarks.validation.generator import generated_building
from benchmarks.validation.markdown import table
from cases.reading import building_from
from cases.schema.building import Building
from pushover.analysis.patterns import load_cases
from pushover.interop.opensees.comparison import Comparison, comparable, comparison
from pushover.interop.opensees.script import opensees_script

FLOORS = ("timber", "joists", "joists with topping", "rigid")
GENERATED = 30
LEAST_SHEAR = 0.1  # of the peak: a gap at a lower shear is measured against this


class Agreement(NamedTuple):
    """The largest relative gaps."""

    periods: float
    curve: float  # infinite if OpenSees stopped short
    points: float  # at our own points alone


def two_storey_wall() -> Building:
    """A door and two windows below, three windows above, and a ring beam at each floor."""
    values = cube_house().model_dump(mode="json", exclude_unset=True)
    window = {"width_m": 1.2, "sill_m": 0.9, "height_m": 1.4}
    openings = [
        {"at_m": 1.2, **window},
        {"at_m": 3.9, "width_m": 1.2, "sill_m": 0.0, "height_m": 2.3, "storeys": ["ground"]},
        {"at_m": 3.9, **window, "storeys": ["first"]},
        {"at_m": 6.9, **window},
    ]
    wall = {"name": "front", "type": "main", "from_m": [0, 0], "to_m": [9, 0], "top_load_kn_m": 25.0}
    storeys = [{"name": "ground", "height_m": 3.2}, {"name": "first", "height_m": 3.0}]
    return building_from(
        values
        | {
            "name": "Two-storey wall",
            "storeys": storeys,
            "walls": [wall | {"openings": openings}],
            "floors": [],
        }
    )


def run_script(script: Path) -> tuple[np.ndarray, np.ndarray]:
    """The periods that it prints, and its curve in m and kN."""
    curve = script.with_suffix(".csv")
    done = subprocess.run([sys.executable, script, curve], capture_output=True, text=True, timeout=900)
    if not curve.exists():
        raise RuntimeError(f"{script.name} failed: {done.stderr[-2000:]}")
    periods = np.array(done.stdout.splitlines()[0].split()[1:], float)
    return periods, np.loadtxt(curve, delimiter=",", skiprows=1, ndmin=2) * (1e-3, 1.0)


def agreement(exported: Comparison, *, to_peak: bool = True) -> Agreement:
    """Up to our peak, or else up to our first failure. Both curves are straight between their points."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "frame.py"
        script.write_text(opensees_script(exported, ""), encoding="utf-8")
        periods, theirs = run_script(script)
    path = exported.path
    last = path.drop.argmax() - 1 if path.drop.any() else len(path.load) - 1
    end = 1 + (path.load.argmax() if to_peak else last)
    control, shear = path.control[:end], path.load[:end]
    at = np.union1d(control, theirs[theirs[:, 0] < control[-1], 0])
    ours = np.interp(at, control, shear)
    gaps = np.abs(np.interp(at, *theirs.T) - ours) / np.maximum(ours, LEAST_SHEAR * shear.max())
    return Agreement(
        float(np.abs(periods / exported.prepared.vibration.period[: len(periods)] - 1).max()),
        float(gaps.max()) if theirs[-1, 0] > 0.9999 * control[-1] else np.inf,
        float(gaps[np.isin(at, control)].max()),
    )


def _agreements(building: Building, chosen: slice, *, to_peak: bool = True) -> list[Agreement]:
    prepared = comparable(building)
    return [agreement(comparison(prepared, case), to_peak=to_peak) for case in load_cases(prepared)[chosen]]


def _row(label: str, found: list[Agreement]) -> list[object]:
    periods, curves, points = 100 * np.transpose(found)
    return [
        label,
        len(found),
        f"{periods.max():.4f}",
        f"{np.median(curves):.2f}",
        f"{curves.max():.2f}",
        f"{points.max():.2f}",
    ]


def section() -> str:
    if find_spec("openseespy") is None:
        raise ModuleNotFoundError("openseespy is not installed")
    rows = [_row("Two-storey wall", _agreements(two_storey_wall(), slice(None)))]
    for floor in FLOORS:
        found = [
            one
            for first, thickness in enumerate(("30 cm", "38 cm"))
            for one in _agreements(cube_house(floor, "ring beam", thickness), slice(first, None, 2))
        ]
        rows.append(_row(f"Cube house with ring beams, floor: {floor}", found))
    generated = [
        _agreements(generated_building(seed), slice(seed % 4, seed % 4 + 1), to_peak=False)
        for seed in range(GENERATED)
    ]
    rows.append(
        _row("Generated buildings, up to the first failure", [one for found in generated for one in found])
    )
    header = [
        "Frame",
        "Pushovers",
        "Periods, worst %",
        "Curve, median %",
        "Curve, worst %",
        "At our points, worst %",
    ]
    return f"""## OpenSees

Each frame is [exported](export.md) with `strengths = "gravity"`, and run in OpenSeesPy
{version("openseespy")}. The targets are 1 % on the periods, and 2 % on the curve up to the peak.

{table(header, rows)}

The periods are the three longest. A curve's figure is its largest gap in base shear at any point of either
program, over our shear there, or over a tenth of the peak where that is more. We take our default steps, and
OpenSees takes 200. The last column counts our own points alone: any more than that comes from drawing our
curve straight between them. For each floor, the cube house's 24 analyses alternate between its two wall
thicknesses. The generated buildings are seeds 0 to {GENERATED - 1}, with one analysis each.

OpenSees builds the members and the floors from their geometry and sections, and finds the yielding by its own
means. It is given our cut into members, strengths, weights, masses and load pattern, so this does not check
those. Nor does it check failure, P-delta, or strengths that follow the axial force.
"""
