"""The safety factors of every variant of a study, with a row even for one that has none."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from results.store import StoredRun, design_of
from results.tables.columns import IN_PLANE, IN_PLANE_FACTORS, OUT_OF_PLANE
from results.tables.headings import verdict

if TYPE_CHECKING:
    import pandas as pd


NOT_ANALYSED = "not analysed"


def outcomes(results: StoredRun) -> pd.DataFrame:
    """By variant. A value is NaN unless it is certain: an unfinished analysis might have been the worst.

    The out-of-plane factor is infinite where no mechanism can form.
    """
    summary = results.summary.set_index("variant")
    table = summary[[*IN_PLANE_FACTORS, "q_star"]].mask(summary["not_converged"] > 0, axis=0)
    no_mechanism = summary[OUT_OF_PLANE].isna() & summary["passes_out_of_plane"].fillna(False)
    table[OUT_OF_PLANE] = summary[OUT_OF_PLANE].mask(no_mechanism, math.inf)
    table["outcome"] = [verdict(passes) for passes in summary["passes"]]
    table = table.join(
        results.variants.set_index("variant")[[state.acceleration for state in IN_PLANE.values()]]
    )
    return table.reindex(list(design_of(results).labels)).fillna({"outcome": NOT_ANALYSED})
