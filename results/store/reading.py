"""A stored run, read back without the solver."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import h5py

from results.errors import ResultsError
from results.names import unknown_name
from results.records.building import BuildingResult, CapacityCurve
from results.records.plans import Design
from results.store import details
from results.store.files import opened
from results.store.index import read_index
from results.store.variants import unpack, unpack_curves
from results.tables import rows as tables
from results.tables.mechanisms import MECHANISM_COLUMNS

if TYPE_CHECKING:
    import pandas as pd

FILE_NAME = "results.h5"


def open_results(path: str | os.PathLike[str]) -> Results:
    """The results in a `results.h5`, given that file or its folder. Raises ResultsError if it is unfit."""
    return Results(Path(path) / FILE_NAME if Path(path).is_dir() else Path(path))


class Results:
    """The results of a study. Each part is read when it is asked for, and no file stays open.

    `name` is the study's; `axes` maps each axis to its labels; `failed` maps each variant that could not be
    analysed to the reason; `version` is that of the program that ran the study.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._absolute = path.absolute()
        with opened(path) as file:
            heading, entries = read_index(file)
            self._stamp = file.attrs["stamp"]
        self.name = heading.name
        self.version = heading.version
        self.axes = {axis: tuple(labels) for axis, labels in heading.axes.items()}
        self.failed = {entry.name: entry.error for entry in entries if entry.error}
        plans = [plan for plan in (heading.pricing, heading.sampling) if plan]
        self._design = Design(
            labels={entry.name: entry.labels for entry in entries},
            sampling=heading.sampling,
            pricing=heading.pricing,
            standing={plan.axis: self.axes[plan.axis][0] for plan in plans},
        )
        self._positions = {entry.name: at for at, entry in enumerate(entries) if not entry.error}

    def __repr__(self) -> str:
        return f"<Results {self.name!r}: {len(self._positions)} analysed, {len(self.failed)} failed>"

    @cached_property
    def analyses(self) -> pd.DataFrame:
        """A row for each pushover."""
        return self._table("analyses", tables.ANALYSIS_COLUMNS)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """A row for each analysed variant: its labels, and what holds for all of its pushovers."""
        return self._table("variants", tables.VARIANT_COLUMNS)

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each analysed variant: its worst values, each with its source."""
        return tables.summary(self.analyses, self.variants)

    @cached_property
    def mechanisms(self) -> pd.DataFrame:
        """A row for each out-of-plane mechanism of each analysed variant."""
        return self._table("mechanisms", MECHANISM_COLUMNS, by_axes=False)

    def q_factors(self, by: str | Sequence[str] | None = None) -> pd.DataFrame:
        """The behaviour factor that each group of variants supports, grouped by the axes `by`."""
        variants = self.variants
        # A sample or a measure says nothing of the building's q.
        for axis, option in self._design.standing.items():
            variants = variants[variants[axis] == option].drop(columns=axis)
        return tables.q_factors(self.analyses, variants, by)

    @cached_property
    def samples(self) -> pd.DataFrame:
        """A row for each sample, analysed or not: its worst values, and its inputs."""
        from results.studies.uncertainty.tables import samples

        return samples(self)

    @cached_property
    def percentiles(self) -> pd.DataFrame:
        """A row for each safety factor and for q*, over the samples of each nominal variant."""
        from results.studies.uncertainty.tables import percentiles

        return percentiles(self)

    @cached_property
    def influence(self) -> pd.DataFrame:
        """The uncertain inputs, most influential first, for each safety factor and for q*."""
        from results.studies.uncertainty.tables import influence

        return influence(self)

    @cached_property
    def fragility(self) -> pd.DataFrame:
        """The probability of reaching each limit state, against the ground acceleration."""
        from results.studies.uncertainty.tables import fragility

        return fragility(self)

    @cached_property
    def strengthening(self) -> pd.DataFrame:
        """A row for each set of measures, cheapest first. Those that pass have a rank."""
        from results.studies.strengthening.ranking import ranking

        return ranking(self)

    def variant(self, name: str | None = None) -> BuildingResult:
        """Everything that one variant yielded. A run of one building needs no name."""
        names = [*self._positions, *self.failed]
        if name is None and len(names) != 1:
            raise ResultsError(f'{self.path}: name one of the {len(names)} variants, such as "{names[0]}"')
        name = names[0] if name is None else name
        if name in self.failed:
            raise ResultsError(f'{self.path}: variant "{name}" was not analysed: {self.failed[name]}')
        if name not in self._positions:
            raise ResultsError(f"{self.path}: {unknown_name('variant', name, names)}")
        with self._opened() as file:
            return unpack(file[f"variants/{self._positions[name]}"])

    def curves(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each point of each capacity curve of one variant."""
        return details.curves(self.variant(variant))

    def elements(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each element of one variant's frame."""
        return details.elements(self.variant(variant))

    def damage(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each change of an element's state in each pushover of one variant."""
        return details.damage(self.variant(variant))

    def _table(self, name: str, columns: Mapping[str, str], *, by_axes: bool = True) -> pd.DataFrame:
        from results.store.columns import read_table

        with self._opened() as file:
            data = read_table(file["tables"][name]) if name in file["tables"] else []
            return tables.typed_table(data, list(self.axes) if by_axes else [], columns)

    @contextmanager
    def _opened(self) -> Iterator[h5py.File]:
        with opened(self._absolute) as file:
            if file.attrs["stamp"] != self._stamp:
                raise ResultsError(f"{self.path}: a later run has replaced the file; open it again")
            yield file


# These two serve the plots and the report. They are no members, since every member is public for good.
def design_of(results: Results) -> Design:
    return results._design


def capacity_curves(
    results: Results, variants: Sequence[str], analyses: Sequence[int]
) -> list[list[CapacityCurve | None]]:
    """For each variant, the curves of these analyses. One that was not analysed has None for each."""
    with results._opened() as file:
        return [
            [None] * len(analyses)
            if name in results.failed
            else unpack_curves(file[f"variants/{results._positions[name]}"], analyses)
            for name in variants
        ]
