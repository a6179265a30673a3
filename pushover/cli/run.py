"""`pushover run`: the main job."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pushover.cli.arguments import SiteOption, Source
from pushover.cli.exits import BAD_INPUT, NOT_COMPLETED, fail
from pushover.cli.printing import JsonFlag, console, plain, print_json

if TYPE_CHECKING:
    from pushover.batch.folder import FinishedRun


def run(
    source: Source,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="The results' folder.")] = Path(
        "out"
    ),
    site: SiteOption = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Cores to use. By default, all of them.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
    ] = None,
    tables_only: Annotated[bool, typer.Option("--tables-only", help="Write no figures or report.")] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Analyse anew, and replace even another study's results.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Analyse and assess a building or a study.

    Writes results.h5, the tables, figures and a report. An interrupted run resumes when the same command
    is given again, and variants that have not changed are reused.
    """
    from cases.study.variants import read_study
    from pushover.batch.folder import run_into_folder

    study = read_study(source, site)
    finished = run_into_folder(
        study, out, jobs=jobs, scheduler=scheduler, tables_only=tables_only, force=force
    )
    (_print_json if as_json else _print_tables)(finished, out)
    _end(finished, out)


def _print_json(finished: "FinishedRun", folder: Path) -> None:
    from results.selection import select
    from results.views.terminal.studies import study_tables

    results, q_factors, tally, files = finished
    brief = [name for name in study_tables(results) if name not in ("samples", "fragility")]
    print_json(
        {
            "name": results.name,
            "analysed": tally.analysed,
            "reused": tally.reused,
            "failed": results.failed,
            "summary": select(results).summary,
            "q_factors": q_factors,
            **{name: getattr(results, name) for name in brief},
            "files": [folder / name for name in files],
        }
    )


def _print_tables(finished: "FinishedRun", folder: Path) -> None:
    from results.selection import select
    from results.views.terminal.studies import print_studies
    from results.views.terminal.tables import print_run

    results, q_factors, tally, files = finished
    screen = console()
    screen.print(plain(results.name) + "\n", style="bold")
    selection = select(results)
    print_run(
        selection.analyses,
        selection.summary,
        q_factors,
        screen,
        len(selection.failed),
        selection.mechanisms,
        coded=selection.coded_warnings,
    )
    print_studies(selection, screen)
    reused = (
        f"Reused {tally.reused} unchanged of {tally.reused + tally.analysed} variants. "
        if tally.reused
        else ""
    )
    screen.print(plain(f"\n{reused}In {folder}: {', '.join(files)}"))


def _end(finished: "FinishedRun", folder: Path) -> None:
    from pushover.batch.outputs.tables import NOT_ANALYSED

    results, tally = finished.results, finished.tally
    problems = []
    if failed := len(results.failed):
        total = failed + len(results.variants)
        problems.append(f"{failed} of {total} variants could not be analysed: see {folder / NOT_ANALYSED}")
    if unassessed := int(results.analyses["passes"].isna().sum()):
        problems.append(f"{unassessed} of {len(results.analyses)} analyses could not be completed")
    if problems:
        fail("; ".join(problems), BAD_INPUT if tally.bad_input else NOT_COMPLETED)
