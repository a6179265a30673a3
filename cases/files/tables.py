"""The one reader of tables with named columns: delimited text or a workbook's sheet, as people save them."""

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from cases.errors import InputError
from cases.files.cells import Cell
from cases.files.grids import CellGrid
from cases.files.headers import SYMBOLS, Header, Keys, folded, is_units_row
from cases.files.layout import HEADER_WITHIN, Layout, best_grid, text_at
from cases.files.units import split_unit
from cases.notes import InputNote, note
from cases.wording import listed, shown, suggestion

TOTALS = ("total", "totals", "sum", "totale", "somma", "összesen", "summe")
NEAR_MISS = 0.85  # how like a known column an unknown one must be to count as mistyped


class Row(NamedTuple):
    place: str
    cells: dict[str, Cell]  # by column; empty cells are absent


@dataclass(frozen=True)
class Sheet:
    """A table with its header found. `columns` has the key of each known column, and else its header."""

    file: str
    place: str  # of the header
    headers: tuple[str, ...]
    columns: tuple[str, ...]
    parsed: tuple[Header, ...]
    rows: tuple[Row, ...]
    notes: tuple[InputNote, ...]

    def refuse_unknown(self, keys: Collection[str]) -> None:
        for column in self.columns:
            if column not in keys:
                raise self._unknown(column, keys)

    def refuse_near_misses(self, keys: Collection[str]) -> None:
        """Refuse a column that looks like a missing key, mistyped or without its unit. Allow any other."""
        absent = [key for key in keys if key not in self.columns]
        stems = {split_unit(key)[0] for key in absent}
        for column, header in zip(self.columns, self.parsed, strict=True):
            if column not in keys and (
                header.stem in stems or get_close_matches(folded(column), absent, 1, NEAR_MISS)
            ):
                raise self._unknown(column, absent)

    def _unknown(self, column: str, keys: Collection[str]) -> InputError:
        cause = f"unknown column {shown(column)}; {suggestion(folded(column), keys)}"
        return InputError(cause, self.place, self.file)


def read_table(
    path: str | Path,
    keys: Collection[str],
    is_header: Callable[[str], bool] | None = None,
    own_columns: bool = False,
) -> Sheet:
    """The table whose header holds most of `keys`, or most cells that `is_header` accepts.

    With `own_columns`, a header that is no key may repeat, and its later columns are numbered.
    """
    accepts = is_header or Keys(keys).resembles
    grid = best_grid(path, lambda grid: max(_header_counts(grid, accepts), default=0))
    return sheet_from(grid, keys, accepts, own_columns)


def sheet_from(
    grid: CellGrid,
    keys: Collection[str],
    is_header: Callable[[str], bool] | None = None,
    own_columns: bool = False,
) -> Sheet:
    """Find the header and the units under it, and turn what follows into cells."""
    grid.check()
    layout = _layout(grid, is_header or Keys(keys).resembles, keys)
    columns = _columns(layout, keys, own_columns)
    notes = list(grid.notes)
    for index, column in columns.items():
        header = layout.parsed[index]
        key = SYMBOLS.get(header.stem)
        if key and key in keys and key not in columns.values() and not (header.units or header.strange):
            notes.append(note("column-read-as", column=shown(column), key=key))
            columns[index] = key
    rows = []
    for line in layout.body():
        if cells := {key: layout.cell(line, index) for index, key in columns.items() if text_at(line, index)}:
            rows.append(Row(grid.place(line.number), cells))
    if _ends_in_totals(rows):
        raise InputError("holds the sums of the rows above; remove it", rows[-1].place, grid.file)
    return Sheet(
        grid.file,
        grid.place(layout.header.number),
        tuple(layout.header.cells[index] for index in columns),
        tuple(columns.values()),
        tuple(layout.parsed[index] for index in columns),
        tuple(rows),
        tuple(notes),
    )


def _ends_in_totals(rows: list[Row]) -> bool:
    """Whether the last row is labelled as a total, and has a number that is its column's sum."""
    if len(rows) < 2 or not any(folded(cell) in TOTALS for cell in rows[-1].cells.values()):
        return False
    for column, cell in rows[-1].cells.items():
        with suppress(InputError):
            above = sum(row.cells[column].number(cell.unit) for row in rows[:-1] if column in row.cells)
            if above and math.isclose(cell.number(cell.unit), above, rel_tol=1e-3):
                return True
    return False


def _header_counts(grid: CellGrid, is_header: Callable[[str], bool]) -> list[int]:
    return [sum(map(is_header, line.cells[:500])) for line in grid.top[:HEADER_WITHIN]]


def _layout(grid: CellGrid, is_header: Callable[[str], bool], keys: Collection[str]) -> Layout:
    counts = _header_counts(grid, is_header)
    if not max(counts):
        cause = f"has no header row that names a known column; its columns are among {listed(keys)}"
        raise InputError(cause, grid.place(), grid.file)
    at = counts.index(max(counts))
    if at + 1 < len(grid.top) and is_units_row(grid.top[at + 1].cells):
        return Layout(grid, grid.top[at], grid.top[at + 1].cells, at + 2)
    return Layout(grid, grid.top[at], [], at + 1)


def _columns(layout: Layout, keys: Collection[str], own_columns: bool) -> dict[int, str]:
    """By its index, each headed column's key, or else its header."""
    known, place, file = Keys(keys), layout.grid.place(layout.header.number), layout.grid.file
    indices: dict[str, int] = {}
    for index, (text, header) in enumerate(zip(layout.header.cells, layout.parsed, strict=True)):
        try:
            column = known.key_of(header) or text
        except InputError as error:
            raise InputError(error.cause, f"{place}, column {shown(text)}", file) from None
        if column in indices and own_columns and column not in keys:
            column = f"{text} (column {index + 1})"
        if column in indices:
            raise InputError(f"two columns hold {shown(column)}; keep one", place, file)
        if text:
            indices[column] = index
    return {index: column for column, index in indices.items()}
