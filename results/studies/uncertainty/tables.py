"""The tables of a study's samples. Each has rows for every nominal variant, under `variant`."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from results.errors import ResultsError
from results.records.assessment import ULTIMATE
from results.records.building import Floats
from results.records.plans import Sampling, families
from results.store import StoredRun, design_of
from results.studies.outcomes import outcomes
from results.studies.uncertainty import statistics
from results.tables.columns import FACTORS, IN_PLANE, OUT_OF_PLANE, PERCENTS

QUANTITIES = ("alpha_u", "q_star", "alpha_e", OUT_OF_PLANE)
INPUT = "input: "  # before an input's name, which may then be anything
FRAGILITY_POINTS = 81

# The states of the fragility curves, the lightest first. Out of plane, the ultimate spectrum decides.
LIMIT_STATES = {
    **dict(reversed(IN_PLANE.items())),
    "out-of-plane": IN_PLANE[ULTIMATE]._replace(factor=OUT_OF_PLANE),
}


def sampling_of(results: StoredRun) -> Sampling:
    sampling = design_of(results).sampling
    if sampling is None:
        raise ResultsError(f"{results.path}: the study has no [uncertainty], so there are no samples")
    return sampling


def samples(results: StoredRun) -> pd.DataFrame:
    sampling, found = sampling_of(results), outcomes(results)
    drawn = {INPUT + each.name: _column(each.values) for each in sampling.inputs}
    parts = [
        pd.DataFrame({"variant": nominal, "sample": range(1, len(names) + 1)})
        .join(found.loc[names].reset_index(drop=True))
        .assign(**drawn)
        for nominal, names in families(design_of(results).labels, sampling.axis).items()
    ]
    return pd.concat(parts, ignore_index=True)


def _column(values: tuple[float | str, ...]) -> list[float | str]:
    return list(map(str, values) if any(isinstance(value, str) for value in values) else values)


def _quantities(samples: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame, str, Floats]]:
    """Each nominal variant and its samples, with each quantity and its values."""
    for variant, group in samples.groupby("variant", sort=False):
        for quantity in QUANTITIES:
            values = group[quantity].to_numpy(float)
            if quantity != OUT_OF_PLANE or np.isfinite(values).any():
                yield str(variant), group, quantity, values


def percentiles(results: StoredRun, samples: pd.DataFrame) -> pd.DataFrame:
    scatter, nominal = sampling_of(results).record_scatter, outcomes(results)
    rows = []
    for variant, _, quantity, values in _quantities(samples):
        found = statistics.percentiles(values, PERCENTS, worst_is_high=quantity not in FACTORS)
        row = {"variant": variant, "quantity": quantity, "nominal": nominal.at[variant, quantity]}
        row |= {f"p{percent}": value for percent, value in zip(PERCENTS, found, strict=True)}
        row |= {"samples": len(values), "unknown": int(np.isnan(values).sum())}
        for column, allowance in (("share_below_1", 0.0), ("probability_at_site", scatter)):
            share = statistics.exceedance(values, 1.0, allowance)[1][0]
            row[column] = share if quantity in FACTORS else np.nan
        rows.append(row)
    return pd.DataFrame(rows)


def influence(results: StoredRun, samples: pd.DataFrame) -> pd.DataFrame:
    parts = []
    for variant, group, quantity, values in _quantities(samples):
        ranks = statistics.ranks(values, worst_is_high=quantity not in FACTORS).set_axis(group.index)
        found = [
            {
                "variant": variant,
                "quantity": quantity,
                "input": each.name,
                "variance_share": statistics.explained_share(group[INPUT + each.name], ranks),
                "rank_correlation": statistics.rank_correlation(group[INPUT + each.name], ranks),
            }
            for each in sampling_of(results).inputs
        ]
        parts.append(pd.DataFrame(found).sort_values("variance_share", ascending=False, kind="stable"))
    return pd.concat(parts, ignore_index=True)


def fragility(results: StoredRun, samples: pd.DataFrame) -> pd.DataFrame:
    scatter = sampling_of(results).record_scatter
    states = {state.factor: (name, state.acceleration) for name, state in LIMIT_STATES.items()}
    parts = []
    for variant, group, quantity, values in _quantities(samples):
        if quantity in states:
            name, acceleration = states[quantity]
            capacities = values * group[acceleration].to_numpy(float)
            largest = np.max(capacities[np.isfinite(capacities)], initial=0.0) or 1.0
            levels = np.linspace(0.0, 1.0, FRAGILITY_POINTS) ** 2 * largest * 1.05 * np.exp(3 * scatter)
            least, most = statistics.exceedance(capacities, levels, scatter)
            columns = {"ag_ms2": levels, "probability": most, "probability_least": least}
            parts.append(pd.DataFrame({"variant": variant, "limit_state": name, **columns}))
    return pd.concat(parts, ignore_index=True)
