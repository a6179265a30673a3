"""What the reader ignored or approximated, gathered so that each thing is said once."""

from collections import defaultdict
from collections.abc import Iterable

_MOST_NAMED = 8


def named(noun: str, numbers: Iterable[int]) -> str:
    """As in "nodes 3, 4 and 7"."""
    words = [str(number) for number in dict.fromkeys(numbers)]
    if len(words) == 1:
        return f"{noun} {words[0]}"
    if len(words) > _MOST_NAMED:
        words[_MOST_NAMED - 1 :] = [f"{len(words) - _MOST_NAMED + 1} more"]
    return f"{noun}s {', '.join(words[:-1])} and {words[-1]}"


class Remarks:
    """Sentences about numbered things. A warning limits the verdict; a note does not."""

    def __init__(self) -> None:
        self._said: dict[tuple[bool, str, str], list[int]] = defaultdict(list)

    def note(self, noun: str, number: int, text: str) -> None:
        self._said[False, noun, text].append(number)

    def warn(self, noun: str, number: int, text: str) -> None:
        self._said[True, noun, text].append(number)

    def sentences(self, *, warnings: bool) -> list[str]:
        return [
            f"{named(noun, numbers).capitalize()}: {text}."
            for (warns, noun, text), numbers in self._said.items()
            if warns == warnings
        ]
