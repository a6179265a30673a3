"""The files that a run leaves beside its results file. All are made from that file alone."""

from pathlib import Path

import pandas as pd

from results.library import Results
from results.store.files import replacing
from results.views.exports import csv_text
from results.views.terminal.studies import MEASURE_TABLES, SAMPLE_TABLES, study_tables

FIGURES = "figures"
REPORT = "report.html"
NOT_ANALYSED = "not_analysed.csv"
_ROWS_AT_ONCE = 500  # as text, a large study's table would take more memory than its analysis


def write_tables(results: Results, q_factors: pd.DataFrame, folder: Path) -> list[str]:
    """Write the CSV files, and give their names."""
    tables = {"analyses.csv": results.analyses, "summary.csv": results.summary, "q_factors.csv": q_factors}
    tables["mechanisms.csv"] = results.mechanisms
    tables |= {f"{name}.csv": getattr(results, name) for name in study_tables(results)}
    for name in {f"{name}.csv" for name in (*SAMPLE_TABLES, *MEASURE_TABLES)} - set(tables):
        (folder / name).unlink(missing_ok=True)  # an earlier run's
    if results.failed:
        tables[NOT_ANALYSED] = pd.DataFrame(results.failed.items(), columns=["variant", "reason"])
    else:
        (folder / NOT_ANALYSED).unlink(missing_ok=True)
    for name, table in tables.items():
        scratch = folder / f".{name}.new"  # a table cut short by a full disk would look whole
        with replacing(folder / name, scratch), scratch.open("w", encoding="utf-8") as file:
            for start in range(0, max(len(table), 1), _ROWS_AT_ONCE):
                text = csv_text(table.iloc[start : start + _ROWS_AT_ONCE])
                file.write(text.partition("\n")[2] if start else text)
    return list(tables)


def write_pictures(results: Results, folder: Path) -> list[str]:
    """Write the figures and the report, and give their names."""
    from results.views.figures import write_figures
    from results.views.report import write_report

    write_figures(results, folder / FIGURES)
    write_report(results, folder / REPORT)
    return [f"{FIGURES}/", REPORT]


def outdated_pictures(results: Results, folder: Path) -> list[str]:
    """The names of figures and a report that are older than the results beside them."""
    written = results.path.stat().st_mtime
    files = {f"{FIGURES}/": (folder / FIGURES).glob("*"), REPORT: folder.glob(REPORT)}
    return [name for name, paths in files.items() if any(path.stat().st_mtime < written for path in paths)]
