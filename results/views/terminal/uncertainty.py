"""What the samples say, in the terminal."""

from rich.console import Console
from rich.text import Text

from results.names import printable
from results.selection import Selection
from results.tables.columns import PERCENTS
from results.views.findings.uncertainty import method_text, spreads
from results.views.terminal.tables import table_view

MOST_VARIANTS = 4
_NAMES = {"q_star": "q*", "out_of_plane_factor": "out of plane"}
_COLUMNS = {
    "quantity": "",
    "nominal": "nominal",
    **{f"p{percent}": f"  {percent} %" for percent in PERCENTS},
    "share_below_1": "  share\nbelow 1",
    "probability_at_site": "   with\n scatter",
}


def print_uncertainty(selection: Selection, console: Console) -> None:
    shown, left_out = spreads(selection, MOST_VARIANTS)
    if not shown:
        return
    sampling = shown[0].sampling
    console.print(Text(f"\nUncertainty: {method_text(sampling)}", style="bold"))
    for spread in shown:
        if len(selection.results.axes) > 1:
            console.print(Text(f"\n{printable(spread.variant)}", style="bold"))
        console.print(table_view(spread.percentiles.rename(_NAMES).reset_index(), _COLUMNS, marked=None))
        console.print(Text("\n".join(map(printable, [spread.headline(), *spread.advice()]))))
        if warning := spread.warning():
            console.print(Text(f"Warning: {printable(warning)}", style="yellow"))
    caption = (
        "With scatter: the probability of reaching the limit state at the site's ground acceleration, "
        f"with a record-to-record scatter of {sampling.record_scatter:g}."
    )
    others = f" These are the least safe; the percentiles table has {left_out} more." if left_out else ""
    console.print(Text(caption + others, style="dim"))
