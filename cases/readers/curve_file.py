"""A force-displacement curve from a table, or from a file of displacements and one of reactions."""

import math
import re
from array import array
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cases.errors import InputError
from cases.files.cells import holds_number
from cases.files.grids import Line
from cases.files.layout import Layout, text_at
from cases.files.number_tables import read_numbers
from cases.files.units import Unit, converted, unit_named
from cases.notes import InputNote, note
from cases.readers import curve_columns
from cases.readers.curve_columns import DISPLACEMENT, DRIFT, FORCE, CurveColumn, CurveQuantity, columns_of
from cases.readers.curve_outliers import wild_rows
from cases.readers.curve_sides import SLIGHT, Floats
from cases.wording import shown

PLAUSIBLE_HEIGHT = (0.1, 200.0)  # m: of the control point
LARGEST, SMALLEST = 1e12, 1e-12  # in m or kN: beyond the first an analysis has diverged; the second is zero
_NOT_FINITE = re.compile(r"[+-]?(nan(\(\w*\))?|inf(inity)?|1\.#\w+|\*+)", re.IGNORECASE)
# By its decimal mark, a number that needs no further look.
_PLAIN = {
    mark: re.compile(rf"[+-]?\d{{1,30}}[{mark}]?\d{{0,30}}([eE][+-]?\d{{1,3}})?", re.ASCII) for mark in ".,"
}
_PLACES_NAMED = 5


class Points(NamedTuple):
    """A curve's points in the file's order, in m and kN.

    `doubt` is set if the displacements seem to be in another unit than stated. The curve then gets no
    verdict. `order_assumed` says that nothing but their order told the two columns apart.
    """

    displacement: Floats
    force: Floats
    notes: tuple[InputNote, ...]
    warnings: tuple[InputNote, ...]
    doubt: InputNote | None
    order_assumed: bool


class _Values(NamedTuple):
    """Some columns of a table. A value is NaN where the file has NaN, infinity or an absurd number."""

    table: Layout
    rows: NDArray[np.int64]  # each row's number
    values: Floats  # a column for each that was asked for

    def line(self, row: int) -> Line:
        return next(line for line in self.table.body() if line.number == self.rows[row])


def read_points(
    path: str | Path,
    displacement_unit: str | None = None,
    force_unit: str | None = None,
    columns: tuple[str, str] | None = None,
    reactions: str | Path | None = None,
    height: float | None = None,
) -> Points:
    """Read a curve from a text file or a workbook.

    A unit given here overrides the header's. `columns` names the displacement's column, then the force's, or
    several to sum. With `reactions`, the forces are in that file. With `height`, in m, it holds drifts.
    """
    low, high = PLAUSIBLE_HEIGHT
    if height is not None and not low <= height <= high:
        raise InputError(f"--height-m {height:g} must lie between {low:g} and {high:g} m")
    movement = DISPLACEMENT if height is None else DRIFT
    table = read_numbers(path, 1 if reactions else 2)
    other = read_numbers(reactions, 1) if reactions else table
    notes = list(dict.fromkeys((*table.grid.notes, *other.grid.notes)))
    moving, forces, order_assumed = _chosen(table, other, movement, columns, notes)
    length = curve_columns.unit_of(moving, movement, displacement_unit, notes)
    units = [curve_columns.unit_of(column, FORCE, force_unit, notes) for column in forces]
    if other is table:
        own = pushed = _read([moving, *forces], [length, *units], notes)
    else:
        own, pushed = _read([moving], [length], notes), _read(forces, units, notes)
        _check_side_by_side(own, pushed, len(forces), columns is None)
    displacement, force = own.values[:, 0], pushed.values[:, -len(forces) :].sum(axis=1)
    if len(forces) > 1:
        names = [shown(column.name) for column in forces]
        notes.append(note("forces-summed", columns=names, file=Path(other.grid.file).name))
    if height is not None:
        displacement = displacement * height
        notes.append(note("drift-converted", column=shown(moving.name), height_m=height))

    wild = wild_rows(displacement, force)
    for values, source in ((displacement, own), (force, pushed)):
        for row in source.rows[np.isnan(values) & ~wild][:1].tolist():
            cause = "holds NaN, infinity or too large a number; give a number or delete the row"
            raise InputError(cause, source.table.grid.place(row), source.table.grid.file)
    if (~wild).sum() < 2:
        raise InputError("has fewer than two points", file=table.grid.file)
    places = [table.grid.place(row) for row in own.rows[wild][: _PLACES_NAMED + 1].tolist()]
    places[_PLACES_NAMED:] = ["..."] * (len(places) > _PLACES_NAMED)
    warnings = (note("wild-rows-left-out", places=places),) if places else ()
    doubt = _drift_doubt(own, np.where(wild, 0.0, displacement), length) if height is None else None
    return Points(displacement[~wild], force[~wild], tuple(notes), warnings, doubt, order_assumed)


def _chosen(
    table: Layout,
    other: Layout,
    movement: CurveQuantity,
    names: tuple[str, str] | None,
    notes: list[InputNote],
) -> tuple[CurveColumn, list[CurveColumn], bool]:
    """The displacement's column, those to sum as the force, and whether only their order says so."""
    if names:
        moving, forces = curve_columns.named(table, names[0]), curve_columns.named(other, names[1])
        places = {(id(column.table), column.position) for column in moving + forces}
        if len(moving) > 1 or len(places) <= len(forces):
            cause = "--columns must name one column of displacements, and different columns of forces"
            raise InputError(cause, file=table.grid.file)
        return moving[0], forces, False
    moving, forces = columns_of(table), columns_of(other)
    if other is table:
        if pair := curve_columns.found(table, movement):
            return pair[0], [pair[1]], False
        notes.append(note("columns-taken-in-order"))
        return moving[0], forces[1:], True
    if len(moving) > 1 and len(forces) > 1 and _same_start(moving[0], forces[0]):
        notes.append(note("time-column-left-out"))
        moving, forces = moving[1:], forces[1:]
    moving = curve_columns.likely(moving, movement) or moving
    if len(moving) > 1:
        cause = (
            "which column is the control point's displacement, and which of the reactions are to be summed?"
        )
        raise InputError(f"{cause} Name or number them with --columns A,B+C", file=table.grid.file)
    return moving[0], forces, False


def _same_start(first: CurveColumn, second: CurveColumn) -> bool:
    """Whether two columns hold the same numbers, as far as the shorter goes."""
    plain = Unit("-", "ratio", 1.0)
    a, b = (_read([column], [plain], []).values for column in (first, second))
    return bool(np.allclose(a[: len(b)], b[: len(a)], rtol=1e-4, equal_nan=True))


def _check_side_by_side(own: _Values, reactions: _Values, count: int, all_summed: bool) -> None:
    file = reactions.table.grid.file
    if len(own.rows) != len(reactions.rows):
        cause = f"has {len(reactions.rows):,} rows, but {own.table.grid.file} has {len(own.rows):,}"
        raise InputError(f"{cause}; they must match row for row", file=file)
    if count > 1 and all_summed and len(own.rows):
        means = np.nanmedian(np.nan_to_num(reactions.values), axis=0)
        if min(means.max(), -means.min()) > SLIGHT * np.abs(means).max():
            cause = "its columns have both signs, so some may be the time, vertical reactions or moments"
            raise InputError(f"{cause}; number those to sum with --columns A,B+C", file=file)


def _read(columns: Sequence[CurveColumn], units: Sequence[Unit], notes: list[InputNote]) -> _Values:
    """Read columns of one table into m and kN, a row at a time, since a curve may have a million."""
    table = columns[0].table
    rows, values = array("q"), array("d")
    plain = [_PLAIN[table.marks[column.position]] for column in columns]
    wordy: list[Line] = []  # rows without numbers, which only the end of the table may have
    for line in table.body():
        texts = [text_at(line, column.position) for column in columns]
        if not wordy and all(map(re.Pattern.fullmatch, plain, texts)):
            values.extend([float(text.replace(",", ".")) for text in texts])
        elif not any(holds_number(text) or _NOT_FINITE.fullmatch(text) for text in texts):
            wordy += [line] * (any(texts) and len(wordy) < _PLACES_NAMED)
            continue
        else:
            for each in (*wordy[:1], line):
                values.extend(_value(each, column, unit) for column, unit in zip(columns, units, strict=True))
        rows.append(line.number)
    notes += [note("last-row-left-out", place=table.grid.place(line.number)) for line in wordy]
    found = np.frombuffer(values).reshape(-1, len(columns))
    found[np.abs(found) > LARGEST / np.array([unit.size for unit in units])] = math.nan
    found *= [unit.size for unit in units]
    found[np.abs(found) <= SMALLEST] = 0.0
    return _Values(table, np.frombuffer(rows, np.int64), found)


def _value(line: Line, column: CurveColumn, unit: Unit) -> float:
    cell = column.table.cell(line, column.position)
    if not cell:
        raise cell.error("is empty; give a number or delete the row")
    if _NOT_FINITE.fullmatch(cell):
        return math.nan
    cell.unit = unit
    return cell.number(unit)


def _drift_doubt(own: _Values, displacement: Floats, unit: Unit) -> InputNote | None:
    """Check the displacement's unit against a drift column, if any: their ratio must be a likely height."""
    farthest = int(np.abs(displacement).argmax())
    drifts = (c for c in columns_of(own.table) if "drift" in c.header.stem and c.header.units)
    for column in islice((c for c in drifts if [each.symbol for each in c.header.units] == ["%"]), 3):
        try:
            drift = own.table.cell(own.line(farthest), column.position).number()
            height = abs(float(displacement[farthest]) / drift)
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
                column=shown(column.name),
                height_m=height,
                other_unit=name,
                other_height_m=others[name],
            )
    return None
