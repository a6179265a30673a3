"""Whose a file is, where a command would write under a name of its own choosing, and what follows from that.

Only a file that is proven ours is ever deleted or overwritten. One that is in doubt is moved out of the way.
"""

import os
import shutil
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from itertools import count
from pathlib import Path

from results.errors import ResultsError
from results.whole_files import check_replaceable

SET_ASIDE = "replaced"
_MOST_NAMED = 12


class Origin(Enum):
    ABSENT = auto()
    OURS = auto()  # we wrote it, and it has not changed since
    LIKELY = auto()  # it looks like ours, but has no digest to prove it, as no file of version 0.1.0 has
    EDITED = auto()  # we wrote it, and it has changed since
    FOREIGN = auto()


def origin_by_type(path: Path) -> Origin | None:
    """None for a plain file, which its content must decide. We write no links, so a link is the user's."""
    if not os.path.lexists(path):
        return Origin.ABSENT
    return Origin.FOREIGN if path.is_symlink() or not path.is_file() else None


def check_writable(origins: Mapping[Path, Origin], *, force: bool | None = None) -> None:
    """Raise ResultsError, naming the files, unless all of them may give way to new ones.

    `force` lets edited files give way. It is None for a command that has no such option.
    """
    for folder in {path.parent for path in origins}:
        if os.path.lexists(folder) and not folder.is_dir():
            raise ResultsError(f"{folder}: this is a file, and the output needs a folder of that name")
    if foreign := [path for path, origin in origins.items() if origin is Origin.FOREIGN]:
        raise ResultsError(
            f"{_named(foreign)}: not written by pushover, and so never replaced. "
            "Choose another folder with -o, or move what is in the way"
        )
    if not force and (edited := [path for path, origin in origins.items() if origin is Origin.EDITED]):
        or_force = "" if force is None else f", or pass --force to have it moved into {SET_ASIDE}/"
        raise ResultsError(
            f"{_named(edited)}: changed since pushover wrote it, and so not replaced. "
            f"Move or delete it{or_force}"
        )
    for path in origins:
        check_replaceable(path)


def in_doubt(origins: Mapping[Path, Origin]) -> list[Path]:
    """The files that must be set aside, and not overwritten, once `check_writable` has let them pass."""
    return [path for path, origin in origins.items() if origin in (Origin.LIKELY, Origin.EDITED)]


class Shelf:
    """Where one command keeps the files that it sets aside: `replaced/`, or else `replaced-2/` and so on."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._place: Path | None = None
        self._names: list[str] = []

    def keep(self, paths: Sequence[Path]) -> None:
        """Move these files of the folder onto the shelf."""
        for path in paths:
            name = path.relative_to(self._folder)
            self._place = self._place or self._new_folder()
            (self._place / name).parent.mkdir(exist_ok=True)
            _move(path, self._place / name)
            self._names.append(name.as_posix())

    def notices(self) -> list[str]:
        """A line that tells the user what was moved, if anything was."""
        if not self._names:
            return []
        return [f"Moved into {self._place}, in case you still need them: {_named(self._names)}"]

    def _new_folder(self) -> Path:
        names = (SET_ASIDE if number == 1 else f"{SET_ASIDE}-{number}" for number in count(1))
        place = next(self._folder / name for name in names if not os.path.lexists(self._folder / name))
        place.mkdir()
        return place


def _move(path: Path, target: Path) -> None:
    if path.parent.stat().st_dev == target.parent.stat().st_dev:
        path.rename(target)
    else:  # through a link to another disk
        shutil.move(path, target)


def _named(paths: Sequence[Path | str]) -> str:
    more = f" and {len(paths) - _MOST_NAMED} more" if len(paths) > _MOST_NAMED else ""
    return ", ".join(map(str, paths[:_MOST_NAMED])) + more
