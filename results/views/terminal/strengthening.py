"""The cheapest sets of measures, in the terminal."""

from rich.console import Console
from rich.text import Text

from results.names import printable
from results.selection import Selection
from results.tables.columns import OUT_OF_PLANE
from results.views.findings.strengthening import choice_warnings, choices
from results.views.terminal.tables import MOST_WARNINGS, table_view

MOST_BUILDINGS = 4
MOST_SETS = 4


def print_strengthening(selection: Selection, console: Console) -> None:
    shown, left_out = choices(selection, MOST_BUILDINGS)
    columns = {
        "variant": "measures",
        "cost": " cost",
        "alpha_u": "alpha_u",
        "alpha_e": "alpha_e",
        OUT_OF_PLANE: "out of\nplane",
        "outcome": "verdict",
    }
    for choice in shown:
        of = f" of {printable(choice.as_built)}" * (choice.as_built != choice.standing["measures"])
        console.print(Text(f"\nStrengthening{of}", style="bold"))
        rows = choice.shortlist(MOST_SETS)
        marked = None if choice.passing.empty else choice.best.name
        console.print(table_view(rows.assign(variant=rows["measures"]), columns, marked))
        console.print(Text(printable(choice.headline()), style="bold red" if marked is None else "green"))
        for warning in choice_warnings(selection.results, choice)[:MOST_WARNINGS]:
            console.print(Text(f"Warning: {printable(warning)}", style="yellow"))
    if left_out:
        console.print(
            Text(f"These are the dearest; the strengthening table has {left_out} more.", style="dim")
        )
