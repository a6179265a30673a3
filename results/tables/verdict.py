"""What governs, and the verdict in words. The terminal, the plots and the report all take it from here."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from results.records.building import Pushover
from results.tables.headings import shown
from results.tables.rows import least_alpha

if TYPE_CHECKING:
    import pandas as pd

# A number that is a word of its own, outside any name in quotes.
_NUMBER = re.compile(r'(?<![^ ])(\d+(?:\.\d+)?(?:e[+-]\d+)?)(?= )(?=(?:[^"]*"[^"]*")*[^"]*$)')
_VERDICTS = ("passes_in_plane", "passes_out_of_plane")


class Outcome(NamedTuple):
    verdict: str  # "passes", "fails" or "no verdict"
    headline: str
    mixed: bool  # some variants pass and others do not
    worst: str  # in plane; empty when nothing could be assessed
    weakest: str  # out of plane; empty when there is no mechanism
    checked: bool  # out of plane, in every variant


def governing_index(pushovers: Sequence[Pushover]) -> int:
    """The analysis with the least safety factor at either limit state; the first, if none was assessed."""
    alphas = {
        index: min(pushover.assessment.alpha_u, pushover.assessment.alpha_e)
        for index, pushover in enumerate(pushovers)
        if pushover.assessment
    }
    return min(alphas, key=alphas.__getitem__, default=0)


def worst_row(table: pd.DataFrame) -> int | None:
    """The index of the analysis or variant with the least safety factor."""
    alphas = least_alpha(table).dropna()
    return None if alphas.empty else alphas.idxmin()


def outcome(summary: pd.DataFrame, not_analysed: int = 0) -> Outcome:
    """The verdict on all variants together, with those that could not be analysed at all."""
    total = len(summary) + not_analysed
    passing = int(summary["passes"].sum())
    failing = int((~summary["passes"]).sum())
    unknown = total - passing - failing
    verdict = "fails" if failing else "no verdict" if unknown or not total else "passes"
    checked = bool(summary["passes_out_of_plane"].notna().all())
    where = "in and out of the walls' plane" if checked else "in the walls' plane"
    if total == 1 == len(summary):
        headline = _one_building(*(shown(column, summary[column].iloc[0]) for column in _VERDICTS))
    elif verdict == "passes":
        headline = f"All {total} variants pass {where}."
    else:
        counts = (
            (failing, "fails", "fail"),
            (unknown, "has no verdict", "have no verdict"),
            (passing, "passes", "pass"),
        )
        parts = [f"{count} {one if count == 1 else many}" for count, one, many in counts if count]
        listed = " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:]))) or "none is complete"
        headline = f"Of {total} variants checked {where}, {listed}."
        if failing and checked:
            headline += " Failures: {} in plane, {} out of plane.".format(*(~summary[list(_VERDICTS)]).sum())
    if not checked:
        headline += " Out-of-plane failure was not checked."
    named = total > 1
    return Outcome(
        verdict, headline, 0 < passing < total, _worst_case(summary, named), _weakest(summary, named), checked
    )


def _one_building(in_plane: str, out_of_plane: str) -> str:
    if in_plane == "no verdict":
        if out_of_plane == "fails":
            return "The building fails out of plane. In plane, not every analysis could be completed."
        return "No verdict: not every analysis could be completed."
    if out_of_plane == "not checked":
        return f"The building {in_plane} in the walls' plane."
    if in_plane == out_of_plane:
        return f"The building {in_plane} both in and out of the walls' plane."
    if in_plane == "fails":
        return "The building fails in the walls' plane. Out of plane, its walls hold."
    return "The building fails out of plane. In their own plane, its walls hold."


def _weakest(summary: pd.DataFrame, named: bool) -> str:
    factors = summary["out_of_plane_factor"].dropna()
    if factors.empty:
        return ""
    row = summary.loc[factors.idxmin()]
    variant = f' of "{row["variant"]}"' if named else ""
    value = shown("out_of_plane_factor", factors.min())
    return f"Worst out of plane: factor {value} in {row['out_of_plane_mechanism']}{variant}."


def study_warnings(summary: pd.DataFrame) -> list[str]:
    """Each warning once. In a study, those that differ only in their numbers are one, with the ranges."""
    alike: dict[tuple[str, ...], list[tuple[str, list[str]]]] = {}
    for row in summary[["variant", "warnings", "not_converged", "analyses"]].itertuples():
        lines = row.warnings.splitlines()
        if row.not_converged:
            lines.insert(0, f"{row.not_converged} of {row.analyses} analyses could not be completed.")
        if len(summary) == 1:
            return list(dict.fromkeys(lines))
        for line in lines:
            parts = _NUMBER.split(line)
            alike.setdefault(tuple(parts[::2]), []).append((row.variant, parts[1::2]))
    return [_merged(words, found, len(summary)) for words, found in alike.items()]


def _merged(words: Sequence[str], found: Sequence[tuple[str, list[str]]], total: int) -> str:
    text = words[0]
    for numbers, after in zip(zip(*(numbers for _, numbers in found), strict=True), words[1:], strict=True):
        text += " to ".join(dict.fromkeys((min(numbers, key=float), max(numbers, key=float)))) + after
    return f"{text} [{_which(list(dict.fromkeys(name for name, _ in found)), total)}]"


def _which(names: Sequence[str], total: int) -> str:
    if len(names) == total:
        return "every variant"
    return names[0] if len(names) == 1 else f"{len(names)} variants, such as {names[0]}"


def _worst_case(summary: pd.DataFrame, named: bool) -> str:
    index = worst_row(summary)
    if index is None:
        return ""
    row = summary.loc[index]
    measure, state = ("alpha_u", "ultimate") if row["alpha_u"] <= row["alpha_e"] else ("alpha_e", "damage")
    variant = f' of "{row["variant"]}"' if named else ""
    wall = f'; wall "{row["governing_wall"]}" governs' if row["governing_wall"] else ""
    value = shown(measure, row[measure])
    analysis = row["governing_analysis"]
    return f"Worst in plane: {measure} = {value} ({state} limit state) in {analysis}{variant}{wall}."
