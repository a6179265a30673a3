"""Bring what a user wrote to what a model expects: keys and words in any case, cells as numbers and lists.

It works on parts of a model too, so a study's patches are tidied before they are merged.
"""

import re
from collections.abc import Callable
from functools import cache
from numbers import Real
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from cases.files.cells import Cell
from cases.files.units import Unit, split_unit
from cases.wording import listed, nearest, shown, suggestion

Location = tuple[str | int, ...]
Tidier = Callable[[Any, Location], Any]

_TRUTHS = dict.fromkeys(("true", "yes", "1", "igaz", "vero", "wahr"), True)
_TRUTHS |= dict.fromkeys(("false", "no", "0", "hamis", "falso", "falsch"), False)
CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


class Misfit(Exception):
    """A value that its place in the model does not take. `own` marks a cause that is a whole clause."""

    def __init__(self, location: Location, cause: str, own: bool = False, file_key: str = "") -> None:
        self.location, self.cause, self.own = location, cause, own
        self.file_key = file_key  # an unknown key whose value names a table file


def bare(annotation: Any) -> list[Any]:
    """The types that an annotation allows, without their constraints and without None."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return bare(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [kind for member in get_args(annotation) for kind in bare(member)]
    return [] if annotation is NoneType else [annotation]


def is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Any]:
    """A model's keys, as a file spells them, and their annotations."""
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}


@cache
def tidier(annotation: Any, unit: Unit | None = None) -> Tidier:
    """A function that tidies a value of this type, or raises Misfit."""
    kinds = bare(annotation)
    if len(kinds) > 1:
        return _first_that_fits(kinds, unit)
    kind, origin = kinds[0], get_origin(kinds[0])
    if is_model(kind):
        return _table(kind)
    if origin is dict:
        return _named_tables(tidier(get_args(kind)[1], unit))
    if origin in (tuple, list):
        return _sequence(kind, unit)
    if origin is Literal:
        return _word(get_args(kind))
    if kind in (float, int):
        return _number(unit)
    return {bool: _truth, str: _text}.get(kind, lambda value, _: value)


def _table(model: type[BaseModel]) -> Tidier:
    keys = keys_of(model)
    folded = {key.casefold(): key for key in keys}
    tidiers = {key: tidier(annotation, split_unit(key)[1]) for key, annotation in keys.items()}

    def tidy(value: Any, location: Location) -> Any:
        if isinstance(value, model):
            return value
        if not isinstance(value, dict):
            raise Misfit(location, f"must be a table with the keys {listed(keys)}")
        table = {}
        for typed, item in value.items():
            key = (
                typed if typed in keys else folded.get(re.sub(r"[\s-]+", "_", str(typed).strip()).casefold())
            )
            if key is None:
                if model.model_config.get("extra") != "forbid":
                    continue
                names_file = isinstance(item, str) and item.lower().endswith((".csv", ".xlsx", ".txt"))
                cause = f"unknown key {shown(typed)}; {_advice(str(typed), model)}"
                raise Misfit(location, cause, own=True, file_key=typed if names_file else "")
            if key in table:
                raise Misfit(location, f"{key} is given twice", own=True)
            table[key] = None if item is None else tidiers[key](item, (*location, key))
        return table

    return tidy


def _advice(typed: str, model: type[BaseModel]) -> str:
    keys = keys_of(model)
    stem, unit = split_unit(typed.casefold())
    for key in keys:
        right_stem, right_unit = split_unit(key)
        if unit and right_unit and right_stem == stem:
            return f"did you mean {shown(key)}? Its value is in {right_unit.symbol}"
    if nearest(typed, keys) is None:
        for key, annotation in keys.items():
            if any(is_model(kind) and typed in keys_of(kind) for kind in bare(annotation)):
                return f"it belongs under [{key}]"
    return suggestion(typed, keys)


def _named_tables(item: Tidier) -> Tidier:
    def tidy(value: Any, location: Location) -> Any:
        if not isinstance(value, dict):
            raise Misfit(location, f"must be tables with names, as in [{location[-1]}.NAME]")
        tables = {_text(name, location): item(table, (*location, name)) for name, table in value.items()}
        if len(tables) < len(value):
            raise Misfit(location, "has two names that differ only in their spaces")
        return tables

    return tidy


def _sequence(kind: Any, unit: Unit | None) -> Tidier:
    members = [member for member in get_args(kind) if member is not Ellipsis]
    items = [tidier(member, unit) for member in members]
    first = bare(members[0])[0]

    def tidy(value: Any, location: Location) -> Any:
        if isinstance(value, Cell):
            value = _parts(value, first)
        if hasattr(value, "tolist"):
            value = value.tolist()
        if not isinstance(value, list | tuple):
            form = f"[[{location[-1]}]], in double brackets" if is_model(first) else "in square brackets"
            raise Misfit(location, f"must be a list: write it {'as ' if is_model(first) else ''}{form}")
        if len(items) > 1 and len(value) != len(items):
            hint = " (decimals take a point, not a comma)" if len(value) > len(items) else ""
            raise Misfit(location, f"must have {len(items)} values{hint}")
        return [items[index % len(items)](item, (*location, index)) for index, item in enumerate(value)]

    return tidy


def _parts(cell: Cell, kind: Any) -> list[Cell]:
    """Semicolons part a cell's list; spaces part numbers too, such as a point's two."""
    text: str = cell
    if kind is not str:
        text = re.sub(r"[\[\]()]", " ", re.sub(r"[\])]\s*,?\s*[\[(]", ";", text)).strip()
    if kind is str or get_origin(kind) is tuple:
        between = r"[;\n]"
    else:
        between = r"[;,\s]" if get_origin(kind) is Literal else r"[;\s]|,\s"
    return [cell.holding(part) for part in re.split(between, text) if part.strip()]


def _word(choices: tuple[Any, ...]) -> Tidier:
    folded = {str(choice).casefold(): choice for choice in choices}

    def tidy(value: Any, location: Location) -> Any:
        word = (
            re.sub(r"[\s_]+", "-", value.strip().replace("−", "-"))
            if isinstance(value, str)
            else shown(value)
        )
        word = re.sub(r"(?<=\d)[.,]0+$", "", word).casefold()
        if word in folded:
            return folded[word]
        if value in choices and not isinstance(value, bool):
            return value
        raise Misfit(location, f"must be {'one of ' if len(choices) > 1 else ''}{listed(choices)}")

    return tidy


def _number(unit: Unit | None) -> Tidier:
    def tidy(value: Any, location: Location) -> Any:
        if type(value) is float or (isinstance(value, Real) and not isinstance(value, bool)):
            return value
        if isinstance(value, Cell):
            return value.number(unit)
        raise Misfit(location, "must be a number" + (", without quotes" if isinstance(value, str) else ""))

    return tidy


def _truth(value: Any, location: Location) -> bool:
    if isinstance(value, Cell):
        value = _TRUTHS.get(value.casefold(), value)
    if not isinstance(value, bool):
        raise Misfit(location, "must be true or false, without quotes")
    return value


def _text(value: Any, location: Location) -> str:
    if not isinstance(value, str):
        raise Misfit(location, "must be text, in quotes")
    if CONTROL.search(text := value.strip().replace("\xa0", " ")):
        raise Misfit(location, "must be one line, with no control characters")
    return str(text)


def _first_that_fits(kinds: list[Any], unit: Unit | None) -> Tidier:
    kinds = sorted(kinds, key=lambda kind: get_origin(kind) is not Literal)  # a word is the surer match
    tidiers = [tidier(kind, unit) for kind in kinds]

    def tidy(value: Any, location: Location) -> Any:
        misfits = []
        for member in tidiers:
            try:
                return member(value, location)
            except Misfit as misfit:
                if misfit.own or misfit.location != location:
                    raise
                misfits.append(misfit.cause)
        raise Misfit(location, ", or ".join([misfits[0], *(m.removeprefix("must ") for m in misfits[1:])]))

    return tidy
