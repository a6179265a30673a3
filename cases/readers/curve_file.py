"""A force-displacement curve from a table, in m and kN."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cases.errors import InputError
from cases.files.cells import Cell, holds_number
from cases.files.headers import check_one_unit, folded
from cases.files.tables import Row, Sheet, read_table
from cases.files.units import Unit, converted, unit_named, units_of
from cases.notes import InputNote, note
from cases.wording import listed, shown, suggestion

PLAUSIBLE_HEIGHT = (0.1, 200.0)  # m: displacement over drift


class CurveQuantity(NamedTuple):
    name: str
    dimension: str
    words: str  # that head its column


DISPLACEMENT = CurveQuantity("displacement", "length", r"disp|deflec|delta|spost|elmozd|^(d|u|x|dx|ux)$")
FORCE = CurveQuantity("force", "force", r"force|shear|load|reaction|taglio|forza|erő|^(v|f|vb|fb|h|p)$")


class Points(NamedTuple):
    """A curve's points in the file's order, in m and kN.

    `doubt` is set if the displacements seem to be in another unit than stated. The curve then gets no
    verdict.
    """

    displacement: NDArray[np.float64]
    force: NDArray[np.float64]
    notes: tuple[InputNote, ...]
    unit_warning: InputNote | None


def read_points(
    path: str | Path,
    displacement_unit: str | None = None,
    force_unit: str | None = None,
    columns: tuple[str, str] | None = None,
) -> Points:
    """Read a curve from a text file or a workbook.

    A unit given here overrides the header's. `columns` names the displacement's column, then the force's.
    """
    sheet = read_table(path)
    notes = list(sheet.notes)
    try:
        chosen = [_named(sheet, name) for name in columns] if columns else _found(sheet, notes)
        if chosen[0] == chosen[1]:
            raise InputError("--columns must name two different columns")
        length = _unit(sheet, chosen[0], DISPLACEMENT, displacement_unit, notes)
        force = _unit(sheet, chosen[1], FORCE, force_unit, notes)
    except InputError as error:
        raise error.in_file(sheet.file) from None
    rows = [row for row in sheet.rows if any(column in row.cells for column in chosen)]
    while rows and not any(holds_number(rows[-1].cells.get(column, "")) for column in chosen):
        notes.append(note("last-row-left-out", place=rows.pop().place))
    if len(rows) < 2:
        raise InputError("has fewer than two points", file=sheet.file)
    displacement = np.array([_value(sheet, row, chosen[0], length) for row in rows])
    shear = np.array([_value(sheet, row, chosen[1], force) for row in rows])
    return Points(displacement, shear, tuple(notes), _drift_doubt(sheet, rows, displacement, length))


def _named(sheet: Sheet, name: str) -> str:
    for number, (column, header) in enumerate(zip(sheet.columns, sheet.parsed, strict=True), 1):
        if folded(name) in (folded(column), header.stem, str(number)):
            return column
    raise InputError(f"has no column {shown(name)}; {suggestion(name, sheet.columns)}")


def _found(sheet: Sheet, notes: list[InputNote]) -> list[str]:
    headers = dict(zip(sheet.columns, sheet.parsed, strict=True))
    found = []
    for quantity in (DISPLACEMENT, FORCE):
        by_unit = [c for c, h in headers.items() if h.units and h.units[0].dimension == quantity.dimension]
        by_name = [c for c in by_unit or headers if re.search(quantity.words, headers[c].stem)]
        found.append(by_name or by_unit)
    if len(headers) == 2 and found[0] != found[1]:
        found = [own or [c for c in headers if c not in other] for own, other in (found, found[::-1])]
    elif len(headers) == 2 and not found[0]:
        notes.append(note("columns-taken-in-order"))
        return list(headers)
    if all(len(columns) == 1 for columns in found) and found[0] != found[1]:
        return [columns[0] for columns in found]
    raise InputError(
        f"which of {listed(headers)} are the displacement and the force? "
        "Name or number them, in that order, with --columns A,B"
    )


def _unit(
    sheet: Sheet, column: str, quantity: CurveQuantity, given: str | None, notes: list[InputNote]
) -> Unit:
    header = sheet.parsed[sheet.columns.index(column)]
    option, choices = f"--{quantity.name}-unit", listed(units_of(quantity.dimension))
    if given is not None:
        unit = unit_named(given)
        if unit is None or unit.dimension != quantity.dimension:
            raise InputError(f"{option} {shown(given)} must be one of {choices}")
        if header.units and header.units[0] != unit:
            notes.append(
                note(
                    "column-unit-overridden",
                    column=shown(column),
                    stated=header.units[0].symbol,
                    unit=unit.symbol,
                )
            )
        return unit
    place = f"column {shown(column)}"
    try:
        check_one_unit(header)
    except InputError as error:
        raise InputError(error.cause, place) from None
    if not header.units or header.units[0].dimension != quantity.dimension:
        stated = header.units[0].symbol if header.units else header.strange
        found = f"{shown(stated)} is no unit of {quantity.name} that is known" if stated else "states no unit"
        raise InputError(f"{found}; give {option} as one of {choices}", place)
    return header.units[0]


def _value(sheet: Sheet, row: Row, column: str, unit: Unit) -> float:
    cell = row.cells.get(column)
    if cell is None:
        raise InputError(
            "is empty; give a number or delete the row", f"{row.place}, column {shown(column)}", sheet.file
        )
    cell.unit = unit
    value = cell.number(unit._replace(symbol=units_of(unit.dimension)[0], size=1.0))
    if abs(value) > 1e12:
        raise cell.error(f"{shown(cell)} is too large a number")
    return value if abs(value) > 1e-12 else 0.0


def _drift_doubt(
    sheet: Sheet, rows: list[Row], displacement: NDArray[np.float64], unit: Unit
) -> InputNote | None:
    """Check the displacement's unit against a drift column, if any: their ratio must be a likely height."""
    farthest = int(np.abs(displacement).argmax())
    for column, header in zip(sheet.columns, sheet.parsed, strict=True):
        cell = rows[farthest].cells.get(column, Cell(""))
        if "drift" not in header.stem or [each.symbol for each in header.units] != ["%"]:
            continue
        try:
            height = abs(float(displacement[farthest]) / cell.number())
        except (InputError, ZeroDivisionError):
            continue
        if not PLAUSIBLE_HEIGHT[0] <= height <= PLAUSIBLE_HEIGHT[1]:
            others = {
                name: converted(height, other, unit) for name in ("m", "mm") if (other := unit_named(name))
            }
            name = min(others, key=lambda name: abs(others[name] - 3.0) / (others[name] + 3.0))
            return note(
                "displacement-unit-unlikely",
                unit=unit.symbol,
                column=shown(column),
                height_m=height,
                other_unit=name,
                other_height_m=others[name],
            )
    return None
