"""What a column's header says: which key it stands for, and in which unit."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from cases.errors import InputError
from cases.files.cells import looks_numeric
from cases.files.units import Unit, split_unit, unit_named
from cases.wording import shown

_BRACKETED = re.compile(r"(.*?)[\s_]*[\[(]([^\[\]()]*)[\])]", re.DOTALL)
_LONGEST_HEADER = 200
_GREEK = str.maketrans({"τ": "tau", "μ": "mu"})
_NO_UNIT = ("text", "unitless", "yes/no")  # as the units rows of SAP2000 and ETABS have it
SYMBOLS = {"mu": "friction"}  # the key that a symbol heads, unless another column holds that key


class Header(NamedTuple):
    name: str  # as typed, without a unit in brackets
    stem: str  # folded, without any unit
    units: tuple[Unit, ...]  # all that the name, its brackets and the units row give
    strange: str = ""  # what stands where a unit would, but is none that we know
    unitless: bool = False  # it is said to be a plain number


def folded(text: str) -> str:
    """The text in lower case, with underscores for spaces and punctuation, for comparing headers."""
    text = unicodedata.normalize("NFKC", text).casefold().translate(_GREEK).replace("%", "percent")
    return re.sub(r"[\W_]+", "_", text).strip("_")


def _unit_in(text: str) -> Unit | None:
    return unit_named("-" if text.casefold() in _NO_UNIT else text)


def parse_header(text: str, below: str = "") -> Header:
    """Split a header into its name and units. `below` is the column's cell in the units row."""
    name, written = text[:_LONGEST_HEADER].lstrip("# "), [below]
    if match := _BRACKETED.fullmatch(name):
        name, written = match[1], [match[2], below]
    stem, own = split_unit(folded(name))
    if own and own.symbol == "in" and not name.endswith("_in"):
        stem, own = folded(name), None
    units = [own, *map(_unit_in, written)]
    strange = next((word for word in written if word.strip("[]() ") and not _unit_in(word)), "")
    known = dict.fromkeys(unit for unit in units if unit and unit.symbol != "-")
    unitless = not known and any(units)
    return Header(name, stem.removesuffix("_in") if own else stem, tuple(known), strange, unitless)


def is_units_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    units = [unit for cell in filled if len(cell) < 20 and (unit := _unit_in(cell))]
    if all(_BRACKETED.fullmatch(cell[:20]) and cell[0] in "[(" for cell in filled):
        return True
    real = any(unit.symbol != "-" for unit in units)
    return real and 2 * len(units) >= len(filled) and not any(map(looks_numeric, filled))


class Keys:
    """The columns that a reader knows."""

    def __init__(self, keys: Collection[str]) -> None:
        self._whole = {folded(key): key for key in keys}
        self._stems: dict[str, list[tuple[str, Unit]]] = {}
        for key in keys:
            stem, unit = split_unit(folded(key))
            if unit:
                self._stems.setdefault(stem, []).append((key, unit))

    def resembles(self, text: str) -> bool:
        """Whether a cell could head one of the columns."""
        header = parse_header(text)
        return folded(header.name) in self._whole or header.stem in self._stems

    def key_of(self, header: Header) -> str | None:
        """The key that the column holds, in whatever unit; None for a column of the user's own."""
        key = self._whole.get(folded(header.name))
        candidates = self._stems.get(header.stem, [])
        if key is None and header.units:
            fitting = [(key, unit) for key, unit in candidates if unit.dimension == header.units[0].dimension]
            key = next(
                (key for key, unit in fitting if unit == header.units[0]), fitting[0][0] if fitting else None
            )
        if header.strange and candidates:
            raise InputError(
                f"the unit {shown(header.strange)} is not known; give it in {candidates[0][1].symbol}"
            )
        if key is not None:
            check_one_unit(header)
        return key


def check_one_unit(header: Header) -> None:
    if len({(unit.dimension, unit.size) for unit in header.units}) > 1:
        first, second = header.units[0].symbol, header.units[-1].symbol
        raise InputError(f"is said to be in {first} and also in {second}; keep the one that is right")
