"""A writer that loses nothing.

An HDF5 file that is open for writing does not survive a crash, so the results file is never changed in place.
Each finished variant becomes a small file of its own in a folder beside it. At the end these, and the
variants reused from the earlier results file, are gathered into a new one, which takes its place in one step.
"""

import errno
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, Self

import h5py

from results.errors import ResultsError
from results.ownership import SET_ASIDE, Shelf, check_writable, origin_by_type
from results.store.files import DAMAGE, ROOT_ATTRIBUTES, ROOT_MEMBERS, DamagedFile, opened
from results.store.index import Entry, Heading, has_index, read_index
from results.store.unfinished import UnfinishedRun
from results.store.variants import stored_inputs, verify
from results.store.writing import gather, limit_cache, packed_group
from results.whole_files import move_into_place, scratch_file

_WAY_OUT = "Choose another folder, or pass --force to replace what is there"
_WAY_ASIDE = f"Choose another folder, or pass --force to have it moved into {SET_ASIDE}/"
RESUMES = "The finished variants are kept, and the same command resumes."

# From a stored variant's key to its name and its inputs, or to None if it is damaged.
InputsByKey = Callable[[str], tuple[str, dict[str, Any]] | None]


class ResumableWriter:
    """The one writer of a results file, as a context manager. It holds the folder's lock throughout.

    Without `force` it refuses another study's results, unless `repeats`, given their keys, says that this
    study holds all of their variants too. It also refuses a file that it cannot read, unless that is this
    study's own, damaged: `last_size` is the size of the file that this study last wrote here, if it did.
    With `force` it reuses nothing from the file, but still resumes an interrupted run.

    A file that it cannot read, or that someone has added to, goes on the `shelf` and is never overwritten.
    """

    def __init__(
        self,
        path: Path,
        heading: Heading,
        *,
        force: bool,
        repeats: Callable[[list[str], InputsByKey], bool],
        shelf: Shelf | None = None,
        last_size: int | None = None,
    ) -> None:
        self.study = [heading.name, heading.source]
        self._path = path
        self._heading = heading
        self._force = force
        self._repeats = repeats
        self._shelf = shelf or Shelf(path.parent)
        self._last_size = last_size
        self._unfinished = UnfinishedRun(path)
        self.workplace = self._unfinished.folder  # for scratch files, which the next run clears after a crash
        self._exit = ExitStack()
        self._earlier_file = ExitStack()
        self._earlier: h5py.File | None = None
        self._earlier_positions: dict[str, int] = {}

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            if self._path.parent.is_file():
                raise ResultsError(f"{self._path.parent}: this is a file, and the results need a folder")
            with self.writing(self._path):
                stack.enter_context(self._unfinished.held())
            stack.callback(self._earlier_file.close)
            readable = self._is_readable()
            if not self._force:
                if (study := self._unfinished.study()) and (keys := self._unfinished.keys()):
                    self._check_study(self.workplace, study, keys)
                if readable:
                    self._open_earlier()
            with self.writing(self._path):
                self._unfinished.begin(self.study)
            self._exit = stack.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        self._exit.close()

    def has(self, key: str) -> bool:
        """Whether an undamaged variant with this key is stored."""
        while key in self._earlier_positions or self._unfinished.part(key).exists():
            try:
                with self._group(key) as group:
                    verify(group)
                return True
            except DAMAGE:
                if self._earlier_positions.pop(key, None) is None:
                    self._unfinished.part(key).unlink()
        return False

    def keep(self, key: str, packed: bytes) -> None:
        """Store a finished variant. If a power cut leaves it half written, its checksums give it away."""
        with self.writing(self._path), scratch_file(self.workplace) as scratch:
            scratch.write_bytes(packed)
            scratch.replace(self._unfinished.part(key))

    def finish(self, entries: Sequence[Entry]) -> None:
        """Put these variants, and no others, in the results file."""
        with self.gathered(entries) as gathered:
            self.put_in_place(gathered)

    @contextmanager
    def gathered(self, entries: Sequence[Entry]) -> Iterator[Path]:
        """A file of just these variants, to `put_in_place`. It is the earlier one, if that will do."""
        with ExitStack() as stack:
            path = self._path
            if not self._is_up_to_date(entries):
                with self.writing(self._path):
                    path = stack.enter_context(scratch_file(self.workplace))
                    gather(path, self._heading, entries, lambda entry: self._group(entry.key))
            yield path
        self._unfinished.drop_parts()

    def put_in_place(self, gathered: Path) -> None:
        if gathered == self._path:
            return
        self._earlier_file.close()  # Windows replaces no open file
        with self.writing(self._path):
            if not self._is_readable() and self._path.exists():
                self._shelf.keep([self._path])
            move_into_place(gathered, self._path)

    @contextmanager
    def writing(self, path: Path) -> Iterator[None]:
        """Turn an OSError of the block into a ResultsError that names this file, and says what is kept."""
        try:
            yield
        except OSError as error:
            cause = "the disk is full" if error.errno == errno.ENOSPC else error.strerror or error
            if isinstance(error, PermissionError) and path.is_file():
                cause = f"{cause}; if another program has it open, close it there"
            kept = f" {RESUMES}" if self._unfinished.keys() else ""
            raise ResultsError(f"{path}: cannot be written: {cause}.{kept}") from error

    def _is_readable(self) -> bool:
        """Whether the path holds results that are wholly ours. Raises if what else it holds must stay."""
        if origin := origin_by_type(self._path):
            check_writable({self._path: origin})
            return False
        try:
            with opened(self._path) as file:
                read_index(file)
                if added := sorted({*file.attrs, *file} - ROOT_ATTRIBUTES - ROOT_MEMBERS):
                    raise ResultsError(
                        f'{self._path}: "{added[0]}" has been added to it since it was written'
                    )
        except ResultsError as error:
            if not (self._force or self._is_own_but_damaged(error)):
                raise ResultsError(f"{error}. {_WAY_ASIDE}") from None
            return False
        return True

    def _is_own_but_damaged(self, error: ResultsError) -> bool:
        if self._last_size is None:
            return False
        wiped_start = self._path.stat().st_size in (0, self._last_size) and not h5py.is_hdf5(self._path)
        return wiped_start or isinstance(error, DamagedFile)

    def _open_earlier(self) -> None:
        self._earlier = self._earlier_file.enter_context(h5py.File(self._path, "r"))
        limit_cache(self._earlier)
        heading, entries = read_index(self._earlier)
        self._earlier_positions = {entry.key: at for at, entry in enumerate(entries) if not entry.error}
        self._check_study(self._path, [heading.name, heading.source], list(self._earlier_positions))

    def _check_study(self, place: Path, study: list[str], keys: list[str]) -> None:
        if study != self.study and not self._repeats(keys, self._inputs):
            name, source = study
            raise ResultsError(
                f'{place}: holds the results of another study, "{name}" from {source}. {_WAY_OUT}'
            )

    def _inputs(self, key: str) -> tuple[str, dict[str, Any]] | None:
        with suppress(*DAMAGE), self._group(key) as group:
            return stored_inputs(group)
        return None

    def _is_up_to_date(self, entries: Sequence[Entry]) -> bool:
        """Whether the earlier file has just these variants, which `has` has verified, and sound tables."""
        from results.store.tables import read_table

        if self._earlier is None or not self._path.exists():
            return False
        if not all(entry.error or entry.key in self._earlier_positions for entry in entries):
            return False
        try:
            for table in self._earlier["tables"].values():
                read_table(table, self._heading.axes)
            return has_index(self._earlier, self._heading, entries)
        except DAMAGE:
            return False

    def _group(self, key: str) -> AbstractContextManager[h5py.Group]:
        if self._earlier is not None and key in self._earlier_positions:
            return nullcontext(self._earlier[f"variants/{self._earlier_positions[key]}"])
        return packed_group(self._unfinished.part(key))
