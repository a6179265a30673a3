"""`pushover check`: is this the building that was meant?"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pushover.cli.arguments import SiteOption, Source
from pushover.cli.exits import fail
from pushover.cli.printing import JsonFlag, console, plain, print_json, print_notes, tell, with_sentences

if TYPE_CHECKING:
    from rich.table import Table

    from pushover.batch.checking import CheckedStudy

_MOST_ROWS = 48
_MOST_ERRORS = 10
# key -> heading and format
_STOREYS = {
    "name": ("storey", ""),
    "height_m": ("height\nm", ".2f"),
    "weight_kn": ("weight\nkN", ".1f"),
    "mass_t": ("seismic\nmass t", ".1f"),
    "floor_area_m2": ("floor\narea m2", ".1f"),
    "wall_area_x_m2": ("walls in\nX m2", ".2f"),
    "wall_area_y_m2": ("walls in\nY m2", ".2f"),
}
_MODES = {
    "mode": ("mode", "d"),
    "period_s": ("period s", ".3f"),
    "mass_x_percent": ("mass in X %", ".1f"),
    "mass_y_percent": ("mass in Y %", ".1f"),
}
_VARIANTS = {
    "variant": ("variant", ""),
    "weight_kn": _STOREYS["weight_kn"],
    "mass_t": _STOREYS["mass_t"],
    "period_s": ("longest\nperiod s", ".3f"),
}


def check(
    source: Source,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The drawings' folder.")] = Path(
        "out"
    ),
    site: SiteOption = None,
    variant: Annotated[
        str | None, typer.Option(metavar="NAME", help="Check this variant of a study, and no other.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Validate a building or a study without pushing it.

    Prints weights, wall areas and periods, and draws the plan and the walls' frames. Of a study it checks
    every variant, and shows the first in full.
    """
    from pushover.api import check as check_input

    checked = check_input(source, out, site=site, variant=variant)
    if as_json:
        of_study = {"variants": checked.variants, "failed": checked.failed, "files": checked.files}
        print_json({"name": checked.name, **with_sentences(checked.first_variant), **of_study})
    else:
        _print(checked)
    if failed := list(checked.failed.values()):
        for error in failed[:_MOST_ERRORS]:
            tell(f"error: {error}")
        fail(f"{len(failed)} of {checked.variant_count} variants cannot be analysed")


def _print(checked: "CheckedStudy") -> None:
    name, values, screen = checked.name, checked.first_variant, console()
    screen.print(plain(name) + "\n", style="bold")
    if len(variants := checked.variants) > 1:
        screen.print(_table(variants[:_MOST_ROWS], _VARIANTS))
        if len(variants) > _MOST_ROWS:
            screen.print(f"and {len(variants) - _MOST_ROWS} more")
        screen.print()
    if values["variant"] != name:
        screen.print(plain(f"Variant {values['variant']}\n"), style="bold")
    screen.print(_table(values["storeys"], _STOREYS), "", _table(values["modes"], _MODES), "")
    elements = ", ".join(f"{count} {kind}{'s' * (count != 1)}" for kind, count in values["elements"].items())
    screen.print(f"Weight {values['weight_kn']:.1f} kN, seismic mass {values['mass_t']:.1f} t. {elements}.")
    print_notes(values["notes"], values["warnings"])
    screen.print(plain(f"Drawn: {', '.join(map(str, checked.files))}"))


def _table(rows: list[dict[str, Any]], columns: dict[str, tuple[str, str]]) -> "Table":
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for heading, number_format in columns.values():
        table.add_column(heading, justify="right" if number_format else "left", overflow="fold")
    for row in rows:
        table.add_row(*(plain(format(row[key], spec)) for key, (_, spec) in columns.items()))
    return table
