"""What a reader assumed or mended. `results.notes.reading` holds the sentence for each code."""

from typing import Any, NamedTuple


class InputNote(NamedTuple):
    """`values` are JSON values, under names that end in their unit."""

    code: str
    values: dict[str, Any]


def note(code: str, /, **values: Any) -> InputNote:
    return InputNote(code, values)
