"""The tables of a run: a row for each analysis, for each variant, and for each group of variants.

Rows are plain dictionaries, so that a worker process makes them without loading pandas.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from materials.units import MM_PER_M
from results.errors import ResultsError
from results.names import analysis_name, unknown_name
from results.records.building import BuildingResult, Pushover
from results.tables.mechanisms import OUT_OF_PLANE_COLUMNS, out_of_plane_values

if TYPE_CHECKING:
    import pandas as pd

MOST_DEFAULT_GROUPS = 12
LEAST_ACCELERATION = 1e-6  # m/s2: less is round-off, where gravity alone uses up a pier

# column -> the field of Assessment that fills it, and the factor to the column's unit
_ASSESSED = {
    "gamma": ("gamma", 1.0),
    "m_star_t": ("m_star", 1.0),
    "fy_star_kn": ("fy_star", 1.0),
    "dy_star_mm": ("dy_star", MM_PER_M),
    "t_star_s": ("t_star", 1.0),
    "dmax_uls_mm": ("dmax_uls", MM_PER_M),
    "du_uls_mm": ("du_uls", MM_PER_M),
    "dmax_dls_mm": ("dmax_dls", MM_PER_M),
    "dd_dls_mm": ("dd_dls", MM_PER_M),
    "q_star": ("q_star", 1.0),
    "alpha_u": ("alpha_u", 1.0),
    "alpha_e": ("alpha_e", 1.0),
    "displacement_reserve": ("displacement_reserve", 1.0),
    "q_available": ("q_available", 1.0),
    "overstrength": ("overstrength", 1.0),
}
# The columns after `variant` and the study's axes, with their pandas types.
ANALYSIS_COLUMNS = {
    "direction": "str",
    "pattern": "str",
    **dict.fromkeys(("eccentricity_m", "peak_shear_kn", "first_yield_shear_kn", *_ASSESSED), "float64"),
    "stop": "str",
    "passes": "boolean",
    "governing_wall": "str",
}
VARIANT_COLUMNS = {
    "construction": "str",
    "code_q": "float64",
    "code_q_max": "float64",
    "weight_kn": "float64",
    "mass_t": "float64",
    **dict.fromkeys(("ag_site_ms2", "ag_site_damage_ms2", "ag_lateral_ms2", "lateral_q"), "float64"),
    "lateral_allowed": "boolean",
    **OUT_OF_PLANE_COLUMNS,
    "warnings": "str",  # one a line
}
_WORST = {
    "alpha_u": "min",
    "alpha_e": "min",
    "q_star": "max",
    "displacement_reserve": "min",
    "q_available": "min",
}
SUMMARY_COLUMNS = (
    "passes",
    "passes_in_plane",
    *OUT_OF_PLANE_COLUMNS,
    *(column for measure in _WORST for column in (measure, f"{measure}_analysis")),
    "governing_analysis",
    "governing_wall",
    "analyses",
    "not_converged",
    "ag_pushover_ms2",
    "ag_lateral_ms2",
    "ag_ratio",
    "lateral_q",
    "lateral_allowed",
    "weight_kn",
    "mass_t",
    "warnings",
)
Q_FACTOR_COLUMNS = (
    "construction",
    "variants",
    "q_star_min",
    "q_star_max",
    "q_available",
    "overstrength_min",
    "overstrength_max",
    "code_q",
    "code_q_supported",
    "q_recommended",
    "governing_variant",
    "governing_analysis",
    "not_converged",
)
# No axis of a study can bear one of these names.
RESERVED_COLUMNS = frozenset(
    ("variant", *ANALYSIS_COLUMNS, *VARIANT_COLUMNS, *SUMMARY_COLUMNS, *Q_FACTOR_COLUMNS)
)


def analysis_rows(variant: str, labels: Mapping[str, str], result: BuildingResult) -> list[dict[str, Any]]:
    """A row for each pushover. An unknown number is NaN, and an unknown verdict is None."""
    return [{"variant": variant, **labels, **analysis_values(pushover)} for pushover in result.pushovers]


def analysis_values(pushover: Pushover) -> dict[str, Any]:
    """One pushover's ANALYSIS_COLUMNS."""
    curve, assessment = pushover.curve, pushover.assessment
    return {
        "direction": pushover.direction,
        "pattern": pushover.pattern,
        "eccentricity_m": float(pushover.eccentricity) + 0.0,  # never -0.0
        "peak_shear_kn": float(assessment.peak_shear) if assessment else math.nan,
        "first_yield_shear_kn": math.nan if curve.first_yield_shear is None else curve.first_yield_shear,
        **{
            column: float(getattr(assessment, field)) * factor if assessment else math.nan
            for column, (field, factor) in _ASSESSED.items()
        },
        "stop": curve.stop,
        "passes": bool(assessment.passes) if assessment else None,
        "governing_wall": pushover.governing_wall if assessment else "",
    }


def variant_row(variant: str, labels: Mapping[str, str], result: BuildingResult) -> dict[str, Any]:
    """What holds for all of a variant's analyses."""
    lateral = result.lateral_force
    return {
        "variant": variant,
        **labels,
        "construction": result.construction,
        "code_q": float(result.code_q),
        "code_q_max": float(result.code_q_max),
        "weight_kn": float(result.layout.weight_kn),
        "mass_t": float(result.layout.mass_t),
        "ag_site_ms2": float(result.spectrum_uls.ag),
        "ag_site_damage_ms2": float(result.spectrum_dls.ag),
        "ag_lateral_ms2": float(lateral.ag) if lateral else math.nan,
        "lateral_q": float(lateral.q) if lateral else math.nan,
        "lateral_allowed": lateral.allowed if lateral else None,
        **out_of_plane_values(result),
        "warnings": "\n".join(result.warnings),
    }


def typed_table(data: Any, axes: Sequence[str], columns: Mapping[str, str]) -> pd.DataFrame:
    """Rows, or a dictionary of columns, as a table of ANALYSIS_COLUMNS or VARIANT_COLUMNS."""
    import pandas as pd

    types = {"variant": "str", **dict.fromkeys(axes, "str"), **columns}
    return pd.DataFrame(data, columns=list(types)).astype(types)


def axes_of(table: pd.DataFrame) -> list[str]:
    """The study's axes among a table's columns."""
    return [column for column in table.columns if column not in RESERVED_COLUMNS]


def least_alpha(table: pd.DataFrame) -> pd.Series:
    """The lesser of each row's two safety factors. The row with the least of these governs."""
    return table[["alpha_u", "alpha_e"]].min(axis=1)


def least_factor(table: pd.DataFrame) -> pd.Series:
    """Each row's least safety factor, in plane and, where the table has that, out of plane."""
    return table.filter(["alpha_u", "alpha_e", "out_of_plane_factor"]).min(axis=1)


def analysis_names(analyses: pd.DataFrame) -> list[str]:
    return list(map(analysis_name, analyses["direction"], analyses["pattern"], analyses["eccentricity_m"]))


def summary(analyses: pd.DataFrame, variants: pd.DataFrame) -> pd.DataFrame:
    """A row for each variant: its worst values, each with its source.

    A variant with an analysis that could not be assessed has no verdict in plane; its values come from the
    rest. `passes` holds in and out of plane, as far as that was checked.
    """
    # A stored run may lack columns that came later.
    table = variants.set_index("variant").reindex(columns=[*axes_of(variants), *VARIANT_COLUMNS])
    analyses = analyses.reset_index(drop=True)
    assessed = analyses[analyses["passes"].notna()]
    groups = assessed.groupby("variant", sort=False)
    for measure, worst in _WORST.items():
        rows = assessed.loc[groups[measure].agg(f"idx{worst}")].set_index("variant")
        table[measure] = rows[measure]
        table[f"{measure}_analysis"] = rows.assign(name=analysis_names(rows))["name"]
    rows = assessed.loc[least_alpha(assessed).groupby(assessed["variant"]).idxmin()].set_index("variant")
    table["governing_analysis"] = rows.assign(name=analysis_names(rows))["name"]
    table["governing_wall"] = rows["governing_wall"]
    table["analyses"] = analyses.groupby("variant").size().reindex(table.index, fill_value=0)
    table["not_converged"] = table["analyses"] - groups.size().reindex(table.index, fill_value=0)
    passes = groups["passes"].all().reindex(table.index).astype("boolean")
    table["passes_in_plane"] = passes.mask(table["not_converged"] > 0)
    table["passes"] = table["passes_in_plane"] & table["passes_out_of_plane"].fillna(True)
    table["ag_pushover_ms2"] = (table["alpha_u"] * table["ag_site_ms2"]).mask(table["not_converged"] > 0)
    some = table["ag_lateral_ms2"] > LEAST_ACCELERATION
    table["ag_ratio"] = table["ag_pushover_ms2"] / table["ag_lateral_ms2"].where(some)
    table["lateral_allowed"] = table["lateral_allowed"].astype("boolean")
    texts = [column for column in SUMMARY_COLUMNS if column.endswith(("_analysis", "_wall", "_mechanism"))]
    table[texts] = table[texts].astype(object).fillna("").astype("str")
    return table[[*axes_of(variants), *SUMMARY_COLUMNS]].reset_index()


def q_factors(
    analyses: pd.DataFrame, variants: pd.DataFrame, by: str | Sequence[str] | None = None
) -> pd.DataFrame:
    """The behaviour factor that each group of variants supports.

    Groups follow the axes `by`: by default, as many of the leading axes as give at most 12 groups. Kinds of
    construction are never mixed. A group with an analysis that could not be assessed gets no recommendation.
    """
    import pandas as pd

    axes = _grouping_axes(variants, by)
    keys = [*axes, "construction", "code_q", "code_q_max"]
    joined = analyses.merge(variants[["variant", "construction", "code_q", "code_q_max"]], on="variant")
    rows = [
        {**dict(zip(keys, key, strict=True)), **_q_factor_values(group)}
        for key, group in joined.groupby(keys, sort=False)
    ]
    table = pd.DataFrame(rows, columns=[*axes, *Q_FACTOR_COLUMNS])
    return table.astype({"code_q_supported": "boolean"})


def recommended_q(q_available: float, code_q_max: float) -> float:
    """The available q, kept between 1 and the code's largest, and rounded down to a tenth."""
    return max(1.0, math.floor(round(10.0 * min(q_available, code_q_max), 9)) / 10.0)


def _grouping_axes(variants: pd.DataFrame, by: str | Sequence[str] | None) -> list[str]:
    axes = axes_of(variants)
    if by is None:
        while axes and len(variants[axes].drop_duplicates()) > MOST_DEFAULT_GROUPS:
            axes.pop()
        return axes
    chosen = [axis for axis in dict.fromkeys([by] if isinstance(by, str) else by) if axis != "construction"]
    for axis in chosen:
        if axis not in axes:
            raise ResultsError(unknown_name("axis", axis, axes))
    return chosen


def _q_factor_values(group: pd.DataFrame) -> dict[str, Any]:
    assessed = group[group["passes"].notna()]
    values: dict[str, Any] = {
        "variants": group["variant"].nunique(),
        "q_star_min": assessed["q_star"].min(),
        "q_star_max": assessed["q_star"].max(),
        "q_available": assessed["q_available"].min(),
        "overstrength_min": assessed["overstrength"].min(),
        "overstrength_max": assessed["overstrength"].max(),
        "code_q_supported": None,
        "q_recommended": math.nan,
        "governing_variant": "",
        "governing_analysis": "",
        "not_converged": len(group) - len(assessed),
    }
    if assessed.empty:
        return values
    # Where a rule set's limit caps q_available in many analyses, the one nearest to failure is named.
    worst = assessed.sort_values(["q_available", "alpha_u"], kind="stable").iloc[0]
    values["governing_variant"] = worst["variant"]
    values["governing_analysis"] = analysis_name(
        worst["direction"], worst["pattern"], worst["eccentricity_m"]
    )
    if not values["not_converged"]:
        values["code_q_supported"] = bool(round(worst["q_available"], 9) >= worst["code_q"])
        values["q_recommended"] = recommended_q(worst["q_available"], worst["code_q_max"])
    return values
