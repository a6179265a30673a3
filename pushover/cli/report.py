"""`pushover report`: the offline report of a stored run."""

from pathlib import Path
from typing import Annotated

import typer

from pushover.cli.arguments import By, ResultsPath, Variants, Where
from pushover.cli.exits import fail
from pushover.cli.printing import tell


def report(
    path: ResultsPath,
    output: Annotated[
        Path | None, typer.Option("--out", "-o", help="By default, report.html beside the results.")
    ] = None,
    variant: Variants = None,
    where: Where = None,
    by: By = None,
) -> None:
    """Write a stored run's report: one HTML file that works offline."""
    from results.library import open_results
    from results.selection import select
    from results.views.report.page import write_page
    from results.views.seals import make_room
    from results.whole_files import refuse_inputs

    results = open_results(path)
    selection = select(results, variant or (), where or ())
    output = output or results.path.parent
    if output.is_dir():
        output /= "report-selection.html" if variant or where else "report.html"
        selection.q_factors(by)  # a mistake in --by must show before any file is moved
        for notice in make_room([output], output.parent):
            tell(notice)
    if output.suffix.lower() not in (".html", ".htm"):
        fail(f"{output}: a report's name must end in .html")
    refuse_inputs([output], [results.path])
    write_page(selection, output, by)
    tell(f"Wrote {output}")
