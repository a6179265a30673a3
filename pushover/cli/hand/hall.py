"""`pushover hall`: the seismic force on each frame of a steel hall."""

from dataclasses import asdict
from typing import TYPE_CHECKING

from pushover.cli.arguments import CaseFile, PlotFile
from pushover.cli.hand.case_file import about_file
from pushover.cli.printing import JsonFlag, print_json, print_line, print_notes, print_table, with_sentences

if TYPE_CHECKING:
    from pushover.hand.hall import FrameForces


def hall(source: CaseFile, plot: PlotFile = None, as_json: JsonFlag = False) -> None:
    """The force on each frame of a steel hall, under six roof assumptions.

    Try: pushover hall hall --plot hall.png
    """
    from cases.readers.hand import read_case
    from cases.schema.hand.hall import HallCase
    from pushover.hand.hall import hall_forces

    case, path, notes = read_case(source, "hall", HallCase)
    with about_file(path, notes):
        result = hall_forces(case)
    found = result.assumptions
    forces = {
        "Without eccentricity": {name: one.centric_forces_kn for name, one in found.items()},
        f"With {case.eccentricity_percent:g} % eccentricity": {
            name: one.frame_forces_kn for name, one in found.items()
        },
    }
    if plot:
        from results.views.plots.hall import hall_figure
        from results.views.plots.style import save_figure

        save_figure(hall_figure(forces, case.name), plot)
    if as_json:
        values = {name: asdict(one) for name, one in found.items()}
        print_json(with_sentences(values | {"notes": result.notes, "warnings": result.warnings}))
        return
    print_line(case.name + "\n", "bold")
    for title, columns in forces.items():
        print_line(f"{title}: force on each frame, kN")
        rows = enumerate(zip(*columns.values(), strict=True), 1)
        print_table(["frame", *columns], [(frame, *(f"{force:.3f}" for force in row)) for frame, row in rows])
    _print_details(found)
    print_notes(result.notes, result.warnings)


def _print_details(found: dict[str, "FrameForces"]) -> None:
    def periods(values: list[float]) -> str:
        return " to ".join(dict.fromkeys(f"{period:.4f}" for period in (min(values), max(values))))

    def rod(diameter: float | None) -> str:
        return "-" if diameter is None else f"{diameter:.1f}"

    print_table(
        ["assumption", "period s", "base shear kN"],
        [(name, periods(one.periods_s), f"{one.base_shear_kn:.2f}") for name, one in found.items()],
    )
    panels = [
        (f"{name} {part}", f"{stiffness:.0f}", rod(own), f"{braced:.0f}", rod(end))
        for name, one in found.items()
        for part, (stiffness, own, braced, end) in one.panels.items()
    ]
    if panels:
        print_table(["one bay", "sheeting kN/m", "as rods mm", "end bay kN/m", "as rods mm"], panels)
