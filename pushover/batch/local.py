"""Sharing this machine's cores: a process for each variant, and threads when the variants are too few."""

import math
import multiprocessing
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import chain, islice

from pushover.batch.compiling import announced, load_solver
from pushover.batch.processes import in_processes, usable_cores
from pushover.batch.progress import say
from pushover.batch.task import Task, TaskOutcome
from pushover.batch.worker import analyse_task, blas_libraries


def on_local_cores(
    tasks: Iterator[Task], jobs: int | None, on_fraction: Callable[[float], None]
) -> Generator[TaskOutcome, None, None]:
    """Analyse the tasks on `jobs` cores, and yield the outcomes as they finish."""
    cores = usable_cores()
    jobs = min(jobs, max(cores, 2)) if jobs else cores  # more would only cost memory
    first = list(islice(tasks, jobs))
    if not first:  # all is reused, so the solver need not be loaded
        return
    with announced(say):
        if len(first) == 1 or multiprocessing.current_process().daemon:  # a daemon may have no children
            yield from (analyse_task(task, jobs, on_fraction) for task in chain(first, tasks))
            return
        load_solver()
        blas_libraries()  # found once, for all forks
    threads = math.ceil(jobs / len(first))
    yield from in_processes(chain(first, tasks), partial(analyse_task, threads=threads), len(first))
