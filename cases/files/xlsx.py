"""The sheets of an xlsx workbook as grids of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iterparse

from cases.errors import InputError
from cases.files.grids import CellGrid, Line, Merge, Stored, trimmed
from cases.files.text import MAX_FILE_BYTES, read_bytes
from cases.wording import shown

MAX_UNPACKED_BYTES = MAX_FILE_BYTES
MAX_CELLS = 3_000_000  # of a workbook, counting the empty ones before a filled one, and merged ones


def is_workbook(path: str | Path) -> bool:
    start = read_bytes(path)[:4]
    if start == b"\xd0\xcf\x11\xe0":
        cause = "is an old or password-protected Excel file; save it as .xlsx without a password"
        raise InputError(cause, file=str(path))
    return start == b"PK\x03\x04" or Path(path).suffix.lower() in (".xlsx", ".xlsm")


def workbook_grids(path: str | Path) -> list[CellGrid]:
    """Every sheet of an xlsx file."""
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
            return _Workbook(content, str(path)).grids()
    except InputError as error:
        raise error.in_file(str(path)) from None
    except Exception as error:  # a damaged file fails anywhere in zipfile, zlib, the XML parser or openpyxl
        cause = f"is not a readable xlsx workbook ({shown(str(error))}); open it and save it again"
        raise InputError(cause, file=str(path)) from None


class _Workbook:
    """A workbook, opened once for its saved values and once for its formulas.

    openpyxl's streaming mode shows neither merged cells nor whether a workbook asks to be calculated, so
    those two are taken from the XML.
    """

    def __init__(self, content: io.BytesIO, file: str) -> None:
        from openpyxl.reader.excel import ExcelReader

        self.values, self.formulas = (
            ExcelReader(content, read_only=True, data_only=saved, keep_links=False) for saved in (True, False)
        )
        self.values.read()
        self.formulas.read()
        self.file, self.room = file, MAX_CELLS
        self.parts = {sheet.name: link.target for sheet, link in self.values.parser.find_sheets()}
        # A program that cannot calculate saves 0 for every formula, and asks for a calculation on opening.
        settings = self._elements(self.values.parser.workbook_part_name, "calcPr")
        self.uncalculated = any(each.get("fullCalcOnLoad") in ("1", "true") for each in settings)

    def grids(self) -> list[CellGrid]:
        sheets = zip(self.values.wb.worksheets, self.formulas.wb.worksheets, strict=True)
        return [self._grid(saved, written) for saved, written in sheets]

    def _elements(self, part: str, name: str) -> Iterator[dict[str, str]]:
        """The attributes of each XML element of this name."""
        content = self.values.archive.read(part)
        for _, element in iterparse(io.BytesIO(content)) if name.encode() in content else ():
            if element.tag.rpartition("}")[2] == name:
                yield dict(element.attrib)
            element.clear()

    def _count(self, cells: int) -> None:
        self.room -= cells
        if self.room < 0:
            raise InputError(f"spans more than {MAX_CELLS:,} cells; delete the unused rows and columns")

    def _grid(self, saved: Any, written: Any) -> CellGrid:
        lines: list[Line] = []
        fault = ""
        for each in (saved, written):
            each.reset_dimensions()  # the size that a sheet states is often wrong
        for number, (row, sources) in enumerate(zip(saved.iter_rows(), written.iter_rows(), strict=True), 1):
            self._count(len(row) + 1)
            for cell, source in zip(row, sources, strict=True):
                if source.data_type == "f" and not fault:
                    fault = self._formula_fault(cell, source.coordinate)
            if cells := trimmed([_cell_text(cell) for cell in row]):
                lines.append(Line(number, cells))
        merges = tuple(self._merges(saved.title, lines)) if lines else ()
        return CellGrid(self.file, lines, saved.title, fault=fault, merges=merges)

    def _formula_fault(self, cell: Any, address: str) -> str:
        if (cell.value is None and cell.data_type == "n") or (self.uncalculated and cell.value in (0, None)):
            return (
                f"cell {address} holds a formula that was never calculated; "
                "open the workbook in a spreadsheet program, recalculate it and save it"
            )
        return ""

    def _merges(self, sheet: str, lines: list[Line]) -> Iterator[Merge]:
        """The sheet's merged blocks, cut down to the rows and columns that are in use."""
        from openpyxl.utils import range_boundaries

        last_row, last_column = lines[-1].number, max(len(line.cells) for line in lines)
        for merged in self._elements(self.parts[sheet], "mergeCell"):
            left, top, right, bottom = range_boundaries(merged["ref"])
            rows = range(top or 1, min(bottom or last_row, last_row) + 1)
            columns = range((left or 1) - 1, min(right or last_column, last_column))
            self._count(len(rows) * len(columns))
            if rows and columns:
                yield Merge(rows, columns)


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):  # 0.5 % is stored as 0.005
            return Stored(f"{100 * value:.15g}%")
        return Stored(repr(value).removesuffix(".0"))
    return "" if value is None else str(value).replace("\u200b", "").strip()
