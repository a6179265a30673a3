"""A writer that loses nothing.

An HDF5 file that is open for writing does not survive a crash, so the results file is never changed in place.
Each finished variant becomes a small file of its own in a folder beside it. At the end these, and the
variants reused from the earlier results file, are gathered into a new one, which takes its place in one step.
"""

import errno
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Self

import h5py

from results.errors import ResultsError
from results.store.files import DAMAGE, opened, replacing, unfinished_folder
from results.store.index import Entry, Heading, read_index
from results.store.locking import locked
from results.store.variants import verify
from results.store.writing import gather, limit_cache, packed_group

_WAY_OUT = "Choose another folder, or pass --force to replace what is there"
RESUMES = "The finished variants are kept, and the same command resumes."


class ResumableWriter:
    """The one writer of a results file, as a context manager.

    Without `force` it refuses a file that it cannot read, and another study's results unless `repeats`,
    given their keys, says that this study holds all of their variants too. With `force` it reuses nothing
    from the file, but still resumes an interrupted run.
    """

    def __init__(
        self, path: Path, heading: Heading, *, force: bool, repeats: Callable[[list[str]], bool]
    ) -> None:
        self._path = path
        self._heading = heading
        self._force = force
        self._repeats = repeats
        self._folder = unfinished_folder(path)
        self._owner = self._folder / "study.json"
        self._scratch = self._folder / "writing"
        self._exit = ExitStack()
        self._earlier_file = ExitStack()
        self._earlier: h5py.Group | None = None
        self._earlier_index: tuple[Heading, list[Entry]] | None = None
        self._earlier_positions: dict[str, int] = {}

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            if self._path.parent.is_file():
                raise ResultsError(f"{self._path.parent}: this is a file, and the results need a folder")
            with self._writing():
                self._folder.mkdir(parents=True, exist_ok=True)
                lock = self._lock()
            stack.callback(self._remove_empty_folder)
            stack.enter_context(lock)
            stack.callback(self._earlier_file.close)
            stack.callback(self._tidy)
            if not self._force:
                self._check_unfinished()
                self._open_earlier()
            with self._writing(), replacing(self._owner, self._scratch):
                self._scratch.write_text(json.dumps([self._heading.name, self._heading.source]))
            self._exit = stack.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        self._exit.close()

    def has(self, key: str) -> bool:
        """Whether an undamaged variant with this key is stored."""
        while key in self._earlier_positions or self._part(key).exists():
            try:
                with self._group(key) as group:
                    verify(group)
                return True
            except DAMAGE:
                if self._earlier_positions.pop(key, None) is None:
                    self._part(key).unlink()
        return False

    def keep(self, key: str, packed: bytes) -> None:
        """Store a finished variant. If a power cut leaves it half written, its checksums give it away."""
        with self._writing():
            self._scratch.write_bytes(packed)
            self._scratch.replace(self._part(key))

    def finish(self, entries: Sequence[Entry]) -> None:
        """Put these variants, and no others, in the results file. One that holds just these is left alone."""
        if self._parts() or self._earlier_index != (self._heading, list(entries)):
            with self._writing(), replacing(self._path, self._scratch):
                gather(self._scratch, self._heading, entries, lambda entry: self._group(entry.key))
                self._earlier_file.close()  # Windows replaces no open file
        for part in self._parts():
            part.unlink()

    def _lock(self) -> ExitStack:
        held = ExitStack()
        try:
            held.enter_context(locked(self._folder / "lock"))
        except BlockingIOError:
            raise ResultsError(
                f"{self._path}: another run is writing these results. Wait for it, or choose another folder"
            ) from None
        return held

    def _check_unfinished(self) -> None:
        if (parts := self._parts()) and self._owner.exists():
            name, source = json.loads(self._owner.read_text())
            self._check_study(self._folder, name, source, [part.stem for part in parts])

    def _open_earlier(self) -> None:
        if not self._path.exists():
            return
        try:
            with opened(self._path) as file:
                heading, entries = self._earlier_index = read_index(file)
        except ResultsError as error:
            raise ResultsError(f"{error}. {_WAY_OUT}") from None
        self._earlier_positions = {entry.key: at for at, entry in enumerate(entries) if not entry.error}
        self._check_study(self._path, heading.name, heading.source, list(self._earlier_positions))
        self._earlier = self._earlier_file.enter_context(h5py.File(self._path, "r"))
        limit_cache(self._earlier)

    def _check_study(self, place: Path, name: str, source: str, keys: list[str]) -> None:
        if (name, source) != (self._heading.name, self._heading.source) and not self._repeats(keys):
            raise ResultsError(
                f'{place}: holds the results of another study, "{name}" from {source}. {_WAY_OUT}'
            )

    def _part(self, key: str) -> Path:
        return self._folder / f"{key}.h5"

    def _parts(self) -> list[Path]:
        return list(self._folder.glob("*.h5"))

    def _group(self, key: str) -> AbstractContextManager[h5py.Group]:
        if self._earlier is not None and key in self._earlier_positions:
            return nullcontext(self._earlier[f"variants/{self._earlier_positions[key]}"])
        return packed_group(self._part(key))

    def _tidy(self) -> None:
        self._scratch.unlink(missing_ok=True)
        if not self._parts():
            self._owner.unlink(missing_ok=True)

    def _remove_empty_folder(self) -> None:
        with suppress(OSError):
            self._folder.rmdir()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = "the disk is full" if error.errno == errno.ENOSPC else error.strerror or error
            kept = f" {RESUMES}" if self._folder.is_dir() and self._parts() else ""
            raise ResultsError(f"{self._path}: cannot be written: {cause}.{kept}") from error
