"""The time of 1,000 samples of the cube house, and their range: `python -m benchmarks.samples`.

It needs two idle cores.
"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.batch import measured, pushover_run, show
from results.library import Results

MOST_SECONDS = 180.0
RUN = """
import sys, pushover
from benchmarks.samples import describe
describe(pushover.run("cube-house-uncertain", sys.argv[1], jobs=2, tables_only=True))
"""
PUBLISHED = {"q_star": 0.730, "alpha_u": 2.878}  # 38 cm walls, a ring beam and a joist floor


def describe(results: Results) -> None:
    """Print the figures of docs/uncertainty.md."""
    analyses = results.analyses[results.analyses["sample"] != "nominal"]
    print(f"{len(analyses):,} pushovers; {results.samples['outcome'].value_counts().to_dict()}")
    print(results.percentiles.drop(columns="variant").round(3).to_string(index=False))
    leading = results.influence.groupby("quantity", sort=False).head(4)
    print(leading.drop(columns="variant").round(3).to_string(index=False))
    for axes in ("XY", "X", "Y"):
        along = analyses[analyses["direction"].str[-1].isin(list(axes))].groupby("variant")
        for quantity, values in (("q_star", along["q_star"].max()), ("alpha_u", along["alpha_u"].min())):
            spread = ", ".join(f"{value:.2f}" for value in values.quantile([0, 0.05, 0.5, 0.95, 1]))
            below = (values < PUBLISHED[quantity]).sum()
            print(
                f"{quantity} along {axes}: least, 5, 50, 95 %, largest: {spread}; {below} below the published"
            )


def main() -> None:
    print(f"Load before starting: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        measured(pushover_run("single-wall"), Path(folder))  # compiles the solver
        run = measured(["-c", RUN, "OUT"], Path(folder))
    print(f"{run.stdout}results.h5: {run.disk_mib:.0f} MiB")
    what, target = "1,000 samples of the cube house, on two cores", f"<= {MOST_SECONDS:.0f} s"
    sys.exit(0 if show(what, f"{run.seconds:.0f} s", target, run.seconds <= MOST_SECONDS) else 1)


if __name__ == "__main__":
    main()
