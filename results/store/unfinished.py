"""The folder in which a run's finished variants wait until its results file is written."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from results.errors import ResultsError
from results.ownership import Origin, check_writable, origin_by_type
from results.store.files import unfinished_folder
from results.store.locking import locked
from results.whole_files import SCRATCH_FILES, write_whole

_PART = re.compile(r"([0-9a-f]{24}-\w+-\w+)\.h5")


class UnfinishedRun:
    """It holds a lock, the study's name, a file for each variant, and scratch files. Any other is left."""

    def __init__(self, results: Path) -> None:
        self.folder = unfinished_folder(results)
        self._results = results
        self._owner = self.folder / "study.json"
        self._lock = self.folder / "lock"

    @contextmanager
    def held(self) -> Iterator[None]:
        """Make the folder and hold its lock. At the end it goes, unless variants are still waiting in it."""
        check_writable({self._lock: self._lock_origin(), self._owner: self._owner_origin()})
        with ExitStack() as stack:
            self.folder.mkdir(parents=True, exist_ok=True)
            stack.callback(self._remove_if_empty)
            try:
                stack.enter_context(locked(self._lock))
            except BlockingIOError:
                raise ResultsError(
                    f"{self._results}: another run is writing these results. "
                    "Wait for it, or choose another folder"
                ) from None
            stack.callback(self._tidy)
            if self.study():  # the scratch file of version 0.1.0
                (self.folder / "writing").unlink(missing_ok=True)
            self._tidy()
            yield

    def study(self) -> list[str] | None:
        """The name and the source of the study whose variants these are."""
        with suppress(FileNotFoundError, NotADirectoryError, ValueError):
            match json.loads(self._owner.read_bytes()):
                case [str(name), str(source)]:
                    return [name, source]
        return None

    def begin(self, study: list[str]) -> None:
        write_whole(self._owner, json.dumps(study))

    def part(self, key: str) -> Path:
        return self.folder / f"{key}.h5"

    def keys(self) -> list[str]:
        """Those of the variants that are waiting."""
        names = os.listdir(self.folder) if self.folder.is_dir() else ()
        return [found[1] for found in map(_PART.fullmatch, names) if found]

    def drop_parts(self) -> None:
        for key in self.keys():
            self.part(key).unlink()

    def _lock_origin(self) -> Origin:
        with suppress(FileNotFoundError):  # another run has just ended
            return origin_by_type(self._lock) or (
                Origin.FOREIGN if self._lock.stat().st_size else Origin.OURS
            )
        return Origin.ABSENT

    def _owner_origin(self) -> Origin:
        return origin_by_type(self._owner) or (Origin.OURS if self.study() else Origin.FOREIGN)

    def _tidy(self) -> None:
        for scratch in self.folder.glob(SCRATCH_FILES):
            scratch.unlink()
        if not self.keys():
            self._owner.unlink(missing_ok=True)

    def _remove_if_empty(self) -> None:
        with suppress(OSError):
            self.folder.rmdir()
