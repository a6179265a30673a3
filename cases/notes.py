"""What a reader assumed or mended. `results.notes.reading` holds the sentence for each code."""

from typing import Any, NamedTuple


class InputNote(NamedTuple):
    """`values` are JSON values, under names that end in their unit."""

    code: str
    values: dict[str, Any]

    def __hash__(self) -> int:
        """Equal notes hash alike, so that repeats can be dropped. Lists and inner notes do not count."""
        return hash((self.code, frozenset(v for v in self.values.values() if not isinstance(v, list | dict))))


def note(code: str, /, **values: Any) -> InputNote:
    """A value may itself be a note, or a list of notes, whose sentences then go in its place."""
    return InputNote(code, {name: _as_json(value) for name, value in values.items()})


def _as_json(value: Any) -> Any:
    if isinstance(value, InputNote):
        return value._asdict()
    return list(map(_as_json, value)) if isinstance(value, list | tuple) else value
