"""Any record as JSON beside a few arrays, and back.

A new field of a record needs no code here. Give it a default, and files written before it still open.
"""

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

from results.records.released import Released

Arrays = Mapping[str, NDArray[Any]]
Decoder = Callable[[Any, Arrays], Any]

_SCALARS = frozenset({str, int, float, bool, NoneType})


def encode(record: Any) -> tuple[Any, Arrays]:
    """The record as JSON values, and its arrays by the path of their field.

    Arrays of the same field are stacked, so 24 curves make one array. In the JSON each leaves
    `{"dataset": path, "rows": [start, stop]}`. A path holds names of fields only, never a dictionary's keys.
    """
    stacks: dict[str, list[NDArray[Any]]] = {}

    def stacked(array: NDArray[Any], path: str) -> dict[str, Any]:
        stack = stacks.setdefault(path, [])
        if stack and (stack[0].shape[1:], stack[0].dtype) != (array.shape[1:], array.dtype):
            return stacked(array, path + "_")
        start = sum(map(len, stack))
        stack.append(array)
        return {"dataset": path, "rows": [start, start + len(array)]}

    def encoded(value: Any, path: str) -> Any:
        if type(value) in _SCALARS:
            return value
        if names := _field_names(value.__class__):
            items = {name: getattr(value, name) for name in names}
            for name, item in items.items():
                if type(item) not in _SCALARS:
                    items[name] = encoded(item, f"{path}.{name}")
            return items
        if isinstance(value, np.ndarray):
            return stacked(value, path.lstrip("."))
        if isinstance(value, np.generic):
            return value.item()
        if isinstance(value, Mapping):
            return {key: encoded(item, path) for key, item in value.items()}
        if isinstance(value, tuple | list):
            return [encoded(item, path) for item in value]
        return value

    return encoded(record, ""), {path: np.concatenate(stack) for path, stack in stacks.items()}


def decode(kind: Any, values: Any, arrays: Arrays) -> Any:
    """The record of that kind, from what `encode` made of it. Fields that the kind lacks are passed over."""
    return _decoder(kind)(values, arrays)


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    if not is_dataclass(kind):
        return getattr(kind, "_fields", ())
    released = (name for name, value in vars(kind).items() if isinstance(value, Released))
    return (*(field.name for field in fields(kind)), *released)


@cache
def _decoder(hint: Any) -> Decoder:
    hint = getattr(get_origin(hint) or hint, "__value__", hint)  # see through a `type` alias
    origin, arguments = get_origin(hint), get_args(hint)
    if np.ndarray in (hint, origin):
        return lambda value, arrays: arrays[value["dataset"]][slice(*value["rows"])]
    if origin in (Union, UnionType):
        first = _decoder(next(kind for kind in arguments if kind is not NoneType))
        return lambda value, arrays: value if type(value) in _SCALARS else first(value, arrays)
    if origin is tuple and arguments[-1] is not ...:
        each = [_decoder(kind) for kind in arguments]
        return lambda value, arrays: tuple(read(item, arrays) for read, item in zip(each, value, strict=True))
    if origin in (tuple, list):
        element = _decoder(arguments[0])
        return lambda value, arrays: origin(element(item, arrays) for item in value)
    if origin in (dict, Mapping):
        entry = _decoder(arguments[1])
        return lambda value, arrays: {key: entry(item, arrays) for key, item in value.items()}
    if isinstance(hint, type) and _field_names(hint):
        by_name = {name: _decoder(kind) for name, kind in get_type_hints(hint).items()}
        return lambda value, arrays: hint(
            **{name: read(value[name], arrays) for name, read in by_name.items() if name in value}
        )
    return lambda value, arrays: value
