"""The work on one variant, the same wherever it runs."""

import gc
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from threadpoolctl import ThreadpoolController

from cases.errors import InputError
from pushover.batch.task import Task, TaskOutcome
from results.store.variants import pack


def analyse_task(
    task: Task, threads: int = 1, on_fraction: Callable[[float], None] = lambda done: None
) -> TaskOutcome:
    """Analyse a variant and pack it for the store. An error is returned in the outcome, and not raised.

    Its pushovers are shared among `threads`. After each, `on_fraction` is told the share that is done.
    """
    from pushover.analysis import analyse

    def spread(function: Callable[..., Any], *columns: Iterable[Any]) -> Iterator[Any]:
        lists = [list(column) for column in columns]
        pool = ThreadPoolExecutor(threads)
        try:
            for done, value in enumerate((pool.map if threads > 1 else map)(function, *lists), 1):
                on_fraction(done / len(lists[0]))
                yield value
        finally:
            pool.shutdown(cancel_futures=True)

    try:
        with blas_libraries().limit(limits=1):
            result = analyse(task.building, snapshots=task.snapshots, map_=spread, alone=task.alone)
        result = replace(result, coded_notes=(*task.notes, *result.coded_notes))
        return TaskOutcome(task.position, pack(task.name, task.labels, result))
    except InputError as error:
        return TaskOutcome(task.position, error=InputError(*error.args))
    except Exception as error:
        where = traceback.extract_tb(error.__traceback__)[-1]
        text = f"the program failed with {error!r} in {Path(where.filename).name}, line {where.lineno}"
        return TaskOutcome(task.position, error=RuntimeError(text))
    finally:
        gc.collect(0)  # the collector counts objects, not bytes, and a cycle may hold large arrays


@cache
def blas_libraries() -> ThreadpoolController:
    """A handle on the loaded BLAS libraries, to stop their threads from competing with our workers."""
    return ThreadpoolController()
