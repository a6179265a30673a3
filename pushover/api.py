"""The two jobs on a whole input file: run it, or only check it. The work is done in `pushover.batch`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from cases.study.variants import read_study
from pushover.batch.folder import run_into_folder
from results.library import Results

if TYPE_CHECKING:
    from pushover.batch.checking import CheckedStudy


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
    study = read_study(Path(source), None if site is None else Path(site))
    return run_into_folder(
        study, Path(out), jobs=jobs, scheduler=scheduler, tables_only=tables_only, force=force
    ).results


def check(source: Path, out: Path, *, site: Path | None = None, variant: str | None = None) -> "CheckedStudy":
    """Build and load the frame of every variant, or of the one named, as `pushover check` does.

    Nothing is pushed. The first sound variant is drawn into the folder `out`. This is not a public name.
    """
    study = read_study(source, site)

    from pushover.batch.checking import check_study  # loads the solver, which `run` may never need

    return check_study(study, out, variant)
