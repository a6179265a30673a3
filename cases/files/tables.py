"""The one reader of tables: delimited text or a workbook's sheet, as people save them."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from cases.errors import InputError
from cases.files.cells import Cell, decimal_mark, holds_number, looks_numeric
from cases.files.grids import CellGrid, Line, Stored, is_workbook, text_grids, workbook_grids
from cases.files.headers import Header, Keys, folded, is_units_row, parse_header
from cases.files.units import split_unit
from cases.notes import InputNote
from cases.wording import listed, shown, suggestion

HEADER_WITHIN = 100  # rows from the top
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
    keys: Collection[str] = (),
    sheet: str | None = None,
    is_header: Callable[[str], bool] | None = None,
) -> Sheet:
    """The table whose header holds most of `keys`, or most cells that `is_header` accepts.

    With neither, it is a table of numbers, with or without a header. Of a workbook it takes the named
    sheet, or else the only one that has such a table.
    """
    is_header = is_header or (Keys(keys).resembles if keys else None)
    if not is_workbook(path):
        grid = max(text_grids(path), key=lambda grid: _fit(grid, is_header))
        return sheet_from(grid, keys, is_header)
    grids = workbook_grids(path)
    if sheet is not None:
        named = [grid for grid in grids if folded(grid.sheet) == folded(sheet)]
        if not named:
            advice = suggestion(sheet, [grid.sheet for grid in grids])
            raise InputError(f"has no sheet {shown(sheet)}; {advice}", file=str(path))
        return sheet_from(named[0], keys, is_header)
    fits = [_fit(grid, is_header) for grid in grids]
    likely = [
        grid for grid, fit in zip(grids, fits, strict=True) if fit and (fit == max(fits) or not is_header)
    ]
    if len(likely) > 1:
        names = listed(grid.sheet for grid in likely)
        raise InputError(
            f"the sheets {names} each hold such a table; save the right one alone", file=str(path)
        )
    return sheet_from((likely or grids or [CellGrid(str(path), [])])[0], keys, is_header)


def _is_numbers(cells: list[str]) -> bool:
    return sum(map(holds_number, cells)) >= 2


def _fit(grid: CellGrid, is_header: Callable[[str], bool] | None) -> int:
    """Score how much a grid looks like the wanted table. The highest score picks the delimiter or sheet."""
    if is_header:
        return max((sum(map(is_header, cells[:500])) for _, cells in grid.lines[:HEADER_WITHIN]), default=0)
    rows = [cells for _, cells in grid.lines[: 3 * HEADER_WITHIN] if _is_numbers(cells)]
    # A wrong delimiter leaves two numbers in one cell.
    return sum(1 if any(re.search(r"\d[;\t| ]+-?\d", cell) for cell in cells) else 2 for cells in rows)


def sheet_from(
    grid: CellGrid, keys: Collection[str] = (), is_header: Callable[[str], bool] | None = None
) -> Sheet:
    """Find the header and the units under it, and turn what follows into cells."""
    if grid.fault or not grid.lines:
        raise InputError(grid.fault or "is empty", grid.place(), grid.file)
    known = Keys(keys)
    is_header = is_header or (known.resembles if keys else None)
    (number, typed), units, body = (
        _named_layout(grid, is_header, keys) if is_header else _numeric_layout(grid)
    )
    parsed = tuple(
        parse_header(text, below) for text, below in zip(typed, units + [""] * len(typed), strict=False)
    )
    columns: dict[int, str] = {}
    for index, (text, header) in enumerate(zip(typed, parsed, strict=True)):
        try:
            column = known.key_of(header) or text
        except InputError as error:
            raise InputError(error.cause, f"{grid.place(number)}, column {shown(text)}", grid.file) from None
        if text and column in columns.values():
            raise InputError(f"two columns hold {shown(column)}; keep one", grid.place(number), grid.file)
        if text:
            columns[index] = column
    body = [line for line in body if line[1] != typed and not _is_comment(line[1])]
    _check_widths(grid, number, body)
    rows = _rows(grid, body, columns, typed, parsed)
    headers = tuple(typed[index] for index in columns)
    kept = tuple(parsed[index] for index in columns)
    return Sheet(grid.file, grid.place(number), headers, tuple(columns.values()), kept, rows, grid.notes)


def _check_widths(grid: CellGrid, header: int, body: list[Line]) -> None:
    """Refuse a comma-separated row with too many cells, as a decimal comma would give it."""
    if grid.delimiter == "," and header:
        widths = {number: grid.widths[number] for number, _ in body}
        usual = max(grid.widths[header], min(widths.values(), default=0))
        for number, width in widths.items():
            if width > usual:
                cause = (
                    f"has {width} cells where the table has {usual}; if its decimals have commas, use points"
                )
                raise InputError(cause, grid.place(number), grid.file)


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ") or (len(cells) == 1 and cells[0].startswith("#"))


def _named_layout(
    grid: CellGrid, is_header: Callable[[str], bool], keys: Collection[str]
) -> tuple[Line, list[str], list[Line]]:
    counts = [sum(map(is_header, cells[:500])) for _, cells in grid.lines[:HEADER_WITHIN]]
    if not max(counts):
        expected = f"; its columns are among {listed(keys)}" if keys else ""
        raise InputError(f"has no header row that names a known column{expected}", grid.place(), grid.file)
    at = counts.index(max(counts))
    body = grid.lines[at + 1 :]
    if body and is_units_row(body[0][1]):
        return grid.lines[at], body[0][1], body[1:]
    return grid.lines[at], [], body


def _numeric_layout(grid: CellGrid) -> tuple[Line, list[str], list[Line]]:
    """The numbers start after the last header or units row. Without a header, columns go by number."""
    top = grid.lines[:HEADER_WITHIN]
    start = next((index for index, (_, cells) in enumerate(top) if _is_numbers(cells)), None)
    if start is None:
        raise InputError("has no row with two numbers", grid.place(), grid.file)
    first = grid.lines[start][1]
    # A first row of numbers that is damaged is still no header.
    while start and any(map(holds_number, top[start - 1][1][: len(first) if start > 1 else 1])):
        start -= 1
    above = [line for line in top[:start] if len(line[1]) > 1]
    units: list[str] = []
    if (
        at := max((i for i, (_, cells) in enumerate(above) if is_units_row(cells)), default=None)
    ) is not None:
        units, above = above[at][1], above[:at]
    if above and not any(map(looks_numeric, above[-1][1])):
        return above[-1], units, grid.lines[start:]
    return (0, [str(index + 1) for index in range(len(first))]), units, grid.lines[start:]


def _rows(
    grid: CellGrid, body: list[Line], columns: dict[int, str], typed: list[str], parsed: tuple[Header, ...]
) -> tuple[Row, ...]:
    words: dict[int, list[str]] = {index: [] for index in columns}
    for number, cells in body:
        for index, text in enumerate(cells):
            if text and index not in columns and (index >= len(typed) or any(typed[:index])):
                hint = "; if its decimals have commas, use points" if grid.delimiter == "," else ""
                cause = f"{shown(text)} stands in column {index + 1}, which has no header{hint}"
                raise InputError(cause, grid.place(number), grid.file)
            if index in columns and not isinstance(text, Stored) and len(words[index]) < 2000:
                words[index] += text.replace(";", " ").split()
    usual = decimal_mark(word for column in words.values() for word in column)
    usual = usual or ("," if grid.delimiter == ";" else ".")
    marks = {index: decimal_mark(words[index]) or usual for index in columns}
    labels = {index: f", column {shown(typed[index])}" for index in columns}
    rows = []
    for number, cells in body:
        row = Row(grid.place(number), {})
        for index, text in enumerate(cells):
            if text and index in columns:
                cell = row.cells[columns[index]] = Cell(text)
                cell.file, cell.place = grid.file, row.place + labels[index]
                cell.mark = "." if isinstance(text, Stored) else marks[index]
                cell.unit = parsed[index].units[0] if parsed[index].units else None
        if row.cells:
            rows.append(row)
    return tuple(rows)
