"""A building as an xlsx workbook: a sheet for each table of the building file."""

from difflib import get_close_matches
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.grids import CellGrid
from cases.files.headers import Keys, folded, parse_header
from cases.files.tables import sheet_from
from cases.files.xlsx import workbook_grids
from cases.notes import InputNote, note
from cases.readers.building_tables import COMMENT_COLUMNS, PARTS, accepted_columns, with_sheets
from cases.schema.building import Building
from cases.schema.lacking import lacking
from cases.schema.model_keys import is_model, keys_of
from cases.schema.raw_building import RawBuilding
from cases.schema.validation import check_format
from cases.wording import listed, shown, suggestion

ABOUT, VARIANTS = "building", "variants"
# The sheets that hold a key and its value in each row.
SETTINGS: dict[str, dict[str, Any]] = {ABOUT: {key: keys_of(Building)[key] for key in ("format", "name")}}
SETTINGS |= {key: keys_of(kind) for key, kind in keys_of(Building).items() if is_model(kind)}
_SHEETS = (*SETTINGS, *PARTS, VARIANTS)


def read_workbook(path: Path) -> tuple[RawBuilding, CellGrid | None]:
    """The building, and the sheet of variants if there is one."""
    grids, notes = _known_grids(path)
    values: dict[str, Any] = {}
    for name in SETTINGS:
        if name in grids:
            table = _settings(grids[name], SETTINGS[name])
            values |= table if name == ABOUT else {name: table}
        if "format" in values:
            check_format({"format": int(values["format"].number())})
    sheets = {part: sheet_from(grids[part], accepted_columns(part)) for part in PARTS if part in grids}
    return with_sheets(RawBuilding(values, str(path), notes), sheets), grids.get(VARIANTS)


def _known_grids(path: Path) -> tuple[dict[str, CellGrid], tuple[InputNote, ...]]:
    grids: dict[str, CellGrid] = {}
    others = []
    for grid in workbook_grids(path):
        name = folded(grid.sheet)
        if not (grid.lines or grid.fault):
            continue
        if name in grids:
            raise InputError(f"two sheets are named {shown(name)}; keep one", file=str(path))
        if name in _SHEETS:
            grids[name] = grid
        elif name not in COMMENT_COLUMNS:
            others.append(grid.sheet)
    for other in others:
        if close := get_close_matches(
            folded(other), [name for name in _SHEETS if name not in grids], 1, 0.75
        ):
            raise InputError(f"unknown sheet {shown(other)}; did you mean {shown(close[0])}?", file=str(path))
    if missing := [
        name for name in ("site", "masonry", "wall_types", "storeys", "walls") if name not in grids
    ]:
        cause = (
            f"lacks the sheets {listed(missing)}; `pushover new DIR --xlsx` writes a workbook to start from"
        )
        raise InputError(cause, file=str(path))
    notes = [note("sheets-not-read", file=path.name, sheets=listed(others))] if others else []
    for other in others:
        if feature := lacking(Building, folded(other)):
            notes.append(note("sheet-not-supported", file=path.name, sheet=shown(other), cause=feature))
    return grids, tuple(notes)


def _settings(grid: CellGrid, keys: dict[str, Any]) -> dict[str, Any]:
    columns = ("key", "value", "unit", *COMMENT_COLUMNS)
    sheet = sheet_from(grid, columns)
    sheet.refuse_unknown(columns)
    known, table = Keys(keys), {}
    for row in sheet.rows:
        if "value" not in row.cells:
            continue
        if "key" not in row.cells:
            raise InputError(f"the value {shown(row.cells['value'])} has no key", row.place, sheet.file)
        typed, cell = row.cells["key"], row.cells["value"]
        unit = row.cells.get("unit", "")
        header = parse_header(typed, "" if unit == cell else unit)  # the value may be merged over both
        try:
            key = known.key_of(header)
        except InputError as error:
            raise typed.error(f"{shown(typed)}: {error.cause}") from None
        if key is None:
            raise typed.error(f"unknown key {shown(typed)}; {suggestion(typed, keys)}")
        if key in table:
            raise typed.error(f"{key} is given twice")
        cell.unit = header.units[0] if header.units else None
        table[key] = cell
    return table
