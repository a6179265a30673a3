"""The Hungarian equivalent static method, for a list of storeys."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cases.errors import InputError
from cases.schema.hand.static import StaticCase
from materials.units import GRAVITY, MPA
from pushover.codes import hsm
from pushover.codes.en1998_1 import height_shares
from pushover.hand import periods
from results.notes import Note, note
from results.records.building import Floats


@dataclass(frozen=True)
class StaticResult:
    """Fields are the keys that `--json` prints. Lists run from the lowest storey up."""

    name: str
    kg: float
    ks: float
    kt: float
    q: float
    zone: int
    period_s: float | None
    period_method: str
    periods_s: dict[str, float]  # by every method that the input allows
    empirical_periods_s: dict[str, tuple[float, float]]
    stiffnesses_kn_m: list[float]
    single_mass_periods_s: list[float]
    beta: float
    weight_kn: float
    base_shear_kn: float  # every storey is designed for it
    levels_m: list[float]
    storey_forces_kn: list[float]
    vertical_ratio: float
    vertical_kn_m2: float | None
    wind_kn: float | None
    governs: str | None  # "earthquake" or "wind"
    detailing: tuple[str, ...]
    notes: list[Note]
    warnings: list[Note]


class FrameValues(NamedTuple):
    """Values from a building's equivalent frame, used in place of those that its storeys would give."""

    flexibility: Floats  # m/kN
    period: float
    weight: float  # with the walls that move with the ground


def equivalent_static(case: StaticCase, frame: FrameValues | None = None) -> StaticResult:
    """The base shear and the storey forces, with the period and the factors that led to them."""
    kg, ks, kt, q = _factors(case)
    weights = np.array([storey.weight_kn for storey in case.storeys])
    levels = np.cumsum([storey.height_m for storey in case.storeys])
    masses, notes = weights / GRAVITY, list[Note]()
    own_flexibility = np.array(
        [1.0 / storey.stiffness_kn_m for storey in case.storeys if storey.stiffness_kn_m]
    )
    flexibility = frame.flexibility if frame else _flexibility(case, levels, own_flexibility, notes)
    weight = frame.weight if frame else float(weights.sum())
    calculated: dict[str, float] = {}
    if flexibility is not None:
        own_flexibility = np.diag(flexibility)
        calculated["dunkerley"] = periods.dunkerley_period(masses, own_flexibility)
        calculated["rayleigh"] = periods.rayleigh_period(masses, flexibility)
        calculated["exact"] = frame.period if frame else periods.exact_period(masses, flexibility)
    empirical = {kind: hsm.empirical_periods(len(weights), kind) for kind in hsm.STOREYS_PER_SECOND}
    method, period = _chosen_period(case, calculated, empirical, notes)

    beta = hsm.dynamic_factor(period) if period else case.beta or hsm.MOST_BETA
    if beta / q < hsm.LEAST_SHEAR:
        notes.append(note("static-least-force"))
    shear = hsm.shear_ratio(beta, kg * ks * kt, q) * weight
    vertical = hsm.vertical_ratio(kg * ks * kt)
    zone = hsm.zone_of(kg)
    warnings = _scope_warnings(case, float(levels[-1]), zone, notes)
    return StaticResult(
        name=case.name,
        kg=kg,
        ks=ks,
        kt=kt,
        q=q,
        zone=zone,
        period_s=period,
        period_method=method,
        periods_s=calculated,
        empirical_periods_s=empirical,
        stiffnesses_kn_m=(1.0 / own_flexibility).tolist(),
        single_mass_periods_s=periods.single_mass_periods(masses, own_flexibility).tolist()
        if len(own_flexibility)
        else [],
        beta=beta,
        weight_kn=weight,
        base_shear_kn=shear,
        levels_m=levels.tolist(),
        storey_forces_kn=(shear * height_shares(masses, levels)).tolist(),
        vertical_ratio=vertical,
        vertical_kn_m2=vertical * case.roof_load_kn_m2 if case.roof_load_kn_m2 else None,
        wind_kn=case.wind_kn,
        governs=None if case.wind_kn is None else "wind" if case.wind_kn > shear else "earthquake",
        detailing=hsm.DETAILING,
        notes=notes,
        warnings=warnings,
    )


def _factors(case: StaticCase) -> tuple[float, float, float, float]:
    """The factors kg, ks, kt and q, each from the one key that the case gives for it."""
    if case.ag_g:
        kg = hsm.KG_OVER_PEAK * case.ag_g
    else:
        kg = case.kg or hsm.KG_BY_ZONE[case.zone or hsm.county_zone(case.county or "")]
    return (
        kg,
        case.ks or hsm.KS_BY_CATEGORY[case.importance_category or 0],
        case.kt or hsm.KT_BY_SOIL[case.soil or ""],
        case.q or hsm.Q_BY_MATERIAL[case.material or ""],
    )


def _flexibility(
    case: StaticCase, levels: Floats, own_flexibility: Floats, notes: list[Note]
) -> Floats | None:
    if wall := case.cantilever:
        shear_modulus = (wall.g_mpa or wall.e_mpa / 2.6) * MPA
        return periods.cantilever_flexibility(
            levels, wall.e_mpa * MPA * wall.inertia_m4, shear_modulus * wall.area_m2 / wall.shear_factor
        )
    if frame := case.frame:
        modulus = frame.e_mpa * MPA
        storeys = periods.portal_storey_flexibility(
            np.diff(levels, prepend=0.0),
            frame.span_m,
            modulus * frame.column_inertia_m4,
            modulus * frame.beam_inertia_m4,
        )
        return periods.shear_building_flexibility(np.cumsum(storeys))
    if not len(own_flexibility):
        return None
    if (np.diff(own_flexibility) <= 0.0).any():
        number = int((np.diff(own_flexibility) <= 0.0).argmax()) + 2
        stiffness = 1.0 / own_flexibility[number - 1]
        raise InputError(
            f"stiffness_kn_m is {stiffness:g}, no less than that of the storey below. It is a "
            "force at this level over the displacement from the ground, so it falls with height: for "
            "storey stiffnesses k1, k2, ... give 1/(1/k1 + 1/k2 + ...)",
            f"storey {number}",
        )
    if len(own_flexibility) > 1:
        notes.append(note("static-shear-building"))
    return periods.shear_building_flexibility(own_flexibility)


def _chosen_period(
    case: StaticCase,
    calculated: dict[str, float],
    empirical: dict[str, tuple[float, float]],
    notes: list[Note],
) -> tuple[str, float | None]:
    """The name of the method whose period is used, and that period if there is one."""
    if case.period_s:
        return "given", case.period_s
    if case.beta:
        return "none", None
    if case.period is None and not calculated:
        notes.append(note("static-no-period"))
        return "none", None
    method = case.period or "dunkerley"
    if method in empirical:
        notes.append(note("static-empirical-period"))
        return method, empirical[method][0]
    if not calculated:
        raise InputError(f'"{method}" needs stiffness_kn_m on each storey, [cantilever] or [frame]', "period")
    gain = hsm.dynamic_factor(calculated["exact"]) / hsm.dynamic_factor(calculated[method]) - 1.0
    if gain > 0.005:
        notes.append(note("static-period-too-long", method=method.title(), gain_percent=100 * gain))
    return method, calculated[method]


def _scope_warnings(case: StaticCase, height: float, zone: int, notes: list[Note]) -> list[Note]:
    storeys, warnings, unchecked = len(case.storeys), [], []
    if storeys > hsm.MOST_STOREYS:
        warnings.append(note("static-too-many-storeys", limit=hsm.MOST_STOREYS, storeys=storeys))
    if case.regular is None:
        unchecked.append(note("static-needs-regular"))
    elif not case.regular:
        warnings.append(note("static-irregular"))
    if case.plan_m is None:
        unchecked.append(note("static-needs-plan"))
    elif height > hsm.MOST_SLENDERNESS * min(case.plan_m):
        warnings.append(note("static-too-slender", slenderness=height / min(case.plan_m)))
    if case.plan_m is None or case.eccentricity_m is None:
        unchecked.append(note("static-needs-eccentricity"))
    else:
        warnings += [
            note("static-too-eccentric", axis=axis, eccentricity_percent=100 * abs(offset) / size)
            for axis, offset, size in zip("XY", case.eccentricity_m, case.plan_m, strict=True)
            if abs(offset) > hsm.MOST_ECCENTRICITY * size
        ]
    if unchecked:
        notes.append(note("static-scope-unchecked", rules=unchecked))
    if zone == 4 and storeys > 5 and case.material in (None, "masonry"):
        warnings.append(note("static-masonry-too-tall"))
    if zone >= 3 and case.plan_shape in ("L", "T", "other"):
        warnings.append(note("static-needs-joint", zone=zone))
    return warnings
