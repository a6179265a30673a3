"""A check of the heaps in which HDF5 keeps the text of attributes.

They have no checksum, and HDF5 loops for ever on one that has a wiped entry. Their layout is that of the
"global heap" in the HDF5 file format specification.
"""

import re
import struct
from functools import lru_cache
from pathlib import Path

_START = re.compile(b"GCOL\x01\0\0\0")
_HEADER = struct.Struct("<H6xQ")  # of an entry: its number and its size. The heap's own is as long
_SEARCHED_BYTES = 1 << 24  # at each end of the file, since its attributes are written first and last


def check_heaps(path: Path) -> None:
    """Raise ValueError unless the entries of each heap fill it exactly."""
    status = path.stat()
    _check(path.absolute(), status.st_size, (status.st_ino, status.st_mtime_ns))


@lru_cache(maxsize=16)
def _check(path: Path, size: int, version: tuple[int, int]) -> None:
    with path.open("rb") as file:
        for offset in {0, max(0, size - _SEARCHED_BYTES)}:
            file.seek(offset)
            for found in _START.finditer(file.read(min(size, _SEARCHED_BYTES))):
                file.seek(offset + found.end())
                length = int.from_bytes(file.read(8), "little")
                if not _HEADER.size < length <= size or not _adds_up(file.read(length - _HEADER.size)):
                    raise ValueError("the text of its attributes cannot be read")


def _adds_up(entries: bytes) -> bool:
    at = 0
    while at + _HEADER.size <= len(entries):
        number, size = _HEADER.unpack_from(entries, at)
        if number == 0:  # the free space, whose size counts its header too
            return bool(at + size == len(entries))
        at += _HEADER.size + size + -size % 8
    return at <= len(entries)
