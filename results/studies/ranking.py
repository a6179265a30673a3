"""The sets of measures by cost, with a rank for each that passes both in and out of plane."""

from __future__ import annotations

import math

import pandas as pd

from results.errors import ResultsError
from results.records.plans import Pricing, families
from results.store import StoredRun, design_of
from results.studies.outcomes import outcomes
from results.tables.columns import FACTORS


def pricing_of(results: StoredRun) -> Pricing:
    pricing = design_of(results).pricing
    if pricing is None:
        raise ResultsError(f"{results.path}: the study has no [strengthening], so there are no costs")
    return pricing


def ranking(results: StoredRun) -> pd.DataFrame:
    """Of two sets that cost the same, the safer comes first. Samples are not ranked."""
    design, pricing, found = design_of(results), pricing_of(results), outcomes(results)
    costs = {measure.name: measure.cost for measure in pricing.measures}
    nominal = families(design.labels, design.sampling.axis) if design.sampling else design.labels
    parts = []
    for as_built, others in families({name: design.labels[name] for name in nominal}, pricing.axis).items():
        names = [as_built, *others]
        labels = [design.labels[name][pricing.axis] for name in names]
        table = pd.DataFrame({"variant": names, "as_built": as_built, "measures": labels})
        table["cost"] = [math.fsum(costs[name] for name in pricing.sets[label]) for label in labels]
        table = table.join(found[[*FACTORS, "outcome"]], on="variant")
        table.insert(4, "least_factor", table[list(FACTORS)].min(axis=1, skipna=False))
        table = table.sort_values(["cost", "least_factor"], ascending=[True, False], kind="stable")
        passes = table["outcome"] == "passes"
        parts.append(table.assign(rank=passes.cumsum().where(passes).astype(float)))
    return pd.concat(parts, ignore_index=True)
