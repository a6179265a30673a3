"""What the samples of one variant say, for the terminal, the figures and the report."""

import math
from dataclasses import dataclass

import pandas as pd

from results.library import Results
from results.records.plans import Sampling, families
from results.selection import Selection
from results.store import design_of
from results.studies.outcomes import NOT_ANALYSED
from results.studies.uncertainty.tables import sampling_of
from results.tables.columns import IN_PLANE, OUT_OF_PLANE

METHODS = {"latin-hypercube": "Latin hypercube", "sobol": "Sobol"}
_CHECKS = {
    **{columns.factor: f"The {state} limit state" for state, columns in IN_PLANE.items()},
    OUT_OF_PLANE: "The out-of-plane check",
}
STEADY = 1.05  # the 95th over the 5th percentile, below which no input is worth naming


@dataclass(frozen=True)
class Spread:
    """One nominal variant's rows of each table."""

    variant: str
    names: list[str]  # of its samples, as variants
    sampling: Sampling
    samples: pd.DataFrame
    percentiles: pd.DataFrame  # by quantity
    influence: pd.DataFrame
    fragility: pd.DataFrame
    first_refusal: str

    @property
    def count(self) -> int:
        return len(self.samples)

    @property
    def noise(self) -> float:
        """A share of the variance below which chance alone may have made it."""
        return 3.0 / self.count**0.75

    def leading_inputs(self, quantity: str, most: int = 3) -> pd.DataFrame:
        rows = self.influence[self.influence["quantity"] == quantity]
        return rows[rows["variance_share"] > self.noise].head(most)

    def headline(self) -> str:
        counts = self.samples["outcome"].value_counts()
        passing, failing = counts.get("passes", 0), counts.get("fails", 0)
        unknown = self.count - passing - failing
        text = f"Of {self.count:,} samples, {passing:,} {'passes' if passing == 1 else 'pass'}"
        fail = f"{failing:,} {'fails' if failing == 1 else 'fail'}"
        if not unknown:
            return f"{text} and {fail}."
        return f"{text}, {fail} and {unknown:,} {'has' if unknown == 1 else 'have'} no verdict."

    def advice(self) -> list[str]:
        """What is most worth knowing better."""
        lines = []
        for quantity, row in self.percentiles.drop(index="q_star").iterrows():
            rows = self.leading_inputs(str(quantity))
            shares = [
                f"{each.input} ({100 * each.variance_share:.0f} %{'' if place else ' of the variance'})"
                for place, each in enumerate(rows.itertuples())
            ]
            if row["p95"] < STEADY * row["p5"]:
                finding = "hardly depends on these inputs"
            elif shares:
                finding = f"depends most on: {'; '.join(shares)}"
            else:
                finding = "has no input that stands out from chance; more samples may show one"
            lines.append(f"{_CHECKS[str(quantity)]} {finding}.")
        return lines

    def warning(self) -> str:
        """On the samples without a result; empty if there are none."""
        refused = int((self.samples["outcome"] == NOT_ANALYSED).sum())
        unfinished = int(self.samples["alpha_u"].isna().sum()) - refused
        parts = [f"{refused:,} could not be analysed"] * bool(refused)
        parts += [f"{unfinished:,} had an analysis that could not be completed"] * bool(unfinished)
        if not parts:
            return ""
        text = f"Of the samples, {' and '.join(parts)}. They count as failing at any ground acceleration."
        return text + (f" The first: {self.first_refusal}" if refused else "")


def method_text(sampling: Sampling) -> str:
    count = len(sampling.inputs[0].values)
    inputs = f"{len(sampling.inputs)} input{'s' * (len(sampling.inputs) > 1)}"
    return f"{count:,} {METHODS[sampling.method]} samples of {inputs}, seed {sampling.seed}"


def spread_of(results: Results, variant: str) -> Spread:
    """Of a nominal variant, or of the one that a sample belongs to."""
    sampling = sampling_of(results)
    family = families(design_of(results).labels, sampling.axis).items()
    variant, names = next((first, rest) for first, rest in family if variant == first or variant in rest)
    tables = (results.samples, results.percentiles, results.influence, results.fragility)
    samples, percentiles, influence, fragility = (table[table["variant"] == variant] for table in tables)
    refusal = next((results.failed[name] for name in names if name in results.failed), "")
    by_quantity = percentiles.set_index("quantity")
    return Spread(variant, names, sampling, samples, by_quantity, influence, fragility, refusal)


def spreads(selection: Selection, most: int) -> tuple[list[Spread], int]:
    """Those of the selected variants, and how many are left out. If some are, the least safe are given."""
    results = selection.results
    design = design_of(results)
    if design.sampling is None:
        return [], 0
    chosen = {*selection.names, *selection.failed, *selection.recommended}
    family = families(design.labels, design.sampling.axis).items()
    names = [first for first, rest in family if first in chosen or not chosen.isdisjoint(rest)]
    if len(names) > most:
        low = results.percentiles.query("quantity != 'q_star'").fillna({"p5": -math.inf})
        names.sort(key=low.groupby("variant")["p5"].min().__getitem__)
    return [spread_of(results, name) for name in names[:most]], max(len(names) - most, 0)
