"""How the tables' columns are headed, and their values rounded, wherever people read them."""

import math
from typing import Any, NamedTuple


class Column(NamedTuple):
    heading: str
    unit: str = ""
    decimals: int | None = None  # None for text


PERCENTS = (5, 16, 50, 84, 95)  # the percentiles of a study's samples
COLUMNS = {
    "variant": Column("Variant"),
    "direction": Column("Direction"),
    "pattern": Column("Pattern"),
    "eccentricity_m": Column("e", "m", 2),
    "peak_shear_kn": Column("Peak shear", "kN", 1),
    "first_yield_shear_kn": Column("First yield", "kN", 1),
    "gamma": Column("Γ", "", 3),
    "m_star_t": Column("m*", "t", 1),
    "fy_star_kn": Column("Fy*", "kN", 1),
    "dy_star_mm": Column("dy*", "mm", 2),
    "t_star_s": Column("T*", "s", 3),
    "dmax_uls_mm": Column("ULS target", "mm", 2),
    "du_uls_mm": Column("ULS capacity", "mm", 2),
    "dmax_dls_mm": Column("DLS target", "mm", 2),
    "dd_dls_mm": Column("DLS capacity", "mm", 2),
    "q_star": Column("q*", "", 2),
    "alpha_u": Column("αu", "", 2),
    "alpha_e": Column("αe", "", 2),
    "displacement_reserve": Column("Displacement reserve", "", 2),
    "q_available": Column("Available q", "", 2),
    "overstrength": Column("Overstrength", "", 2),
    "stop": Column("Curve ends by"),
    "passes": Column("Verdict"),
    "passes_in_plane": Column("In plane"),
    "passes_out_of_plane": Column("Out of plane"),
    "out_of_plane_factor": Column("Out-of-plane factor", "", 2),
    "out_of_plane_mechanism": Column("Weakest mechanism"),
    "wall": Column("Wall"),
    "storey": Column("Storey"),
    "mechanism": Column("Mechanism"),
    "alpha0": Column("α₀", "", 3),
    "a0_ms2": Column("a₀", "m/s²", 2),
    "safety_factor": Column("Linear factor", "", 2),
    "nonlinear_factor": Column("Nonlinear factor", "", 2),
    "damage_factor": Column("Damage factor", "", 2),
    "e_star": Column("e*", "", 2),
    "z_m": Column("z", "m", 2),
    "t1_s": Column("T₁", "s", 3),
    "demand_ms2": Column("Demand", "m/s²", 2),
    "d0_mm": Column("d₀", "mm", 0),
    "secant_period_s": Column("Secant period", "s", 2),
    "capacity_mm": Column("Capacity", "mm", 0),
    "demand_mm": Column("Demand", "mm", 0),
    "held_by": Column("Held by"),
    "x_m": Column("x", "m", 2),
    "y_m": Column("y", "m", 2),
    "length_m": Column("Length", "m", 2),
    "governing_wall": Column("Governing wall"),
    "governing_analysis": Column("Governing analysis"),
    "governing_variant": Column("Governing variant"),
    "alpha_u_analysis": Column("Least αu in"),
    "alpha_e_analysis": Column("Least αe in"),
    "q_star_analysis": Column("Largest q* in"),
    "displacement_reserve_analysis": Column("Least reserve in"),
    "q_available_analysis": Column("Least available q in"),
    "analyses": Column("Analyses", "", 0),
    "not_converged": Column("Not converged", "", 0),
    "ag_site_ms2": Column("Site's ag", "m/s²", 2),
    "ag_pushover_ms2": Column("ag by pushover", "m/s²", 2),
    "ag_lateral_ms2": Column("ag by lateral forces", "m/s²", 2),
    "ag_ratio": Column("Pushover over lateral forces", "", 2),
    "lateral_q": Column("q for lateral forces", "", 2),
    "lateral_allowed": Column("Lateral forces allowed"),
    "weight_kn": Column("Weight", "kN", 1),
    "mass_t": Column("Seismic mass", "t", 1),
    "warnings": Column("Warnings"),
    "construction": Column("Construction"),
    "variants": Column("Variants", "", 0),
    "q_star_min": Column("Least q*", "", 2),
    "q_star_max": Column("Largest q*", "", 2),
    "overstrength_min": Column("Least overstrength", "", 2),
    "overstrength_max": Column("Largest overstrength", "", 2),
    "code_q": Column("Code's q", "", 1),
    "code_q_supported": Column("Code's q supported"),
    "q_recommended": Column("Recommended q", "", 1),
    "quantity": Column("Quantity"),
    "limit_state": Column("Limit state"),
    "outcome": Column("Outcome"),
    "nominal": Column("Nominal", "", 2),
    **{f"p{percent}": Column(f"{percent} %", "", 2) for percent in PERCENTS},
    "unknown": Column("Without result", "", 0),
    "share_below_1": Column("Share below 1", "", 3),
    "probability_at_site": Column("Probability at the site", "", 3),
    "variance_share": Column("Share of the variance", "", 3),
    "rank_correlation": Column("Rank correlation", "", 2),
    "as_built": Column("As built"),
    "measures": Column("Measures"),
    "cost": Column("Cost", "", 2),
    "least_factor": Column("Least factor", "", 2),
    "rank": Column("Rank", "", 0),
}
SAFETY_FACTORS: tuple[str, ...] = ("alpha_u", "alpha_e", "displacement_reserve")
SAFETY_FACTORS += ("least_factor", "nominal", *(f"p{percent}" for percent in PERCENTS))
SAFETY_FACTORS += ("out_of_plane_factor", "safety_factor", "nonlinear_factor", "damage_factor")
MISSING = "-"


def described(column: str) -> Column:
    """Any other column is an axis of the study, headed by its own name."""
    return COLUMNS.get(column, Column(column))


def heading(column: str) -> str:
    name, unit, _ = described(column)
    return f"{name} ({unit})" if unit else name


def is_number(values: Any) -> bool:
    """Whether a table's column holds numbers."""
    return values.dtype.kind in "iuf"


def verdict(passes: Any) -> str:
    return {"True": "passes", "False": "fails"}.get(str(passes), "no verdict")


def shown(column: str, value: Any) -> str:
    """A value as text. A safety factor below 1 is never rounded up to 1."""
    if column in ("passes", "passes_in_plane"):
        return verdict(value)
    if column == "passes_out_of_plane":
        return verdict(value).replace("no verdict", "not checked")
    if column in ("code_q_supported", "lateral_allowed"):
        return {"True": "yes", "False": "no"}.get(str(value), "unknown")
    decimals = described(column).decimals
    if decimals is None or isinstance(value, str):  # an axis may be named "cost"
        return f"{value:.5g}" if isinstance(value, float) else str(value)
    if math.isnan(value):
        return MISSING
    if column in SAFETY_FACTORS and value < 1.0:
        value = min(value, 1.0 - 10.0**-decimals)
    if column == "cost":
        return f"{value:,.{decimals}f}".removesuffix(".00")
    if column == "code_q" and value != round(value, decimals):
        return f"{value:g}"
    return f"{value:z.{decimals}f}"
