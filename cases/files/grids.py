"""Text files and workbooks as rows of trimmed text, before any header is looked for."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.text import MAX_FILE_BYTES, read_bytes, read_text
from cases.notes import InputNote
from cases.wording import shown

MAX_UNPACKED_BYTES = MAX_FILE_BYTES
MAX_CELLS = 3_000_000  # of a workbook, counting the empty ones before a filled one
DELIMITERS = ("\t", ";", ",", "|", " ")
_NO_BREAK = re.compile("[\xa0\u202f]")

Line = tuple[int, list[str]]  # the row's number as its editor shows it, and its cells


class Stored(str):
    """The text of a cell that a workbook stores as a number. Its point is always a decimal point."""


@dataclass(frozen=True)
class CellGrid:
    """The cells of one sheet or text file, without blank rows or the empty cells that end a row."""

    file: str
    lines: list[Line]
    sheet: str = ""
    delimiter: str = ""
    notes: tuple[InputNote, ...] = ()
    fault: str = ""  # why the grid cannot be used, should it be the one that is wanted
    widths: dict[int, int] = field(default_factory=dict)  # by row: its cells as written, empty ones too

    def place(self, row: int | None = None) -> str:
        parts = (f"sheet {shown(self.sheet)}" if self.sheet else "", f"row {row}" if row else "")
        return ", ".join(filter(None, parts))


def is_workbook(path: str | Path) -> bool:
    start = read_bytes(path)[:4]
    if start == b"\xd0\xcf\x11\xe0":
        cause = "is an old or password-protected Excel file; save it as .xlsx without a password"
        raise InputError(cause, file=str(path))
    return start == b"PK\x03\x04" or Path(path).suffix.lower() in (".xlsx", ".xlsm")


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell if cell.isascii() else _NO_BREAK.sub(" ", cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def text_grids(path: str | Path) -> list[CellGrid]:
    """Split a text file once for each delimiter that occurs in it. The caller picks the best fit."""
    text, notes = read_text(path)
    delimiters = [delimiter for delimiter in DELIMITERS if delimiter in text] or [","]
    if declared := re.match(r'"?sep=([\t;,|])"?[\t;,|]*\n', text, re.IGNORECASE):
        delimiters, text = [declared[1]], text[declared.end() - 1 :]
    return [_split(text, delimiter, str(path), notes) for delimiter in delimiters]


def _split(text: str, delimiter: str, file: str, notes: tuple[InputNote, ...]) -> CellGrid:
    lines: list[Line] = []
    if delimiter == " ":
        for number, line in enumerate(text.split("\n"), 1):
            line = line.strip().removeprefix("#").strip()
            aligned = "  " in line and re.search(r"[^\W\d_]{2}", line)  # a header may hold single spaces
            if line:
                lines.append((number, re.split(r"\s{2,}" if aligned else r"\s+(?![\[(\s])", line)))
        return CellGrid(file, lines, "", delimiter, notes)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    first, fault, widths = 1, "", {}
    try:
        for row in reader:
            if any(cell.count("\n") and delimiter in cell.partition("\n")[0] for cell in row):
                fault = fault or f"row {first} opens a quotation mark that it does not close"
            if cells := _trimmed([cell.strip() for cell in row]):
                lines.append((first, cells))
                widths[first] = len(row)
            first = reader.line_num + 1
    except csv.Error:
        fault = f"row {first} has too long a cell; look for a quotation mark that is not closed"
    return CellGrid(file, lines, "", delimiter, notes, fault, widths)


def workbook_grids(path: str | Path) -> list[CellGrid]:
    """Every sheet of an xlsx file."""
    import openpyxl

    content = io.BytesIO(read_bytes(path))
    try:
        with zipfile.ZipFile(content) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"unpacks to {unpacked / 1e6:.1f} MB; the limit is {MAX_UNPACKED_BYTES / 1e6:g} MB"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            values, formulas = (
                openpyxl.load_workbook(content, read_only=True, data_only=computed, keep_links=False)
                for computed in (True, False)
            )
            grids, room = [], MAX_CELLS
            for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
                grid, room = _sheet_grid(sheet, written, str(path), room)
                grids.append(grid)
            return grids
    except InputError as error:
        raise error.in_file(str(path)) from None
    except Exception as error:  # a damaged file fails anywhere in zipfile, zlib, the XML parser or openpyxl
        cause = f"is not a readable xlsx workbook ({shown(str(error))}); open it and save it again"
        raise InputError(cause, file=str(path)) from None


def _sheet_grid(sheet: Any, written: Any, file: str, room: int) -> tuple[CellGrid, int]:
    lines: list[Line] = []
    fault = ""
    for each in (sheet, written):
        each.reset_dimensions()  # the size that a sheet states is often wrong
    for number, (row, sources) in enumerate(zip(sheet.iter_rows(), written.iter_rows(), strict=True), 1):
        room -= len(row) + 1
        if room < 0:
            raise InputError(f"spans more than {MAX_CELLS:,} cells; delete the unused rows and columns")
        for cell, source in zip(row, sources, strict=True):
            if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                fault = fault or (
                    f"cell {source.coordinate} holds a formula that was never calculated; "
                    "open the workbook in a spreadsheet program and save it"
                )
        if cells := _trimmed([_cell_text(cell) for cell in row]):
            lines.append((number, cells))
    return CellGrid(file, lines, sheet.title, fault=fault), room


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if "%" in re.sub(
            r'"[^"]*"|\\.', "", cell.number_format or ""
        ):  # what shows as 0.5 % is stored as 0.005
            return Stored(f"{100 * value:.15g}%")
        return Stored(repr(value).removesuffix(".0"))
    return "" if value is None else str(value).replace("\u200b", "").strip()
