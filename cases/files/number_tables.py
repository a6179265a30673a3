"""A table of numbers, with or without a header, as other programs write their results."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

from cases.errors import InputError
from cases.files.cells import holds_number, looks_numeric
from cases.files.grids import CellGrid, Line
from cases.files.headers import is_units_row
from cases.files.layout import HEADER_WITHIN, Layout, best_grid

MOST_SERIES = 8  # of a table that has its series in rows
_TWO_NUMBERS = re.compile(r"\d[;\t| ]+-?\d")


def read_numbers(path: str | Path, least_columns: int = 2) -> Layout:
    """The table of numbers in a text file or a workbook. One that runs along rows is turned into columns."""
    grid = best_grid(path, lambda grid: _fit(grid, least_columns), any_fit_rivals=True)
    grid.check()
    if series := _series_in_rows(grid):
        grid = replace(grid, lines=_Transposed(series), merges=(), line_word="column")
    return _layout(grid, least_columns)


def _count_numbers(line: Line) -> int:
    return sum(map(holds_number, line.cells[:500]))


def _fit(grid: CellGrid, least: int) -> int:
    rows = [line.cells[:500] for line in grid.top[: 3 * HEADER_WITHIN] if _count_numbers(line) >= least]
    # A wrong delimiter leaves two numbers in one cell.
    return sum(1 if any(map(_TWO_NUMBERS.search, cells)) else 2 for cells in rows)


def _series_in_rows(grid: CellGrid) -> list[Line]:
    """The rows of a table that is a few long rows of numbers under no header; else nothing."""
    rows = [line for line in grid.top[:HEADER_WITHIN] if _count_numbers(line) >= 2]
    if not 2 <= len(rows) <= MOST_SERIES or min(map(_count_numbers, rows)) <= len(rows) + 1:
        return []
    headed = any(
        sum(map(bool, line.cells)) >= len(rows[0].cells) for line in grid.top[: grid.top.index(rows[0])]
    )
    labelled = not any(holds_number(next(filter(None, row.cells))) for row in rows)
    return rows if not headed and (labelled or len(rows) == 2) else []


@dataclass(frozen=True)
class _Transposed:
    """Rows as columns. A line's number is that of the column which it came from."""

    rows: list[Line]

    def __iter__(self) -> Iterator[Line]:
        for number, cells in enumerate(zip_longest(*(row.cells for row in self.rows), fillvalue=""), 1):
            if any(cells):
                yield Line(number, list(cells))


def _layout(grid: CellGrid, least: int) -> Layout:
    """The numbers start after the last header or units row. Without a header, columns go by number."""
    top = grid.top[:HEADER_WITHIN]
    start = next((index for index, line in enumerate(top) if _count_numbers(line) >= least), None)
    if start is None:
        raise InputError(
            f"has no row with {'two numbers' if least > 1 else 'a number'}", grid.place(), grid.file
        )
    width = len(top[start].cells)
    # A first row of numbers that is damaged is still no header.
    while start and any(map(holds_number, top[start - 1].cells[: width if start > 1 else 1])):
        start -= 1
    above = [line for line in top[:start] if len(line.cells) >= min(2, width)]
    units: list[str] = []
    if (at := max((i for i, line in enumerate(above) if is_units_row(line.cells)), default=None)) is not None:
        units, above = above[at].cells, above[:at]
    if above and not any(map(looks_numeric, above[-1].cells)):
        return Layout(grid, _with_titles(above[-1], top, grid.delimiter), units, start)
    return Layout(grid, Line(0, [str(index + 1) for index in range(width)]), units, start)


def _with_titles(header: Line, top: list[Line], delimiter: str) -> Line:
    """The header, joined with the lines over it where those tell its columns apart."""
    cells, at = header.cells, top.index(header)
    if delimiter == " " and cells[0] == "X":  # an Abaqus report wraps the name of each column but its first
        while at and top[at - 1].number == top[at].number - 1 and len(top[at - 1].cells) == len(cells) - 1:
            at -= 1
            cells = ["X", *map(" ".join, zip(top[at].cells, cells[1:], strict=True))]
    elif at and len(set(cells)) < len(cells) and sum(map(bool, top[at - 1].cells)) > 1:
        titles = top[at - 1].cells + [""] * len(cells)
        for index in range(1, len(cells)):
            titles[index] = titles[index] or titles[index - 1]
        cells = [own and f"{title} {own}".strip() for title, own in zip(titles, cells, strict=False)]
    return header._replace(cells=cells)
