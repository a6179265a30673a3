"""A key of the building file by its whole path, such as walls.yard.openings.*.width_m."""

import csv
from collections.abc import Iterator
from typing import Any, NamedTuple, get_args, get_origin

from cases.errors import InputError
from cases.schema.building import Building
from cases.schema.lacking import lacking
from cases.schema.model_keys import allowed_types, is_model, keys_of
from cases.wording import shown, suggestion

EVERY = "*"
Steps = tuple[str | int, ...]


class KeyPath(NamedTuple):
    text: str
    parts: tuple[str, ...]
    kinds: tuple[Any, ...]  # the types that the key takes
    default: Any  # None where the key has none


def key_path(text: str) -> KeyPath:
    """The path, checked against the building file's keys. The user's own names are not checked here."""
    parts = [part.strip() for part in next(csv.reader([text], delimiter="."))]
    kinds: list[Any] = [Building]
    default = None
    for at, part in enumerate(parts):
        kind = next((kind for kind in kinds if _holds_values(kind)), None)
        if kind is None:
            raise InputError(f"{shown(text)}: {parts[at - 1]} is a single value, with no {shown(part)} in it")
        if is_model(kind):
            key = parts[at] = part.casefold()
            if key not in keys_of(kind):
                advice = lacking(kind, key) or suggestion(key, keys_of(kind))
                raise InputError(f"{shown(text)}: unknown key {shown(part)}; {advice}")
            field = kind.model_fields[key]
            kinds, default = allowed_types(field.annotation), None if field.is_required() else field.default
        else:
            kinds, default = allowed_types(get_args(kind)[get_origin(kind) is dict]), None
    if all(map(_holds_values, kinds)):
        raise InputError(f"{shown(text)} holds several values; name one, by its key or its number from 1")
    return KeyPath(text, tuple(parts), tuple(kinds), default)


def _holds_values(kind: Any) -> bool:
    return is_model(kind) or get_origin(kind) in (dict, tuple)


def places(values: Any, parts: tuple[str, ...], steps: Steps = ()) -> Iterator[tuple[Steps, Any]]:
    """Where the path leads in a building's values, and what stands there: None if the key is not given."""
    if not parts:
        yield steps, values
        return
    part, rest = parts[0], parts[1:]
    index: dict[str, Any] = {}
    if isinstance(values, dict):
        index = {key: key for key in values}
    elif isinstance(values, list):
        index = {entry_name(entry, at): at for at, entry in enumerate(values)}
    for key in index.values() if part == EVERY else [index[part]] if part in index else []:
        yield from places(values[key], rest, (*steps, key))
    if isinstance(values, dict) and part not in (EVERY, *index):
        if not rest:
            yield (*steps, part), None
        elif not steps and is_model(
            allowed_types(keys_of(Building)[part])[0]
        ):  # such as [analysis], left out
            yield from places({}, rest, (part,))


def entry_name(entry: Any, at: int) -> str:
    return entry.get("name", str(at + 1)) if isinstance(entry, dict) else str(at + 1)


def with_value(values: Any, steps: Steps, value: Any) -> Any:
    """A copy with the value at that place. What does not change is shared."""
    if not steps:
        return value
    copy = values.copy()
    inner = values.get(steps[0], {}) if isinstance(values, dict) else values[steps[0]]
    copy[steps[0]] = with_value(inner, steps[1:], value)
    return copy
