"""The warnings of a run as rows of a table, and those of a study's variants merged into one list."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from results.notes import Note, as_note, note, sentence
from results.notes.note import VERBATIM
from results.records.building import BuildingResult

if TYPE_CHECKING:
    import pandas as pd

CodedWarnings = Mapping[str, Sequence[Note]]  # by variant

# Format 1 kept only sentences. In those, a value is a number that is a word of its own, outside any quotes.
_NUMBER = re.compile(r'(?<![^ ])(\d+(?:\.\d+)?(?:e[+-]\d+)?)(?= )(?=(?:[^"]*"[^"]*")*[^"]*$)')


@dataclass(frozen=True)
class _Range:
    """Stands for a number in a sentence: "4 to 7", or "4" where both ends are shown alike."""

    least: Any
    largest: Any

    def __format__(self, spec: str) -> str:
        return " to ".join(dict.fromkeys((format(self.least, spec), format(self.largest, spec))))


def warning_rows(variant: str, result: BuildingResult) -> list[dict[str, str]]:
    return [
        {"variant": variant, **warning, "values": json.dumps(warning["values"], default=np.generic.item)}
        for warning in map(asdict, result.coded_warnings)
    ]


def coded_warnings(table: pd.DataFrame) -> CodedWarnings:
    """The warnings in a table of such rows."""
    found: dict[str, list[Note]] = {}
    for variant, code, values in table.itertuples(index=False, name=None):
        found.setdefault(variant, []).append(Note(code, json.loads(values)))
    return found


def study_warnings(summary: pd.DataFrame, coded: CodedWarnings | None = None) -> list[str]:
    """Each warning once. In a study, those that differ only in their numbers are one, with the ranges.

    A variant that `coded` lacks has its warnings taken from the summary's sentences.
    """
    alike: dict[str, list[tuple[str, Note]]] = {}
    for row in summary[["variant", "warnings", "not_converged", "analyses"]].itertuples():
        warnings = [*(coded or {}).get(row.variant, map(as_note, row.warnings.splitlines()))]
        if row.not_converged:
            warnings.insert(
                0, as_note(f"{row.not_converged} of {row.analyses} analyses could not be completed.")
            )
        if len(summary) == 1:
            return list(dict.fromkeys(map(sentence, warnings)))
        for warning in warnings:
            words, _ = _parts(warning)
            alike.setdefault(repr((warning.code, words)), []).append((row.variant, warning))
    return [
        f"{_merged([warning for _, warning in found])} [{_which([name for name, _ in found], len(summary))}]"
        for found in alike.values()
    ]


def _parts(warning: Note) -> tuple[Any, dict[Any, Any]]:
    """What must be equal in warnings that are merged, and the numbers, which may differ."""
    if warning.code == VERBATIM:
        pieces = _NUMBER.split(warning.values["text"])
        return pieces[::2], dict(enumerate(pieces[1::2]))
    numbers = {name: value for name, value in warning.values.items() if type(value) in (int, float)}
    free = [*numbers, *warning.values.keys() & {"analysis"}]  # each variant has its own worst analysis
    return warning.values | dict.fromkeys(free), numbers


def _merged(warnings: Sequence[Note]) -> str:
    words, names = _parts(warnings[0])
    numbers = [_parts(warning)[1] for warning in warnings]
    ranges = {
        name: _Range(*(end((each[name] for each in numbers), key=float) for end in (min, max)))
        for name in names
    }
    if warnings[0].code == VERBATIM:
        return "".join(f"{word}{ranges.get(position, '')}" for position, word in enumerate(words))
    if "analysis" in words:
        first, *others = dict.fromkeys(warning.values["analysis"] for warning in warnings)
        words["analysis"] = note("several-analyses") if others else first
    return sentence(Note(warnings[0].code, words | ranges))


def _which(variants: Sequence[str], total: int) -> str:
    names = list(dict.fromkeys(variants))
    if len(names) == total:
        return "every variant"
    return names[0] if len(names) == 1 else f"{len(names)} variants, such as {names[0]}"
