"""Notes and warnings about a Tremuri file's numbered items, grouped so that each is given once."""

from collections import defaultdict

from cases.notes import InputNote, note

MATERIAL, NODE = note("tremuri-kind-material"), note("tremuri-kind-node")
BEAM, FLOOR = note("tremuri-kind-beam"), note("tremuri-kind-floor")
_MOST_NAMED = 8

_Numbers = dict[tuple[InputNote, InputNote], list[int]]  # by the kind of item, and what was found


class ItemNotes:
    """Collects findings item by item. A warning limits the verdict; a note does not."""

    def __init__(self) -> None:
        self._notes: _Numbers = defaultdict(list)
        self._warnings: _Numbers = defaultdict(list)

    def add_note(self, kind: InputNote, number: int, finding: InputNote) -> None:
        self._notes[kind, finding].append(number)

    def add_warning(self, kind: InputNote, number: int, finding: InputNote) -> None:
        self._warnings[kind, finding].append(number)

    def notes(self) -> list[InputNote]:
        return [_grouped(kind, finding, numbers) for (kind, finding), numbers in self._notes.items()]

    def warnings(self) -> list[InputNote]:
        return [_grouped(kind, finding, numbers) for (kind, finding), numbers in self._warnings.items()]


def _grouped(kind: InputNote, finding: InputNote, numbers: list[int]) -> InputNote:
    """One note for all the items that share a finding, as in "Nodes 3, 4 and 7: ..."."""
    *others, last = dict.fromkeys(numbers)
    if not others:
        return note("tremuri-item", kind=kind, number=last, finding=finding)
    if len(others) < _MOST_NAMED:
        return note("tremuri-items", kind=kind, numbers=others, last=last, finding=finding)
    named = others[: _MOST_NAMED - 1]
    more = len(others) + 1 - len(named)
    return note("tremuri-items-and-more", kind=kind, numbers=named, more=more, finding=finding)
