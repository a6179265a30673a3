"""A table's rows as trimmed text, before any header is looked for."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from cases.errors import InputError
from cases.files.text import read_text
from cases.notes import InputNote
from cases.wording import shown

DELIMITERS = ("\t", ";", ",", "|", " ")
TOP_ROWS = 2_000  # the rows from which a table's layout and its decimal marks are judged
TOP_CELLS = 100_000  # fewer rows are taken where they hold this many cells
_NO_BREAK = re.compile("[\xa0\u202f]")
_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|:)")
_SPACES, _WIDE_SPACES = re.compile(r"\s++(?![\[(])"), re.compile(r"\s{2,}")


class Line(NamedTuple):
    number: int  # as its editor shows it
    cells: list[str]  # without the empty ones at its end
    width: int = 0  # its cells as written, empty ones too


class Merge(NamedTuple):
    """A block of a sheet's cells that shows one value: rows by their numbers, columns counted from 0."""

    rows: range
    columns: range


class Stored(str):
    """The text of a cell that a workbook stores as a number. Its point is always a decimal point."""


@dataclass(frozen=True)
class CellGrid:
    """The cells of one sheet or text file, without blank rows.

    A text file's `lines` are split anew on each pass, so that a long one is never held as cells.
    """

    file: str
    lines: Iterable[Line]
    sheet: str = ""
    delimiter: str = ""
    notes: tuple[InputNote, ...] = ()
    fault: str = ""  # why the grid cannot be used, should it be the one that is wanted
    merges: tuple[Merge, ...] = ()
    line_word: str = "row"  # what a line is in the user's file

    @cached_property
    def top(self) -> list[Line]:
        """The first lines, up to any that cannot be split."""
        lines, cells = [], 0
        with suppress(InputError):
            for line in islice(self.lines, TOP_ROWS):
                lines.append(line)
                cells += len(line.cells)
                if cells > TOP_CELLS and len(lines) >= 10:
                    break
        return lines

    def check(self) -> None:
        """Refuse a grid that is empty, or whose first lines cannot be used."""
        if self.fault or not list(islice(self.lines, len(self.top) + 1)):
            raise InputError(self.fault or "is empty", self.place(), self.file)

    def place(self, row: int | None = None) -> str:
        parts = (f"sheet {shown(self.sheet)}" if self.sheet else "", f"{self.line_word} {row}" if row else "")
        return ", ".join(filter(None, parts))


def trimmed(cells: list[str]) -> list[str]:
    """The cells with plain spaces for no-break ones, and without the empty cells at the end."""
    cells = [cell if cell.isascii() else _NO_BREAK.sub(" ", cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def text_grids(path: str | Path) -> Iterator[CellGrid]:
    """A text file as a grid for each delimiter that occurs in it. The caller picks the best fit."""
    text, notes = read_text(path)
    delimiters = [delimiter for delimiter in DELIMITERS if delimiter in text] or [","]
    if declared := re.match(r'"?sep=([\t;,|])"?[\t;,|]*\n', text, re.IGNORECASE):
        delimiters, text = [declared[1]], text[declared.end() - 1 :]
    for delimiter in delimiters:
        yield CellGrid(str(path), _TextLines(text, delimiter, str(path)), "", delimiter, notes)


@dataclass(frozen=True)
class _TextLines:
    text: str
    delimiter: str
    file: str

    def __iter__(self) -> Iterator[Line]:
        lines = (match[0] for match in re.finditer(r".*\n|.+", self.text))
        return self._spaced(lines) if self.delimiter == " " else self._delimited(lines)

    def _spaced(self, lines: Iterator[str]) -> Iterator[Line]:
        for number, written in enumerate(lines, 1):
            if line := written.strip().removeprefix("#").strip():
                aligned = "  " in line and _WORD.search(line)  # a header may hold single spaces
                yield Line(number, (_WIDE_SPACES if aligned else _SPACES).split(line))

    def _delimited(self, lines: Iterator[str]) -> Iterator[Line]:
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        first = 1
        try:
            for row in reader:
                if any("\n" in cell and self.delimiter in cell.partition("\n")[0] for cell in row):
                    cause = f"row {first} opens a quotation mark that it does not close"
                    raise InputError(cause, file=self.file)
                if cells := trimmed([cell.strip() for cell in row]):
                    yield Line(first, cells, len(row))
                first = reader.line_num + 1
        except csv.Error:
            cause = f"row {first} has too long a cell; look for a quotation mark that is not closed"
            raise InputError(cause, file=self.file) from None
