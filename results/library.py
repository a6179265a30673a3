"""The public `Results`: a stored run, with the tables that are worked out from it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from results.store.reading import FILE_NAME, StoredRun
from results.tables import details
from results.tables import rows as tables

if TYPE_CHECKING:
    import pandas as pd


def open_results(path: str | os.PathLike[str]) -> Results:
    """The results in a `results.h5`, given that file or its folder. Raises ResultsError if it is unfit."""
    return Results(Path(path) / FILE_NAME if Path(path).is_dir() else Path(path))


class Results(StoredRun):
    """The results of a study. Each part is read when it is asked for, and no file stays open.

    `name` is the study's; `axes` maps each axis to its labels; `failed` maps each variant that could not be
    analysed to the reason; `version` is that of the program that ran the study.
    """

    def q_factors(self, by: str | Sequence[str] | None = None) -> pd.DataFrame:
        """The behaviour factor that each group of variants supports, grouped by the axes `by`."""
        variants = self.variants
        # A sample or a measure says nothing of the building's q.
        for axis, option in self._design.standing.items():
            variants = variants[variants[axis] == option].drop(columns=axis)
        return tables.q_factors(self.analyses, variants, by)

    # The studies' modules load pandas, which opening a file need not wait for.
    @cached_property
    def samples(self) -> pd.DataFrame:
        """A row for each sample, analysed or not: its worst values, and its inputs."""
        from results.studies.uncertainty.tables import samples

        return samples(self)

    @cached_property
    def percentiles(self) -> pd.DataFrame:
        """A row for each safety factor and for q*, over the samples of each nominal variant."""
        from results.studies.uncertainty.tables import percentiles

        return percentiles(self, self.samples)

    @cached_property
    def influence(self) -> pd.DataFrame:
        """The uncertain inputs, most influential first, for each safety factor and for q*."""
        from results.studies.uncertainty.tables import influence

        return influence(self, self.samples)

    @cached_property
    def fragility(self) -> pd.DataFrame:
        """The probability of reaching each limit state, against the ground acceleration."""
        from results.studies.uncertainty.tables import fragility

        return fragility(self, self.samples)

    @cached_property
    def strengthening(self) -> pd.DataFrame:
        """A row for each set of measures, cheapest first. Those that pass have a rank."""
        from results.studies.ranking import ranking

        return ranking(self)

    def curves(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each point of each capacity curve of one variant."""
        return details.curves(self.variant(variant))

    def elements(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each element of one variant's frame."""
        return details.elements(self.variant(variant))

    def damage(self, variant: str | None = None) -> pd.DataFrame:
        """A row for each change of an element's state in each pushover of one variant."""
        return details.damage(self.variant(variant))
