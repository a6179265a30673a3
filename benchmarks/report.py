"""What the report costs: `python -m benchmarks.report [RESULTS]`.

Without a stored run to measure, it runs the cube-house study first.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

import pushover


def main() -> None:
    print(f"Load before starting: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        if sys.argv[1:]:
            results = pushover.open_results(sys.argv[1])
        else:
            results = pushover.run("cube-house", folder, tables_only=True)
        variants, report = len(results.summary), Path(folder) / "report.html"
        clock, processor = time.perf_counter(), time.process_time()
        pushover.write_report(results, report)  # with the import of matplotlib and jinja2, as in a run
        clock, processor = time.perf_counter() - clock, time.process_time() - processor
        megabytes = report.stat().st_size / 1e6
    print(f"{variants} variants: {clock:.1f} s ({processor:.1f} s of processor time), {megabytes:.1f} MB")


if __name__ == "__main__":
    main()
