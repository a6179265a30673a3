"""`pushover stability`: the critical loads of a bracing system."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from pushover.cli.arguments import CaseFile, PlotFile
from pushover.cli.exits import fail
from pushover.cli.hand.case_file import about_file
from pushover.cli.printing import JsonFlag, print_json, print_line, print_notes, print_table, with_sentences

if TYPE_CHECKING:
    from cases.schema.hand.stability import StabilityCase
    from pushover.hand.stability import StabilityResult


def stability(source: CaseFile, plot: PlotFile = None, as_json: JsonFlag = False) -> None:
    """Shear centre and critical loads of a system of walls and cores.

    Try: pushover stability stability --plot grid.png
    """
    from cases.readers.hand import read_case
    from cases.schema.hand.stability import StabilityCase
    from pushover.hand.stability import stability as solve

    case, path, notes = read_case(source, "stability", StabilityCase)
    with about_file(path, notes):
        result = solve(case)
    if plot:
        _draw(case, result, plot)
    if as_json:
        print_json(with_sentences(asdict(result) | {"notes": result.notes, "warnings": result.warnings}))
    else:
        _print(result)


def _draw(case: "StabilityCase", result: "StabilityResult", target: Path) -> None:
    from results.views.plots.stability import bracing_figure, grid_figure
    from results.views.plots.style import save_figure

    if case.four_walls:
        fail("[four_walls] has no plan to draw; leave out --plot")
    if case.grid:
        figure = grid_figure(result.mode_map, case.grid.wall_offsets, result.storey_limits, case.name)
    else:
        walls = [(wall.from_m, wall.to_m) for wall in case.walls]
        centres = result.general.shear_centre_m, result.general.load_centre_m
        figure = bracing_figure(case.outline_m, walls, [core.at_m for core in case.cores], centres, case.name)
    save_figure(figure, target)


def _print(result: "StabilityResult") -> None:
    general = result.general
    x, y = (round(value, 2) + 0.0 for value in general.shear_centre_m)
    print_line(result.name, "bold")
    print_line(
        f"Shear centre at ({x:.2f}, {y:.2f}) m; polar radius of the load {general.polar_radius_m:.2f} m."
    )
    rows = [
        ("general", f"sway at {general.sway_direction_deg:.0f} degrees to X", general.sway_kn),
        ("general", "sway across that", general.strong_sway_kn),
        ("general", "torsion", general.torsion_kn),
        ("general", "coupled", general.coupled_kn),
    ]
    if result.method != "general":
        rows += [(result.method, "sway", result.sway_kn), (result.method, "torsion", result.torsion_kn)]
    print_table(["method", "mode", "critical load kN"], [(a, b, f"{load:.0f}") for a, b, load in rows], 2)
    print_line(f"Of the two pure modes, {result.governs} governs ({result.method}).")
    print_line(
        f"Load {result.load_kn:.0f} kN, least critical load {result.critical_kn:.0f} kN: "
        f"safety factor {result.safety_factor:.3f}",
        "bold",
    )
    if result.mode_map:
        print_line("\nGoverning mode by the walls' offsets (rows: along X; T torsion, S sway):")
        for index, row in enumerate(result.mode_map):
            print_line(f"{index + 0.5:5.1f}  {' '.join(row)}")
        print_line("\nFirst number of storeys that buckles, with all walls at one offset:")
        print_table(["offset", "grid: sway", "grid: torsion", "general"], result.storey_limits)
    print_notes(result.notes, result.warnings)
