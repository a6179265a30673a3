"""A table's cell. Its text becomes a number only on request, and an ambiguous number is refused."""

import math
import re
from collections.abc import Iterable

from cases.errors import InputError
from cases.files.units import Unit, converted, unit_named
from cases.wording import shown

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # 1,750 is 1.75 to some and 1750 to others
_WITH_UNIT = re.compile(r"(.*?\d)\s*([A-Za-z%°].*)")
_LONGEST_NUMBER = 60  # characters


def looks_numeric(text: str) -> bool:
    text = text.replace("−", "-")
    return len(text) <= _LONGEST_NUMBER and bool(_PLAIN.fullmatch(text) or _GROUPED.fullmatch(text))


def _number_and_unit(text: str) -> tuple[str, Unit] | None:
    match = _WITH_UNIT.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    unit = unit_named(match[2]) if match and looks_numeric(match[1]) else None
    return (match[1], unit) if match and unit else None


def holds_number(text: str) -> bool:
    """A number, perhaps with its unit after it."""
    return looks_numeric(text) or _number_and_unit(text) is not None


def decimal_mark(texts: Iterable[str]) -> str:
    """The mark that most of these numbers prove to be the decimal one, or "" where none does."""
    votes = {".": 0, ",": 0}
    for text in texts:
        for mark in votes:
            if mark in text and looks_numeric(text) and not _EITHER_WAY.fullmatch(text.replace("−", "-")):
                votes[mark] += text.count(mark) == 1 and text.rindex(mark) == max(map(text.rfind, votes))
    return "" if votes["."] == votes[","] else max(votes, key=votes.__getitem__)


class Cell(str):
    """A cell's trimmed text, with its place, its column's unit and the decimal mark that holds for it."""

    file: str = ""
    place: str = ""
    mark: str = "."
    unit: Unit | None = None

    def with_text(self, text: str) -> "Cell":
        """A cell with other text, such as one item of a list, that keeps this cell's place and unit."""
        part = Cell(text.strip())
        part.__dict__.update(self.__dict__)
        return part

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.place, self.file)

    def number(self, to: Unit | None = None) -> float:
        """The cell's value, in the unit `to` where the cell or its column names a unit."""
        text, unit = self.replace("−", "-").removeprefix("'"), self.unit
        if not looks_numeric(text):
            if (parts := _number_and_unit(text)) is None:
                raise self.error(f"{shown(self)} is not a number")
            text, unit = parts
        value = self._value(text)
        if not math.isfinite(value):
            raise self.error(f"{shown(self)} is too large a number")
        if unit is None or (unit.symbol == "-" and to is not None) or (unit.symbol == "deg" and to is None):
            return value
        to = to or Unit("a plain number", "ratio", 1.0)
        if unit.dimension != to.dimension:
            raise self.error(f"{shown(self)} is in {unit.symbol}, which does not convert to {to.symbol}")
        return converted(value, unit, to)

    def _value(self, text: str) -> float:
        if (either := _EITHER_WAY.fullmatch(text)) and either[1] != self.mark:
            small, large = f"{float(text.replace(',', '.')):g}", text.replace(either[1], "")
            small += "0" * bool(_EITHER_WAY.fullmatch(small))
            raise self.error(f"{shown(self)} may mean {small} or {large}; write the one that it is")
        if not _PLAIN.fullmatch(text) and (grouped := _GROUPED.fullmatch(text)):
            text = text.replace(grouped[1], "")
        return float(text.replace(",", "."))
