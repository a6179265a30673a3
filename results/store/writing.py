"""Gathering packed variants into a results file."""

import io
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import h5py

from results.records.building import BuildingResult
from results.store.files import HDF5_VERSIONS
from results.store.index import Entry, Heading, write_index
from results.store.shielded import shielded
from results.store.variants import GROUP, pack, table_rows
from results.whole_files import replacing

_ROWS_AT_ONCE = 2000  # a row takes ten times less memory in a DataFrame than as a dictionary
_METADATA_CACHE_BYTES = 1 << 18  # HDF5's own limit lets its cache grow with the number of variants


@contextmanager
def packed_group(source: Path | BinaryIO) -> Iterator[h5py.Group]:
    """The group in what `pack` made."""
    with h5py.File(source, "r") as file:
        yield file[GROUP]


def gather(
    path: Path,
    heading: Heading,
    entries: Sequence[Entry],
    group_of: Callable[[Entry], AbstractContextManager[h5py.Group]],
) -> None:
    """Write a new results file, holding one variant in memory at a time."""
    import pandas as pd

    from results.store.tables import write_table

    waiting: dict[str, list[dict[str, Any]]] = defaultdict(list)
    pieces: dict[str, list[pd.DataFrame]] = defaultdict(list)
    with shielded(path) as disk, h5py.File(disk, "w", libver=HDF5_VERSIONS) as file:
        limit_cache(file)
        write_index(file, heading, entries)
        variants, tables = file.create_group("variants"), file.create_group("tables")
        for position, entry in enumerate(entries):
            disk.check()
            if entry.error:
                continue
            with group_of(entry) as group:
                file.copy(group, variants, str(position))
                for name, rows in table_rows(group).items():
                    if len(waiting[name]) >= _ROWS_AT_ONCE:
                        pieces[name].append(pd.DataFrame(waiting.pop(name)))
                    waiting[name] += map(_sharing_text, rows)
        for name, rows in waiting.items():
            parts = pieces.pop(name, []) + ([pd.DataFrame(rows)] if rows else [])
            if parts:
                write_table(tables.create_group(name), pd.concat(parts, ignore_index=True), heading.axes)


def _sharing_text(row: dict[str, Any]) -> dict[str, Any]:
    """The row, with one copy in memory of each name that thousands of rows repeat."""
    return {column: sys.intern(cell) if type(cell) is str else cell for column, cell in row.items()}


def limit_cache(file: h5py.File) -> None:
    """Keep memory flat while every variant of the file is visited once."""
    config = file.id.get_mdc_config()
    config.set_initial_size = True
    config.initial_size = config.min_size = config.max_size = _METADATA_CACHE_BYTES
    file.id.set_mdc_config(config)


def write_results(
    path: Path,
    name: str,
    axes: Mapping[str, Sequence[str]],
    variants: Iterable[tuple[str, Mapping[str, str], BuildingResult | str]],
) -> None:
    """Store results that are at hand: each variant's name, its labels, and its result or why it has none."""
    entries, images = [], {}
    for variant, labels, outcome in variants:
        if isinstance(outcome, str):
            entries.append(Entry(variant, labels, error=outcome))
        else:
            entries.append(Entry(variant, labels))
            images[variant] = pack(variant, labels, outcome)
    with replacing(path) as scratch:
        gather(
            scratch, Heading(name, axes), entries, lambda entry: packed_group(io.BytesIO(images[entry.name]))
        )
