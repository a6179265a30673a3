"""The behaviour factor that a group of variants supports, and the advice that follows from it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from results.names import analysis_name
from results.notes import Note, note

if TYPE_CHECKING:
    import pandas as pd

MOST_OVERSTRENGTH = 2.5  # that may enter a q
LEAST_ACCELERATION = 1e-6  # m/s2: less is round-off, where gravity alone uses up a pier
LARGEST_Q = 6.0  # the limit that the lateral force method sets is sought up to here


def _tenths(q: float) -> float:
    return math.floor(round(10.0 * q, 9)) / 10.0


def recommended_q(q_supplied: float, code_q_max: float, q_lateral_limit: float) -> float:
    """The supplied q, kept between 1 and the code's largest, and rounded down to a tenth.

    It is never over the limit that keeps the lateral force method safe: NaN if that is under 1 or unknown.
    """
    if not q_lateral_limit >= 1.0:
        return math.nan
    return _tenths(min(max(q_supplied, 1.0), code_q_max, q_lateral_limit))


def _lateral_limits(assessed: pd.DataFrame) -> pd.Series:
    """For each analysis, its variant's limit on q. Where an older file lacks it, a bound on the safe side.

    Raising q lowers the design forces at most in proportion, so the q that was used may grow by the ratio of
    the two methods' accelerations. Lowering q may hardly raise them, so a ratio under 1 gives no bound.
    """
    by_pushover = assessed.groupby("variant")["alpha_u"].transform("min") * assessed["ag_site_ms2"]
    ratio = by_pushover / assessed["ag_lateral_ms2"].clip(lower=LEAST_ACCELERATION)
    bound = (assessed["lateral_q"] * ratio.where(ratio >= 1.0)).clip(upper=LARGEST_Q)
    return assessed["q_lateral_limit"].fillna(bound)


def group_values(group: pd.DataFrame) -> dict[str, Any]:
    """A group's row of the table, from the rows of its analyses, each with its variant's columns."""
    assessed = group[group["passes"].notna()]
    overstrength = assessed["overstrength"].fillna(1.0).clip(upper=MOST_OVERSTRENGTH)
    supplied, limits = assessed["q_available"] * overstrength, _lateral_limits(assessed)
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
        "q_supplied": supplied.min(),
        "q_lateral_limit": limits.min(skipna=False),
    }
    if assessed.empty:
        return values
    # Among equals, such as the analyses of one variant under its limit, the one nearest to failure is named.
    ranked = assessed.assign(q=supplied.clip(upper=limits)).sort_values(["q", "alpha_u"], kind="stable")
    worst, limit = ranked.iloc[0], values["q_lateral_limit"]
    values["governing_variant"] = worst["variant"]
    values["governing_analysis"] = analysis_name(
        worst["direction"], worst["pattern"], worst["eccentricity_m"]
    )
    if not values["not_converged"]:
        # The code's own q stands unless a variant shows it unsafe. One that the method fails under gravity
        # alone shows nothing.
        tested = (assessed["ag_lateral_ms2"] > LEAST_ACCELERATION).all()
        q = max(values["q_supplied"], worst["code_q"] if tested and limit >= worst["code_q"] else 0.0)
        values["code_q_supported"] = (
            None if math.isnan(limit) else bool(round(min(q, limit), 9) >= worst["code_q"])
        )
        values["q_recommended"] = recommended_q(q, worst["code_q_max"], limit)
    return values


def advice(table: pd.DataFrame) -> list[Note]:
    """For each kind of construction, the q that a designer may use, and why. `table` has no axes."""
    notes = []
    for construction, groups in table.groupby("construction", sort=False):
        advised = groups[groups["q_recommended"].notna()]
        if not advised.empty:
            least = advised.sort_values(["q_recommended", "q_supplied"], kind="stable").iloc[0]
            alike = len(advised) == len(groups) and advised["q_recommended"].nunique() == 1
            code = "q-advised" if alike else "q-advised-by-group"
            q = float(least["q_recommended"])
            notes.append(note(code, construction=construction, q=q, reason=_what_limits(least)))
        refused = groups[groups["q_recommended"].isna()]
        code = "q-not-advised" if advised.empty else "q-not-advised-by-group"
        for reason in dict.fromkeys(_why_none(row) for _, row in refused.iterrows()):
            notes.append(note(code, construction=construction, reason=reason))
    return notes


def _what_limits(row: pd.Series) -> Note:
    q, supplied = row["q_recommended"], float(row["q_supplied"])
    if row["code_q_supported"] and round(supplied, 9) < row["code_q"]:
        return note("q-as-the-code", q_supplied=supplied)
    if supplied < 1.0:
        return note("q-without-reserve", q_supplied=supplied)
    if _tenths(supplied) <= q:
        return note("q-as-supplied", q_supplied=supplied)
    if _tenths(row["q_lateral_limit"]) <= q:
        return note("q-limited-by-lateral-forces", q_supplied=supplied)
    return note("q-top-of-range", q_supplied=supplied)


def _why_none(row: pd.Series) -> Note:
    if row["not_converged"]:
        return note("q-analyses-unfinished")
    return note("q-limit-unknown" if math.isnan(row["q_lateral_limit"]) else "q-none-is-safe")
