"""Which columns of a table hold a curve's displacement and force, and in which units."""

import re
from typing import NamedTuple

from cases.errors import InputError
from cases.files.headers import Header, check_one_unit, folded
from cases.files.layout import Layout
from cases.files.units import Unit, unit_named, units_of
from cases.notes import InputNote, note
from cases.wording import LONGEST_LIST, listed, shown, suggestion


class CurveQuantity(NamedTuple):
    name: str
    dimension: str
    words: str  # that head its column
    letters: tuple[str, ...] = ()  # that do so where no column has one of the words


DISPLACEMENT = CurveQuantity(
    "displacement", "length", r"disp|deflec|delta|spost|elmozd|^u_u\d", ("d", "u", "x", "dx", "ux")
)
DRIFT = CurveQuantity("displacement", "ratio", r"drift")
FORCE = CurveQuantity(
    "force",
    "force",
    r"force|shear|load|reaction|taglio|forza|erő|(^|_)rf\d",
    ("v", "f", "vb", "fb", "h", "p"),
)


class CurveColumn(NamedTuple):
    table: Layout
    position: int  # from 0

    @property
    def name(self) -> str:
        return self.table.header.cells[self.position]

    @property
    def header(self) -> Header:
        return self.table.parsed[self.position]

    def error(self, cause: str) -> InputError:
        return InputError(cause, f"column {shown(self.name)}", self.table.grid.file)


def columns_of(table: Layout) -> list[CurveColumn]:
    return [CurveColumn(table, position) for position, name in enumerate(table.header.cells) if name]


def _numbered(columns: list[CurveColumn]) -> str:
    """The columns as a message lists them: each with the number that --columns takes."""
    if not columns[0].table.header.number:
        return f"the {len(columns)} columns"
    return ", ".join(f"{shown(each.name)} ({n})" for n, each in enumerate(columns[:LONGEST_LIST], 1))


def named(table: Layout, names: str) -> list[CurveColumn]:
    """The column of this name or number, or those of a sum such as "2+3"."""
    columns = columns_of(table)
    if "+" in names and names.strip() not in table.header.cells:
        return [column for name in names.split("+") for column in named(table, name)]
    for label in (lambda c: folded(c.name), lambda c: c.header.stem, lambda c: str(columns.index(c) + 1)):
        found = [column for column in columns if label(column) == folded(names)]
        if len(found) == 1:
            return found
        if found:
            cause = f"{len(found)} columns are named {shown(names)}; give a number: {_numbered(columns)}"
            raise InputError(cause, file=table.grid.file)
    advice = suggestion(names, [column.name for column in columns])
    raise InputError(f"has no column {shown(names)}; {advice}", file=table.grid.file)


def likely(columns: list[CurveColumn], quantity: CurveQuantity) -> list[CurveColumn]:
    """The columns that may hold a quantity, by their units and their names."""
    by_unit = [c for c in columns if c.header.units and c.header.units[0].dimension == quantity.dimension]
    by_word = [c for c in by_unit or columns if re.search(quantity.words, c.header.stem)]
    by_letter = [c for c in by_unit or columns if c.header.stem in quantity.letters]
    # Among columns without units, X may be the time; among lengths, it is as good a name as any.
    return (by_word + by_letter if by_unit else by_word or by_letter) or by_unit


def found(table: Layout, movement: CurveQuantity) -> tuple[CurveColumn, CurveColumn] | None:
    """The columns of the displacement and the force. None for two columns of which nothing is known."""
    columns = columns_of(table)
    moving, forces = likely(columns, movement), likely(columns, FORCE)
    moving = moving or likely(columns, DRIFT if movement is DISPLACEMENT else DISPLACEMENT)
    if len(columns) == 2 and moving != forces:
        moving, forces = (
            own or [c for c in columns if c not in other]
            for own, other in ((moving, forces), (forces, moving))
        )
    elif len(columns) == 2 and not moving:
        return None
    if len(moving) == len(forces) == 1 and moving != forces:
        return moving[0], forces[0]
    raise InputError(
        f"which of {_numbered(columns)} are the displacement and the force? "
        "Name or number them, in that order, with --columns A,B",
        file=table.grid.file,
    )


def unit_of(column: CurveColumn, quantity: CurveQuantity, given: str | None, notes: list[InputNote]) -> Unit:
    """A column's unit: the given one, or else its header's."""
    header = column.header
    stated = header.units[0] if header.units else unit_named("-") if header.unitless else None
    is_drift = stated.dimension == "ratio" if stated else "drift" in header.stem and given is None
    if quantity is DISPLACEMENT and is_drift and (header.units or "drift" in header.stem):
        raise column.error("holds a drift; give the control point's height with --height-m")
    if quantity is DRIFT and stated and not is_drift:
        raise column.error(f"is in {stated.symbol}, so it is no drift; leave out --height-m")
    option, choices = f"--{quantity.name}-unit", listed(units_of(quantity.dimension))
    if given is not None:
        unit = unit_named(given)
        if unit is None or unit.dimension != quantity.dimension:
            raise InputError(f"{option} {shown(given)} must be one of {choices}", file=column.table.grid.file)
        if header.units and header.units[0] != unit:
            said = header.units[0].symbol
            notes.append(
                note("column-unit-overridden", column=shown(column.name), stated=said, unit=unit.symbol)
            )
        return unit
    try:
        check_one_unit(header)
    except InputError as error:
        raise column.error(error.cause) from None
    if stated is None or stated.dimension != quantity.dimension:
        said = header.units[0].symbol if header.units else header.strange
        cause = f"{shown(said)} is no unit of {quantity.name} that is known" if said else "states no unit"
        raise column.error(f"{cause}; give {option} as one of {choices}")
    return stated
