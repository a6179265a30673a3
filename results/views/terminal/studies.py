"""What samples and strengthening measures add to a run: their tables, and their part of the terminal."""

import pandas as pd
from rich.console import Console

from results.library import Results
from results.selection import Selection
from results.store import design_of
from results.views.terminal.strengthening import print_strengthening
from results.views.terminal.tables import table_view
from results.views.terminal.uncertainty import print_uncertainty

SAMPLE_TABLES = ("samples", "percentiles", "influence", "fragility")
MEASURE_TABLES = ("strengthening",)
MOST_ROWS = 80
_SHOWN = {
    "variant", "sample", "quantity", "input", "limit_state", "nominal", "p5", "p50", "p95", "unknown",
    "share_below_1", "variance_share", "rank_correlation", "ag_ms2", "probability", "cost", "alpha_u",
    "alpha_e", "q_star", "out_of_plane_factor", "outcome", "rank",
}  # fmt: skip
_HEADINGS = {
    "alpha_u": "alpha_u", "alpha_e": "alpha_e", "q_star": "q*", "out_of_plane_factor": "out of\nplane",
    "p5": "5 %", "p50": "50 %", "p95": "95 %", "share_below_1": "share\nbelow 1", "ag_ms2": "ag\nm/s2",
}  # fmt: skip


def study_tables(results: Results) -> list[str]:
    """Those that this run has. Each is an attribute of the results."""
    design = design_of(results)
    return [*SAMPLE_TABLES * bool(design.sampling), *MEASURE_TABLES * bool(design.pricing)]


def print_table(table: pd.DataFrame, console: Console) -> None:
    """One of these tables, as far as it fits."""
    if table["variant"].nunique() == 1 or ("measures" in table and table["as_built"].nunique() == 1):
        table = table.assign(variant=table.get("measures", ""))
    columns = {
        column: _HEADINGS.get(column, column.replace("_", "\n")) for column in table if column in _SHOWN
    }
    columns.pop("variant" if not table["variant"].any() else "", None)
    console.print(table_view(table.head(MOST_ROWS), columns, marked=None))
    rows = f"These are the first {MOST_ROWS} of {len(table):,} rows. " * (len(table) > MOST_ROWS)
    console.print(f"{rows}For the whole table, give --format csv or -o FILE.", style="dim")


def print_studies(selection: Selection, console: Console) -> None:
    print_strengthening(selection, console)
    print_uncertainty(selection, console)
