"""The main job, whole, as the command and the library both do it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from cases.study.variants import read_study
from pushover.batch.progress import say
from pushover.batch.running import Tally, run_study
from results.notes import as_note, sentence
from results.store import Results, open_results
from results.store.reading import FILE_NAME

if TYPE_CHECKING:
    import pandas as pd

_MOST_NOTES = 8


class Finished(NamedTuple):
    results: Results
    q_factors: "pd.DataFrame"
    tally: Tally
    files: list[str]


def run(
    source: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    site: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    tables_only: bool = False,
    force: bool = False,
) -> Results:
    """Analyse a building, a study or a bundled example into the folder `out`, as `pushover run` does.

    Variants that the folder holds already are reused. `jobs` limits the cores used, and `scheduler` is the
    address of a Dask cluster to use instead. `force` replaces the results of another study.
    `site` is the TOML file that gives a Tremuri input file its site.

    A variant that cannot be analysed is listed in the results' `failed`. If that is all of them, the first
    one's InputError or AnalysisError is raised.
    """
    site_file = None if site is None else Path(site)
    return do_job(Path(source), Path(out), site_file, jobs, scheduler, tables_only, force).results


def do_job(
    source: Path,
    folder: Path,
    site: Path | None,
    jobs: int | None,
    scheduler: str | None,
    tables_only: bool,
    force: bool,
) -> Finished:
    study = read_study(source, site)
    said = [sentence(as_note(note)) for note in study.notes]
    for note in said:
        say(f"note: {note}")
    tally = run_study(study, folder / FILE_NAME, jobs=jobs, scheduler=scheduler, force=force)

    from pushover.batch import outputs  # pandas loads only now, so that no worker waits for it

    results = open_results(folder / FILE_NAME)
    _say_notes(results, said)
    q_factors = results.q_factors()
    files = [FILE_NAME, *outputs.write_tables(results, q_factors, folder)]
    if not tables_only:
        files += outputs.write_pictures(results, folder)
    if outdated := outputs.outdated_pictures(results, folder):
        say(f"warning: not all is up to date in {' and '.join(outdated)}: some of it shows an earlier run")
    return Finished(results, q_factors, tally, files)


def _say_notes(results: Results, said: Sequence[str]) -> None:
    """What was assumed or mended in the first variant. The report has the notes of the others."""
    names = results.variants["variant"]
    if names.empty:
        return
    notes = [note for note in results.variant(names.iloc[0]).notes if note not in said]
    whose = f' on "{names.iloc[0]}"' if results.axes else ""
    for note in notes[:_MOST_NOTES]:
        say(f"note{whose}: {note}")
    if len(notes) > _MOST_NOTES:
        say(f"note{whose}: and {len(notes) - _MOST_NOTES} more, which pushover check lists")
