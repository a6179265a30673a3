"""Opening a results file, with a plain message for each way in which that can fail, and writing its data."""

import errno
import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t
from numpy.typing import NDArray

from results.errors import ResultsError
from results.store.heaps import check_heaps

PROGRAM = "masonry-pushover"
FORMAT = 2
HDF5_VERSIONS = ("v110", "v110")  # checksums on the file's own structure, and readable since HDF5 1.10
ROOT_ATTRIBUTES = {"program", "format", "stamp"}
ROOT_MEMBERS = {"study", "tables", "variants"}

_CHUNK_BYTES = 1 << 22

# What h5py, json and the records raise on a file whose content is not what was written.
DAMAGE = (OSError, RuntimeError, KeyError, ValueError, TypeError, IndexError)


class DamagedFile(ResultsError):
    """A results file that no longer holds what was written."""


def unfinished_folder(path: Path) -> Path:
    """Where the variants of a run wait until its results file is written."""
    return path.with_name(path.name + ".unfinished")


@contextmanager
def opened(path: Path) -> Iterator[h5py.File]:
    """The results file, open for reading. Damage met while reading it raises ResultsError too."""
    try:
        file = h5py.File(path, "r")
    except OSError as error:
        raise _unreadable(path, error) from None
    with file:
        try:
            _check_format(path, file)
            yield file
        except DAMAGE as error:
            raise DamagedFile(f"{path}: the file is damaged ({error})") from error


def _unreadable(path: Path, error: OSError) -> ResultsError:
    if cause := _cause_other_than_damage(path, error):
        return ResultsError(f"{path}: {cause}")
    return DamagedFile(f"{path}: the file is truncated or damaged")


def _cause_other_than_damage(path: Path, error: OSError) -> str:
    if not path.exists():
        if unfinished_folder(path).is_dir():
            return "its run has not finished; if it was interrupted, the same command resumes it"
        return "there is no such file"
    # Only the text of HDF5's own error tells a locked file apart on every system.
    if "lock" in str(error).replace(str(path), "").split("(", 1)[-1].split() or "already open" in str(error):
        return "another program has the file open for writing; close it there"
    if error.errno in (errno.EACCES, errno.EISDIR):
        return os.strerror(error.errno).lower()
    if not h5py.is_hdf5(path):
        return "this is not a results file: it is not in the HDF5 format"
    return ""


def stamp_of(file: h5py.File) -> str:
    """A digest of the file's index, which tells one run's file from another's."""
    return hashlib.sha256(file["study"][0]).hexdigest()


def _check_format(path: Path, file: h5py.File) -> None:
    """HDF5 keeps no checksum on the text of an attribute, so a wrong `program` may be damage."""
    if "program" in file.attrs:
        check_heaps(path)
    named = "program" in file.attrs and str(file.attrs["program"]) == PROGRAM
    if not named and (set(file.attrs), set(file)) != (ROOT_ATTRIBUTES, ROOT_MEMBERS):
        raise ResultsError(f"{path}: this is an HDF5 file of another program, not a results file of ours")
    if (found := int(file.attrs["format"])) > FORMAT:
        raise ResultsError(
            f"{path}: written in the newer format {found}, and this version reads up to format {FORMAT}; "
            f"upgrade {PROGRAM}"
        )
    if not named:
        raise ValueError("its attribute `program` is not what was written")


def write_array(group: h5py.Group, name: str, array: NDArray[Any], *, compressed: bool = False) -> None:
    """Store an array with checksums. `create_dataset` takes several times as long on a small one."""
    layout = h5p.create(h5p.DATASET_CREATE)
    layout.set_obj_track_times(False)
    if array.size:
        rows = min(len(array), max(1, _CHUNK_BYTES // array[:1].nbytes))
        layout.set_chunk((rows, *array.shape[1:]))
        # The Fletcher checksum of zeros is zero, so a wiped chunk would pass it. No zlib stream is all zeros,
        # and at level 0 it only wraps the data.
        layout.set_deflate(1 if compressed else 0)
        layout.set_fletcher32()
    kind, space = h5t.py_create(array.dtype, logical=True), h5s.create_simple(array.shape)
    dataset = h5d.create(group.id, name.encode(), kind, space, dcpl=layout)
    dataset.write(h5s.ALL, h5s.ALL, np.ascontiguousarray(array))


def write_json(group: h5py.Group, name: str, value: Any) -> None:
    """Store JSON as a dataset of one string, which unlike a scalar can be compressed."""
    text = json.dumps(value, separators=(",", ":")).encode("ascii")
    write_array(group, name, np.array([text]), compressed=True)


def read_json(group: h5py.Group, name: str) -> Any:
    return json.loads(group[name][0])
