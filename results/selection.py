"""A part of a stored run, chosen by variant, by the options of the study's axes, and by analysis."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from results.errors import ResultsError
from results.library import Results
from results.names import analysis_name, printable, unknown_name
from results.records.building import BuildingResult, Pushover
from results.store import design_of, warnings_of
from results.tables import rows as tables
from results.tables.verdict import governing_index, worst_row
from results.tables.warnings import CodedWarnings


@dataclass(frozen=True)
class Selection:
    """Some variants, each with all of its analyses: a verdict never rests on only some of those."""

    results: Results
    summary: pd.DataFrame
    failed: dict[str, str]
    options: dict[str, list[str]] = field(default_factory=dict)  # those chosen, on the study's own axes

    @property
    def analyses(self) -> pd.DataFrame:
        return self._rows(self.results.analyses)

    @property
    def mechanisms(self) -> pd.DataFrame:
        table = self.results.mechanisms
        return table[table["variant"].isin(self.names)].reset_index(drop=True)

    @property
    def coded_warnings(self) -> CodedWarnings:
        return warnings_of(self.results)

    @property
    def names(self) -> list[str]:
        return self.summary["variant"].tolist()

    @property
    def governing(self) -> str:
        return self.names[worst_row(self.summary) or 0]

    @property
    def is_partial(self) -> bool:
        """Whether filters have left out any building as it stands."""
        return not set(self.names) >= set(select(self.results).names)

    @property
    def recommended(self) -> list[str]:
        """For each building, the variant with the cheapest set of measures that passes."""
        if design_of(self.results).pricing is None:
            return []
        return self.related(self.results.strengthening).query("rank == 1")["variant"].tolist()

    def related(self, table: pd.DataFrame) -> pd.DataFrame:
        """A table's rows on the selected buildings, whatever their measures or their sample."""
        labels = design_of(self.results).labels
        names = [name for name in table["variant"].unique() if _meets(labels[name], self.options)]
        return table[table["variant"].isin(names)].reset_index(drop=True)

    def q_factors(self, by: Sequence[str] | None = None) -> pd.DataFrame:
        return tables.q_factors(self.analyses, self._rows(self.results.variants), by)

    def worst(self, count: int) -> list[str]:
        """The variants with the least safety factors, worst first."""
        order = tables.least_alpha(self.summary).sort_values(kind="stable").index
        return self.summary["variant"][order[:count]].tolist()

    def title(self, variant: str) -> str:
        return variant if self.results.axes else self.results.name

    def _rows(self, table: pd.DataFrame) -> pd.DataFrame:
        hidden = [axis for axis in design_of(self.results).standing if axis not in self.summary]
        return table[table["variant"].isin(self.names)].drop(columns=hidden).reset_index(drop=True)


def select(
    results: Results, variants: Sequence[str] = (), where: Sequence[str] = (), *, derived: bool = False
) -> Selection:
    """The named variants that meet each `axis=option`. Two options of one axis mean either of them.

    Samples and strengthened buildings are left out unless they are asked for, or `derived` is set.
    """
    summary = results.summary
    known = summary["variant"].tolist()
    for name in variants:
        if name not in known:
            results.variant(name)  # raises, and says whether it is unknown or was not analysed
    if variants:
        summary = summary[summary["variant"].isin(variants)]
    conditions = _conditions(results, where)
    for axis, options in conditions.items():
        summary = summary[summary[axis].isin(options)]
    if summary.empty:
        first = next(iter(results.failed.values()), "")
        cause = (
            "no analysed variant meets all of the filters" if known else f"no variant was analysed: {first}"
        )
        raise ResultsError(f"{results.path}: {cause}")
    design = design_of(results)
    failed = {} if variants else results.failed
    for axis, option in () if variants or derived else design.standing.items():
        if axis not in conditions and (summary[axis] == option).any():
            summary = summary[summary[axis] == option].drop(columns=axis)
            failed = {name: why for name, why in failed.items() if design.labels[name][axis] == option}
    if variants:
        conditions = {axis: summary[axis].tolist() for axis in results.axes}
    own = {axis: options for axis, options in conditions.items() if axis not in design.standing}
    return Selection(results, summary.reset_index(drop=True), failed, own)


def _meets(labels: Mapping[str, str], options: Mapping[str, Sequence[str]]) -> bool:
    return all(labels[axis] in allowed for axis, allowed in options.items())


def matching_analyses(names: Sequence[str], words: str) -> list[bool]:
    """Which of the analyses' names hold every one of the words, such as `+X` or `mode -Y e=0`."""
    wanted = set(words.lower().split())
    matches = [wanted <= set(name.lower().split()) for name in names]
    if not any(matches):
        known = dict.fromkeys(
            word for parts in zip(*(name.split()[:3] for name in names), strict=True) for word in parts
        )
        raise ResultsError(f'no analysis matches "{printable(words)}"; combine words from: {" ".join(known)}')
    return matches


def name_of(pushover: Pushover) -> str:
    return analysis_name(pushover.direction, pushover.pattern, pushover.eccentricity)


def chosen_pushover(result: BuildingResult, words: str = "") -> Pushover:
    """The analysis that governs among those that the words match."""
    matches = matching_analyses([name_of(pushover) for pushover in result.pushovers], words)
    pushovers = [pushover for pushover, match in zip(result.pushovers, matches, strict=True) if match]
    return pushovers[governing_index(pushovers)]


def _conditions(results: Results, where: Sequence[str]) -> dict[str, list[str]]:
    conditions: dict[str, list[str]] = {}
    for condition in where:
        if "=" not in condition:
            raise ResultsError(f'write a filter as AXIS=OPTION, not "{printable(condition)}"')
        # An axis's own name may hold an equals sign.
        named = [axis for axis in results.axes if condition.startswith(f"{axis}=")]
        if not named:
            raise ResultsError(unknown_name("axis", condition.partition("=")[0], list(results.axes)))
        axis = max(named, key=len)
        option = condition[len(axis) + 1 :]
        if option not in results.axes[axis]:
            raise ResultsError(f'axis "{axis}": {unknown_name("option", option, results.axes[axis])}')
        conditions.setdefault(axis, []).append(option)
    return conditions
