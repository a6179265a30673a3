"""Faults of a building's site, options and materials that no single value shows."""

from collections.abc import Collection, Iterable
from typing import Any

from cases.errors import InputError
from cases.schema.building import (
    AnalysisOptions,
    AssessmentOptions,
    Building,
    FloorType,
    MasonrySpec,
    RcSection,
    Site,
    Table,
    WallType,
)
from cases.schema.properties import mean_masonry
from cases.wording import shown, suggestion
from materials.masonry import CONFIDENCE_FACTORS
from materials.units import GRAVITY, MM, MPA

ACCELERATIONS = ("ag_ms2", "ag_g", "hungarian_zone")
DAMAGE_ACCELERATIONS = ("ag_damage_ms2", "ag_damage_g")
DAMAGE_OVER_ULTIMATE = (0.08, 3.0)  # beyond these, one of the two is in the other's unit

_ANY_FLOOR = ("kind", "load_kn_m2", "anchorage_kn_m")
_JOISTS = ("joist_width_m", "joist_depth_m", "joist_spacing_m")
# By a floor's kind: the keys that it needs, then those that it may have.
FLOOR_KEYS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "rigid": ((), ()),
    "membrane": (("shear_stiffness_kn_m",), ()),
    "timber": ((*_JOISTS, "boards_m"), ("timber", "shear_stiffness_kn_m")),
    "joist-and-block": (("concrete", *_JOISTS), ("topping_m", "shear_stiffness_kn_m")),
}
_DEFAULTS = {
    table: {key: field.default for key, field in table.model_fields.items()}
    for table in (Site, AssessmentOptions, MasonrySpec, FloorType)
}


def keys_foreign_to(kind: str) -> list[str]:
    """The keys of a floor type that this kind of floor has no use for."""
    needed, optional = FLOOR_KEYS[kind]
    return [key for key in _DEFAULTS[FloorType] if key not in (*_ANY_FLOOR, *needed, *optional)]


def check_definitions(building: Building) -> None:
    """Check everything but the storeys, walls and floors themselves."""
    check_site(building.site)
    check_analysis(building.analysis)
    check_assessment(building.assessment, any(spec.catalogue for spec in building.masonry.values()))
    for name, spec in building.masonry.items():
        _check_masonry(spec, f"masonry {shown(name)}")
    for name, section in building.rc_sections.items():
        _check_section(section, f"rc section {shown(name)}")
    for name, wall_type in building.wall_types.items():
        _check_wall_type(wall_type, building, f"wall type {shown(name)}")
    for name, floor_type in building.floor_types.items():
        _check_floor_type(floor_type, f"floor type {shown(name)}")


def check_reference(key: str, name: str, defined: Collection[str], table: str, place: str) -> None:
    if name not in defined:
        raise InputError(
            f"{key} = {shown(name)} is not defined in {table}; {suggestion(name, defined)}", place
        )


def _given(table: Table, keys: Iterable[str]) -> list[str]:
    defaults: dict[str, Any] = _DEFAULTS[type(table)]  # type: ignore[index]
    return [key for key in keys if getattr(table, key) != defaults[key]]


def _refuse_idle(table: Table, keys: Iterable[str], reason: str, place: str) -> None:
    for key in _given(table, keys):
        raise InputError(f"{key} = {shown(getattr(table, key))} has no effect {reason}", place)


def check_analysis(options: AnalysisOptions) -> None:
    if options.piers == "macroelement" and options.strengths == "gravity":
        raise InputError(
            'strengths = "gravity" needs piers = "beam": a pier that lifts always follows its axial force',
            "analysis",
        )


def check_site(site: Site) -> None:
    given = _given(site, ACCELERATIONS)
    if len(given) != 1:
        found = f"has {' and '.join(given)}" if given else "has no ground acceleration"
        raise InputError(f"{found}; give one of {', '.join(ACCELERATIONS)}", "site")
    if len(_given(site, DAMAGE_ACCELERATIONS)) > 1:
        raise InputError("has ag_damage_ms2 and ag_damage_g; give one of them", "site")
    ultimate = site.ag_ms2 or GRAVITY * (site.ag_g or 0)
    damage = site.ag_damage_ms2 or GRAVITY * (site.ag_damage_g or 0)
    if ultimate and damage and not DAMAGE_OVER_ULTIMATE[0] <= damage / ultimate <= DAMAGE_OVER_ULTIMATE[1]:
        raise InputError(
            f"{_given(site, DAMAGE_ACCELERATIONS)[0]} gives {damage:.3g} m/s2 and {given[0]} gives "
            f"{ultimate:.3g} m/s2, where the first is usually half the second; check the unit of each",
            "site",
        )
    for pair in (("f0", "tc_star_s"), ("f0_damage", "tc_star_damage_s")):
        if len(_given(site, pair)) == 1:
            raise InputError(f"the NTC spectrum needs both {pair[0]} and {pair[1]}", "site")
    if site.f0 is None:
        _refuse_idle(site, ("f0_damage",), "without f0 and tc_star_s (the NTC spectrum)", "site")
    else:
        _refuse_idle(site, ("spectrum_type",), "on the NTC spectrum, which f0 selects", "site")
    if site.hungarian_zone and (site.f0 or site.spectrum_type != 1):
        raise InputError("hungarian_zone goes with the type 1 spectrum; for another, give ag_g", "site")


def check_assessment(options: AssessmentOptions, catalogued: bool = False) -> None:
    level, factor = options.knowledge_level, options.confidence_factor
    if level and factor and factor != CONFIDENCE_FACTORS[level] and not catalogued:
        _refuse_idle(
            options, ("knowledge_level",), "beside confidence_factor; give one of them", "assessment"
        )
    bilinear = options.bilinear or ("annex-b" if options.rules == "ec8" else "secant")
    idle = "secant_fraction" if bilinear == "annex-b" else "iterate_annex_b"
    if getattr(options, idle):
        _refuse_idle(options, (idle,), f'with bilinear = "{bilinear}", which holds here', "assessment")
    if (options.damage_capacity or ("peak-or-drift" if options.rules == "ntc2008" else "yield")) == "yield":
        _refuse_idle(
            options, ("damage_drift_percent",), 'without damage_capacity = "peak-or-drift"', "assessment"
        )


def check_masonry_source(spec: MasonrySpec, place: str) -> None:
    """Check that `mean_masonry` can work with this table."""
    if spec.catalogue is not None:
        _refuse_idle(spec, ("mortar_mpa",), "beside catalogue; give one of them", place)
    if spec.mortar_mpa is None:
        _refuse_idle(spec, ("unit_group",), "without mortar_mpa", place)
    elif spec.fb_mpa is None:
        raise InputError("mortar_mpa needs fb_mpa, the strength of the units", place)
    if spec.catalogue is None and spec.mortar_mpa is None:
        for key in ("fm_mpa", "e_mpa"):
            if getattr(spec, key) is None:
                raise InputError(f"{key} is missing; give it, or fb_mpa with mortar_mpa, or catalogue", place)


def _check_masonry(spec: MasonrySpec, place: str) -> None:
    check_masonry_source(spec, place)
    masonry = mean_masonry(spec)
    if masonry.tau0 is None and masonry.fv0 is None:
        raise InputError(
            "has no shear strength, so shear would go unchecked; "
            "give tau0_mpa (diagonal cracking), fv0_mpa (sliding) or both",
            place,
        )
    if masonry.stepped_cracking and masonry.fv0 is None:
        raise InputError("stepped_cracking needs fv0_mpa", place)
    if masonry.fv0 is None or masonry.fb is None:
        _refuse_idle(spec, ("sliding_cap",), "without both fv0_mpa and fb_mpa", place)
    for key, small, limit, large in (
        ("g_mpa", masonry.g, "e_mpa", masonry.e),
        ("tau0_mpa", masonry.tau0, "fm_mpa", masonry.fm),
        ("fv0_mpa", masonry.fv0, "fm_mpa", masonry.fm),
    ):
        if small is not None and small > large:
            cause = f"{key} = {small / MPA:g} must be less than {limit} = {large / MPA:g}; check both"
            raise InputError(cause, place)


def _check_section(section: RcSection, place: str) -> None:
    stirrup = section.stirrups.diameter_mm if section.stirrups else 0.0
    needed = 2 * (section.cover_m + (stirrup + section.bars.diameter_mm) * MM)
    if section.depth_m <= needed:
        cause = f"depth_m = {section.depth_m:g} leaves no room: the cover and the bars take {needed:.3g} m"
        raise InputError(cause, place)


def _check_wall_type(wall_type: WallType, building: Building, place: str) -> None:
    check_reference("masonry", wall_type.masonry, building.masonry, "[masonry]", place)
    if wall_type.ring_beam is not None:
        check_reference("ring_beam", wall_type.ring_beam, building.rc_sections, "[rc_sections]", place)
    if wall_type.tie_columns is not None:
        section = wall_type.tie_columns.section
        check_reference("tie_columns.section", section, building.rc_sections, "[rc_sections]", place)
    spec = building.masonry[wall_type.masonry]
    if wall_type.weight_kn_m2 is None and spec.weight_kn_m3 is None and spec.catalogue is None:
        cause = (
            f"has no weight; give weight_kn_m2 here, or weight_kn_m3 in masonry {shown(wall_type.masonry)}"
        )
        raise InputError(cause, place)


def _check_floor_type(floor: FloorType, place: str) -> None:
    reason = f'on a floor of kind "{floor.kind}"; remove it, or choose another kind'
    _refuse_idle(floor, keys_foreign_to(floor.kind), reason, place)
    if missing := [key for key in FLOOR_KEYS[floor.kind][0] if not getattr(floor, key)]:
        other = '; or give another kind, such as "rigid"' if floor.kind == "membrane" else ""
        raise InputError(f'a floor of kind "{floor.kind}" needs {", ".join(missing)}{other}', place)
    if floor.kind == "joist-and-block" and not (floor.topping_m or floor.shear_stiffness_kn_m):
        raise InputError("a joist-and-block floor needs topping_m or shear_stiffness_kn_m", place)
    if (floor.joist_width_m or 0) > (floor.joist_spacing_m or 0):
        cause = f"joist_width_m = {floor.joist_width_m:g} is more than joist_spacing_m"
        raise InputError(cause, place)
