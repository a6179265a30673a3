"""Finding wiped data in a file of format 1.

A chunk that is zeroed together with its Fletcher checksum still passes that checksum. Format 2 wraps each
chunk in a zlib stream, which does not. Format 1 did so only for text and JSON, so its numbers are checked
against those. Both checks raise ValueError.
"""

from collections.abc import Mapping
from typing import Any

import h5py

from results.store.files import read_json

# Arrays that hold something other than zero in every variant, and in every one whose frame was pushed.
_NEVER_ZERO = ("modes.period", "modes.mass_fraction", "modes.node_movement", "spectrum_samples")
_NOT_ZERO_IF_PUSHED = (
    "pushovers.curve.displacement",
    "pushovers.curve.shear",
    "pushovers.curve.storey_drift",
    "pushovers.storey_shape",
    "pushovers.damage.state",
    "pushovers.snapshots.point",
    "pushovers.snapshots.node_movement",
    "pushovers.snapshots.element_forces",
    "pushovers.snapshots.element_drift",
)


def check_table(file: h5py.File, name: str) -> None:
    """Compare each column that has a chunk of nothing but zeros with the variants' own rows."""
    suspects = {column: data for column, data in file["tables"][name].items() if _may_be_wiped(data)}
    if not suspects:
        return
    stored: dict[str, list[Any]] = {column: [] for column in suspects}
    for position in sorted(file["variants"], key=int):
        for row in read_json(file["variants"][position], "rows").get(name, ()):
            for column, cells in stored.items():
                cells.append(row.get(column, 0))
    for column, data in suspects.items():
        if any(value == 0 and cell != 0 for value, cell in zip(data[()], stored[column], strict=True)):
            raise ValueError(f"{data.name} has been overwritten with zeros")


def check_arrays(record: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
    """Refuse an array of a variant that is all zeros, where its record shows that it cannot be."""
    if "format" in record:
        return
    pushed = any(pushover["assessment"] for pushover in record["pushovers"])
    for path in (*_NEVER_ZERO, *_NOT_ZERO_IF_PUSHED * pushed):
        if path in arrays and arrays[path].size and not arrays[path][()].any():
            raise ValueError(f"{path} has been overwritten with zeros")


def _may_be_wiped(data: h5py.Dataset) -> bool:
    if data.compression or not data.size:
        return False
    return not all(data[chunk].any() for chunk in data.iter_chunks())
