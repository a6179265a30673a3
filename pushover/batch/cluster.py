"""The same work on a Dask cluster. Workers send their variants back, and this process alone writes."""

import logging
import time
from asyncio import CancelledError
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from itertools import chain, islice
from queue import Empty, SimpleQueue
from typing import Any

from cases.errors import InputError
from pushover.batch.compiling import announced, load_solver
from pushover.batch.errors import AnalysisError
from pushover.batch.keys import program_digest
from pushover.batch.progress import say
from pushover.batch.task import Task, TaskOutcome, lost
from pushover.batch.worker import analyse_task
from results.store.resuming import RESUMES

CONNECT_SECONDS = 10
_TASKS_A_THREAD = 3  # enough to keep a worker busy while its answer travels
_LOOK_SECONDS = 2.0  # between looks at how many workers there are
_DASK_LOGGERS = ("distributed", "tornado", "asyncio")


def on_cluster(tasks: Iterator[Task], address: str) -> Generator[TaskOutcome, None, None]:
    """Analyse the tasks and yield the outcomes as they finish. A lost worker's tasks go to the others."""
    first = list(islice(tasks, 1))
    if not first:
        return
    try:
        import_module("distributed")
    except ImportError:
        raise InputError('needs Dask: pip install "masonry-pushover[dask]"', "--scheduler") from None
    with _without_dask_logs():
        client = _connect(address)
        try:
            _prepare_workers(client)
            yield from _outcomes(client, chain(first, tasks))
        except InputError:
            raise
        except (Exception, CancelledError) as error:  # Dask has many ways to say that its scheduler is gone
            raise AnalysisError(
                f"the Dask cluster at {address} was lost ({type(error).__name__}). {RESUMES}"
            ) from error
        finally:
            with suppress(Exception, CancelledError):
                client.close()


@contextmanager
def _without_dask_logs() -> Iterator[None]:
    """Dask's client logs a traceback for each broken connection. We tell the user in one sentence."""
    names = [name for name in logging.root.manager.loggerDict if name.partition(".")[0] in _DASK_LOGGERS]
    with ExitStack() as stack:
        for logger in map(logging.getLogger, names):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield


def _connect(address: str) -> Any:
    from distributed import Client

    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f'no Dask scheduler answers at "{address}" ({error})', "--scheduler") from None


def _prepare_workers(client: Any) -> None:
    """Refuse workers that have other code. Then let one compile the solver, for all that share its cache."""
    if not client.nthreads():
        say("Waiting for a worker to join the Dask scheduler.")
        client.wait_for_workers(1)
    try:
        digests = client.run(program_digest, on_error="return")
    except ImportError as error:
        digests = {"a worker": error}
    for worker, digest in digests.items():
        if digest != program_digest() and not isinstance(digest, OSError):  # one that just died is no matter
            raise _other_program(worker)
    topic = f"notices-{client.id}"
    client.subscribe_topic(topic, lambda event: say(event[1]))
    client.submit(_load_solver, topic, pure=False).result()


def _outcomes(client: Any, tasks: Iterator[Task]) -> Iterator[TaskOutcome]:
    """Dask blames a worker's death on every task that the worker held, so each of those is tried alone."""
    suspects = []
    for task, outcome in _attempts(client, tasks):
        if outcome:
            yield outcome
        else:
            suspects.append(task)
    for suspect in suspects:
        for task, outcome in _attempts(client, iter([suspect])):
            yield outcome or lost(task, "each Dask worker that took it died")


def _attempts(client: Any, tasks: Iterator[Task]) -> Iterator[tuple[Task, TaskOutcome | None]]:
    """Each task as it ends, with no outcome if Dask gave it up because its workers kept dying."""
    from distributed import KilledWorker

    running: dict[Any, Task] = {}
    finished: SimpleQueue[Any] = SimpleQueue()
    threads, looked = 1, -_LOOK_SECONDS
    while True:
        if time.monotonic() - looked >= _LOOK_SECONDS:
            before, threads, looked = threads, sum(client.nthreads().values()), time.monotonic()
            if before and not threads:
                say("No Dask worker is left. Waiting for one to join.")
        for task in islice(tasks, max(0, _TASKS_A_THREAD * max(threads, 1) - len(running))):
            future = client.submit(_work, task, program_digest(), pure=False)
            future.add_done_callback(finished.put)
            running[future] = task
        if not running:
            return
        try:
            future = finished.get(timeout=_LOOK_SECONDS)
        except Empty:
            continue
        task = running.pop(future)
        try:
            yield task, future.result()
        except KilledWorker:
            yield task, None


def _load_solver(topic: str) -> None:
    from distributed import get_worker

    worker = get_worker()
    with announced(lambda notice: worker.log_event(topic, notice)):
        load_solver()


def _work(task: Task, digest: str) -> TaskOutcome:
    if digest != program_digest():  # a worker may join at any time
        raise _other_program("a worker")
    return analyse_task(task)


def _other_program(worker: str) -> InputError:
    cause = (
        f"{worker} does not have the same masonry-pushover as this machine; install it there and restart it"
    )
    return InputError(cause, "--scheduler")
