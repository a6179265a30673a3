"""Worker processes on this machine.

We keep a pool of our own, because each of the usual ones breaks a promise that a run makes:

- When one worker dies, loky 3.7 fails every unfinished task, and the standard library's pools fail them all
  or hang. Only the variant that the worker held may be lost.
- pebble 5.2 loses only that task, but it runs the user's script again in each spawned worker, as the standard
  library does. A script that calls `pushover.run` would then need a `__main__` guard.
- The workers of all three go on running after their parent is killed.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from types import ModuleType
from typing import Any

from pushover.batch.task import Task, TaskOutcome, lost

_ENDING_SECONDS = 5.0
_MOST_ON_WINDOWS = 61  # pipes that it can wait for at once


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_ON_WINDOWS) if sys.platform == "win32" else cores


def start_method() -> str:
    """Fork where that is safe, on Linux and without threads: a fork inherits the loaded solver."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def in_processes(
    tasks: Iterator[Task], work: Callable[[Task], TaskOutcome], count: int
) -> Iterator[TaskOutcome]:
    """Do `work` on each task in `count` processes, and yield the outcomes as they finish.

    If a worker dies, its task fails and a new worker takes its place.
    """
    pipe: Any
    workers: dict[Any, BaseProcess] = {}
    busy: dict[Any, Task] = {}

    def hand_out(task: Task, pipe: Any) -> None:
        busy[pipe] = task
        with suppress(ConnectionError):  # a dead worker shows when its answer is read
            pipe.send(task)

    def new_worker() -> Any:
        pipe, process = _start(work)
        workers[pipe] = process
        return pipe

    try:
        for pipe, task in zip([new_worker() for _ in range(count)], tasks, strict=False):
            hand_out(task, pipe)
        while busy:
            following = next(tasks, None)  # made ready while the workers are busy
            pipe = wait(list(busy))[0]
            task = busy.pop(pipe)
            try:
                outcome = pipe.recv()
            except (EOFError, OSError):
                workers[pipe].join(_ENDING_SECONDS)
                outcome = lost(task, f"its process ended with code {workers[pipe].exitcode}")
                pipe = new_worker() if following else None
            if following:
                hand_out(following, pipe)
            yield outcome
    finally:
        for process in workers.values():
            process.kill()
        for pipe, process in workers.items():
            process.join()
            pipe.close()


def _start(work: Callable[[Task], TaskOutcome]) -> tuple[Any, BaseProcess]:
    """Start a worker, and return our end of its pipe and its process."""
    context: Any = multiprocessing.get_context(start_method())
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs, work), daemon=True)
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")  # a spawned worker imports whatever stands here
    try:
        process.start()
    finally:
        sys.modules["__main__"] = script
    theirs.close()
    return ours, process


def _serve(pipe: Connection, work: Callable[[Task], TaskOutcome]) -> None:
    """A worker's life: answer each task that comes down the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(work(pipe.recv()))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
