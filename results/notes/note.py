"""The record of a note or a warning."""

from dataclasses import dataclass, field
from typing import Any

VERBATIM = "verbatim"  # the code of a sentence from a results file of format 1, which kept no codes


@dataclass(frozen=True)
class Note:
    """`values` are JSON values, under names that end in their unit. Stored files keep both code and names."""

    code: str
    values: dict[str, Any] = field(hash=False)


def note(code: str, /, **values: Any) -> Note:
    return Note(code, values)


def as_note(given: Any) -> Note:
    """A note from a reader's pair of code and values, or from a sentence that has no code."""
    if isinstance(given, Note):
        return given
    return note(VERBATIM, text=given) if isinstance(given, str) else Note(*given)
