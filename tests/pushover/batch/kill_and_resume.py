"""Kill runs at 20 random moments, resuming each time. Every run that gets to its end leaves a folder.

It is a script so that it can fork, free of the test runner's threads, with the solver loaded only once.
"""

import multiprocessing
import random
import signal
import sys
import time
from pathlib import Path

from cases.study.variants import read_study
from pushover.batch.running import run_study

KILLS = 20


def attempt(study, folder, seconds=None):
    """Whether the run reached its end within the time."""
    arguments = {"study": study, "path": folder / "results.h5", "jobs": 2}
    process = multiprocessing.get_context("fork").Process(target=run_study, kwargs=arguments)
    process.start()
    process.join(seconds)
    process.kill()
    process.join()
    assert process.exitcode in (0, -signal.SIGKILL), process.exitcode
    return process.exitcode == 0


def main():
    study = read_study(sys.argv[1])
    run_study(study, Path("warm") / "results.h5", jobs=1)
    start = time.monotonic()
    attempt(study, Path("timed"))
    whole = time.monotonic() - start

    moments = random.Random(4)
    kills = finished = most_kept = 0
    kept = set()
    while kills < KILLS:
        folder = Path(f"run-{finished}")
        if attempt(study, folder, moments.uniform(0.0, 0.7 * whole)):
            finished, kept = finished + 1, set()
            continue
        kills += 1
        now = set(folder.glob("*/*.h5"))
        assert kept <= now or (folder / "results.h5").exists(), "a finished variant was lost"
        kept, most_kept = now, max(most_kept, len(now))
    assert most_kept, "no kill came in the middle of a run"
    assert attempt(study, Path(f"run-{finished}"))


if __name__ == "__main__":
    main()
