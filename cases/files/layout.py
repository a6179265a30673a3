"""Which grid of a file holds a table, and how that table's rows become cells once its header is found."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from cases.errors import InputError
from cases.files.cells import Cell, decimal_mark
from cases.files.grids import CellGrid, Line, Stored, text_grids
from cases.files.headers import Header, parse_header
from cases.files.xlsx import is_workbook, workbook_grids
from cases.wording import listed, shown

HEADER_WITHIN = 100  # rows from the top


def best_grid(path: str | Path, fit: Callable[[CellGrid], int], any_fit_rivals: bool = False) -> CellGrid:
    """The delimiter or the sheet that `fit` scores highest.

    A workbook is refused if two sheets score highest or, with `any_fit_rivals`, if two score at all.
    """
    if not is_workbook(path):
        return max(text_grids(path), key=fit)
    grids = workbook_grids(path)
    fits = [fit(grid) for grid in grids]
    likely = [g for g, own in zip(grids, fits, strict=True) if own and (any_fit_rivals or own == max(fits))]
    if len(likely) > 1:
        names = listed(grid.sheet for grid in likely)
        raise InputError(
            f"the sheets {names} each hold such a table; save the right one alone", file=str(path)
        )
    return (likely or grids or [CellGrid(str(path), [])])[0]


@dataclass(frozen=True)
class Layout:
    """A grid with its header and its units row found."""

    grid: CellGrid
    header: Line  # its number is 0 where the table has none, and its cells are then the columns' numbers
    units: list[str]
    start: int  # how many of the grid's lines come before the first row

    @cached_property
    def parsed(self) -> tuple[Header, ...]:
        typed = self.header.cells
        return tuple(map(parse_header, typed, self.units + [""] * len(typed)))

    def body(self) -> Iterator[Line]:
        """The rows, without comments and repeats of the header. A cell that has no column is refused."""
        typed, grid = self.header.cells, self.grid
        headed = [index for index, text in enumerate(typed) if text]
        gaps = [index for index in range(headed[0], len(typed)) if not typed[index]]
        widest = self._usual_width()
        lines = self._without_comments(grid.lines)
        for line in self._unmerged(lines) if grid.merges else lines:
            if widest and line.width > widest:
                cause = f"has {line.width} cells where the table has {widest}"
                raise self._error(f"{cause}; if its decimals have commas, use points", line)
            for index in (*gaps, *range(len(typed), len(line.cells))):
                if text := text_at(line, index):
                    hint = "; if its decimals have commas, use points" if grid.delimiter == "," else ""
                    cause = f"{shown(text)} stands in column {index + 1}, which has no header{hint}"
                    raise self._error(cause, line)
            yield line

    def cell(self, line: Line, index: int) -> Cell:
        text, header = text_at(line, index), self.parsed[index]
        cell = Cell(text)
        cell.file = self.grid.file
        cell.place = f"{self.grid.place(line.number)}, column {shown(self.header.cells[index])}"
        cell.mark = "." if isinstance(text, Stored) else self.marks[index]
        cell.unit = header.units[0] if header.units else None
        return cell

    @cached_property
    def marks(self) -> list[str]:
        """Each column's decimal mark: the one that its own numbers prove, or else the table's."""
        words: list[list[str]] = [[] for _ in self.header.cells]
        for line in self._without_comments(self.grid.top):
            for column, name, text in zip(words, self.header.cells, line.cells, strict=False):
                if name and not isinstance(text, Stored):
                    column += text.replace(";", " ").split()
        usual = decimal_mark(word for column in words for word in column)
        usual = usual or ("," if self.grid.delimiter == ";" else ".")
        return [decimal_mark(column) or usual for column in words]

    def _error(self, cause: str, line: Line) -> InputError:
        return InputError(cause, self.grid.place(line.number), self.grid.file)

    def _without_comments(self, lines: Iterable[Line]) -> Iterator[Line]:
        for line in islice(lines, self.start, None):
            first = line.cells[0]
            comment = first.startswith("# ") or (len(line.cells) == 1 and first.startswith("#"))
            if not comment and not (self.header.number and line.cells == self.header.cells):
                yield line

    def _usual_width(self) -> int:
        """How many cells a comma-separated row may have, since a decimal comma gives it more; else 0."""
        if self.grid.delimiter != "," or not self.header.number:
            return 0
        widths = [line.width for line in self._without_comments(self.grid.top)]
        return max(self.header.width, min(widths, default=0))

    def _unmerged(self, lines: Iterable[Line]) -> list[Line]:
        """The rows with each merged block's value in all of its cells. A row that was blank stays out."""
        typed = self.header.cells
        rows = {line.number: line.cells + [""] * (len(typed) - len(line.cells)) for line in lines}
        for merge in self.grid.merges:
            first = rows.get(merge.rows[0], [])
            columns = [index for index in merge.columns if index < len(typed) and typed[index]]
            if first and columns:
                value = first[merge.columns[0]]
                for cells in filter(None, map(rows.get, merge.rows)):
                    for index in columns:
                        cells[index] = value
        return [Line(number, cells) for number, cells in rows.items()]


def text_at(line: Line, index: int) -> str:
    return line.cells[index] if index < len(line.cells) else ""
