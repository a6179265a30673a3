"""A field that a release offered, kept as a view of the fields that replaced it."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class Released(Generic[Value]):
    """A read-only attribute of a record. Results files store it too, for programs that read them directly."""

    def __init__(self, view: Callable[[Any], Value]) -> None:
        self._view = view

    def __get__(self, record: Any, owner: type | None = None) -> Value:
        return self if record is None else self._view(record)  # type: ignore[return-value]
