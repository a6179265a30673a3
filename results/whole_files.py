"""Writing a file whole or not at all, so that a full disk or a crash never leaves half of one.

The content goes to a scratch file in the same folder, which then takes the file's place in one step. An
OSError raised here names the file that was asked for, and never the scratch file.
"""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from results.errors import ResultsError

SCRATCH_FILES = ".pushover-*.part"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a scratch file to fill, which replaces `path` if the block ends well. Its folder is made too.

    As with a plain write, a symbolic link is followed, a read-only file is refused, the file keeps its
    permissions, and a device or a pipe such as `/dev/stdout` is written to directly.
    """
    with naming(path):
        check_replaceable(path)
        if path.exists() and not path.is_file():
            yield path
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        target = Path(os.path.realpath(path))
        with scratch_file(target.parent) as scratch:
            yield scratch
            move_into_place(scratch, target)


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace a file with these bytes, or with this text as UTF-8."""
    with replacing(path) as scratch:
        if isinstance(content, str):
            scratch.write_text(content, encoding="utf-8")
        else:
            scratch.write_bytes(content)


def write_new(files: Mapping[Path, bytes]) -> None:
    """Write all of these files or none. Raises FileExistsError if one of the names is taken."""
    with ExitStack() as scratches, ExitStack() as undo:
        written = {}
        for path, content in files.items():
            with naming(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                written[path] = scratches.enter_context(scratch_file(path.parent))
                written[path].write_bytes(content)
        for path, scratch in written.items():
            with naming(path):
                path.touch(exist_ok=False)  # takes the name, which a rename would take from anyone
                undo.callback(path.unlink)
                move_into_place(scratch, path)
        undo.pop_all()


def refuse_inputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Raise ResultsError if an output is one of the inputs, under whatever name or link."""
    read = [path for path in inputs if os.path.isfile(path)]
    for output in outputs:
        if os.path.isfile(output) and any(map(output.samefile, read)):
            raise ResultsError(f"{output}: this is an input, and is never overwritten; write somewhere else")


def check_replaceable(path: Path) -> None:
    """Raise OSError if `path` is a folder or is read-only. A rename would not mind the latter."""
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), str(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(path))


@contextmanager
def scratch_file(folder: Path) -> Iterator[Path]:
    """A new, empty file in the folder. It is deleted at the end, unless it has been moved."""
    scratch = folder / SCRATCH_FILES.replace("*", secrets.token_hex(8))
    scratch.touch(exist_ok=False)  # `tempfile` would make it unreadable to the user's colleagues
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)


def move_into_place(scratch: Path, path: Path) -> None:
    """Rename a finished scratch file to `path`, once its content is safely on the disk."""
    with scratch.open("r+b") as written:
        os.fsync(written.fileno())
    with suppress(OSError):  # there is no earlier file, or the file system has no permissions
        shutil.copymode(path, scratch)
    scratch.replace(path)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Name this file in any OSError that the block raises. A full disk's own error names none."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from error
