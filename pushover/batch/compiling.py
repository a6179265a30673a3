"""Compiling the solver once, before workers share it, and saying so."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from cases.reading import read_building

NOTICE = "Compiling the solver. This takes under a minute, on the first run only."


@contextmanager
def announced(say: Callable[[str], None]) -> Iterator[None]:
    """Within the block, call `say` once if numba starts to compile, so that the user knows why they wait."""
    from numba.core import event

    class FirstCompilation(event.Listener):
        said = False

        def on_start(self, event: Any) -> None:
            if not self.said:
                self.said = True
                say(NOTICE)

        def on_end(self, event: Any) -> None:
            pass

    with event.install_listener("numba:compile", FirstCompilation()):
        yield


def load_solver() -> None:
    """Compile the solver, or load it from the cache, by analysing the smallest example."""
    from pushover.analysis import analyse

    analyse(read_building("single-wall"), snapshots="governing")
