"""Speed and memory of whole runs: `python -m benchmarks.batch [start] [cores] [scaling]`.

It needs Linux, two idle cores and 2 GB of temporary disk space. Each run has a process of its own.
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from cases.examples.catalogue import input_file

REPEATS = 9
SAMPLING_SECONDS = 0.5

# The batch alone: from a loaded solver to a finished results file.
BATCH = """
import sys, time, pandas
from pathlib import Path
from cases.study.variants import read_study
from pushover.batch.compiling import load_solver
from pushover.batch.running import run_study
load_solver()
start = time.perf_counter()
run_study(read_study("cube-house"), Path(sys.argv[1]) / "results.h5", jobs=int(sys.argv[2]))
print(time.perf_counter() - start)
"""


class Run(NamedTuple):
    seconds: float
    peak_mib: float  # of all its processes together, counting shared pages once
    disk_mib: float
    stdout: str
    stderr: str


def measured(words: Sequence[str], scratch: Path, *, memory: bool = False) -> Run:
    """Run Python with these words, in which OUT stands for a new folder."""
    with (
        tempfile.TemporaryDirectory(dir=scratch) as out,
        tempfile.TemporaryFile("w+") as stdout,
        tempfile.TemporaryFile("w+") as stderr,
    ):
        command = [sys.executable, *(out if word == "OUT" else word for word in words)]
        environment = os.environ | {"NUMBA_CACHE_DIR": str(scratch / "compiled")}
        start, peak = time.perf_counter(), 0.0
        process = psutil.Popen(command, env=environment, stdout=stdout, stderr=stderr)
        while memory and process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_full_info().pss for one in [process, *process.children()]))
            time.sleep(SAMPLING_SECONDS)
        code, seconds = process.wait(), time.perf_counter() - start
        stdout.seek(0)
        stderr.seek(0)
        if code:
            sys.exit(f"the run ended with code {code}:\n{stderr.read()}")
        disk = (Path(out) / "results.h5").stat().st_size
        return Run(seconds, peak / 2**20, disk / 2**20, stdout.read(), stderr.read())


def pushover_run(source: str | Path) -> list[str]:
    return ["-m", "pushover", "run", str(source), "-o", "OUT", "--tables-only", "--jobs", "2"]


def show(what: str, figure: str, target: str, met: bool) -> bool:
    print(f"{what:<52}{figure:>10}   target {target:<10}{'met' if met else 'MISSED'}", flush=True)
    return met


def start(scratch: Path, first: Run) -> bool:
    warm = statistics.median(measured(pushover_run("cube-house"), scratch).seconds for _ in range(REPEATS))
    compiling, said = first.seconds - warm, "Compiling" in first.stderr
    return all(
        [
            show("run cube-house --tables-only, warm cache", f"{warm:.2f} s", "<= 4 s", warm <= 4.0),
            show("compiling, on the first run", f"{compiling:.1f} s", "< 40 s", compiling < 40.0),
            show("the first run says that it compiles", str(said), "True", said),
        ]
    )


def cores(scratch: Path, first: Run) -> bool:
    pairs = [
        [float(measured(["-c", BATCH, "OUT", jobs], scratch).stdout) for jobs in "12"] for _ in range(REPEATS)
    ]
    one, two = map(statistics.median, zip(*pairs, strict=True))
    what = f"24 variants: {one:.2f} s on one core, {two:.2f} s on two"
    return show(what, f"{one / two:.2f} x", ">= 1.7 x", one / two >= 1.7)


def scaling(scratch: Path, first: Run) -> bool:
    small, large = (
        measured(pushover_run(study(scratch, sites)), scratch, memory=True) for sites in (10, 100)
    )
    for count, run in ((240, small), (2400, large)):
        print(
            f"{count:>5} variants: {run.seconds:.1f} s, {run.peak_mib:.0f} MiB, file {run.disk_mib:.0f} MiB"
        )
    longer, larger = large.seconds / small.seconds, large.peak_mib / small.peak_mib
    return all(
        [
            show("ten times the variants: time", f"{longer:.2f} x", "<= 11 x", longer <= 11.0),
            show("ten times the variants: memory", f"{larger:.2f} x", "<= 1.5 x", larger <= 1.5),
        ]
    )


def study(scratch: Path, sites: int) -> Path:
    """The cube-house study at several importance factors, which leave the cost of a variant as it is."""
    source = input_file("cube-house")
    (scratch / "house.toml").write_bytes(source.with_name("house.toml").read_bytes())
    options = "".join(
        f'\n[vary.site."{n}"]\nsite.importance = {0.8 + 0.6 * n / sites}\n' for n in range(sites)
    )
    path = scratch / f"study-{sites}.toml"
    path.write_text(source.read_text(encoding="utf-8") + options, encoding="utf-8")
    return path


def main() -> None:
    parts = {part.__name__: part for part in (start, cores, scaling)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    print(f"Load before starting: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        first = measured(pushover_run("cube-house"), Path(folder))  # into an empty cache
        met = [parts[name](Path(folder), first) for name in sys.argv[1:] or parts]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
