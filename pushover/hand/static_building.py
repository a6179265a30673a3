"""The equivalent static method for a building file: its frame gives the storeys, the period and the scope."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from cases.errors import InputError
from cases.examples.catalogue import examples
from cases.reading import read_variant
from cases.schema.hand.static import FACTOR_KEYS, StaticCase, StaticStorey
from materials.units import GRAVITY
from pushover.analysis import Prepared, prepare
from pushover.analysis.linear.floors import X, Y, floor_centres, floor_flexibility, levels
from pushover.analysis.linear.regularity import elevation_faults, recess_faults
from pushover.analysis.patterns import plan_widths
from pushover.codes.site import reference_acceleration
from pushover.hand.static import FrameValues, StaticResult, equivalent_static
from results.notes import Note, as_note, note

# Our reading of the method's three soils in the Eurocode's five.
SOIL_BY_GROUND = {"A": "rock", "B": "dry", "C": "dry", "D": "submerged", "E": "submerged"}


def static_of_building(case: StaticCase, folder: Path) -> StaticResult:
    """Apply the method to the building that the case names, by a path that starts from `folder`.

    A value that the case gives overrides the one that follows from the building.
    """
    source = folder / str(case.building)
    variant, reading_notes = read_variant(
        str(case.building) if case.building in examples() and not source.exists() else source
    )
    notes = list(map(as_note, reading_notes))
    try:
        prepared = prepare(variant.model())
    except InputError as error:
        raise variant.located(error) from None
    stiffest = min(prepared.axes, key=lambda axis: axis.period)
    floors, flexibility = floor_flexibility(prepared, stiffest)
    heights = np.diff(levels(prepared)[floors], prepend=0.0).tolist()
    storeys = tuple(
        StaticStorey.model_construct(height_m=height, weight_kn=GRAVITY * prepared.layout.storeys[k].mass_t)
        for k, height in zip(floors, heights, strict=True)
    )
    values = {"name": prepared.building.name, "period": "exact", **_scope(prepared)}
    values |= _factors(case, prepared, notes) | {key: getattr(case, key) for key in case.model_fields_set}
    frame = FrameValues(flexibility, stiffest.period, prepared.layout.weight_kn)
    result = equivalent_static(case.model_copy(update=values | {"storeys": storeys}), frame)
    notes += [*prepared.notes, note("static-stiffest-axis", axis=stiffest.name)]
    notes += [note("static-irregular-elevation", fault=each) for each in elevation_faults(prepared)]
    return replace(result, notes=notes + result.notes, warnings=[*prepared.warnings, *result.warnings])


def _factors(case: StaticCase, prepared: Prepared, notes: list[Note]) -> dict[str, Any]:
    """The keys for the factors that the case leaves out, filled in from the building's site."""
    site = prepared.building.site
    ag_g = reference_acceleration(site) / GRAVITY
    defaults: dict[str, tuple[str, Any, Note]] = {
        "kg": ("ag_g", ag_g, note("static-kg-from-site", ag_g=ag_g)),
        "ks": ("ks", site.importance, note("static-ks-from-importance")),
        "kt": ("soil", SOIL_BY_GROUND[site.ground], note("static-kt-from-ground", ground=site.ground)),
        "q": ("material", "masonry", note("static-q-of-masonry")),
    }
    used = [defaults[name] for name, keys in FACTOR_KEYS.items() if not case.model_fields_set & set(keys)]
    if used:
        notes.append(note("static-factors-from-building", factors=[reason for _, _, reason in used]))
    return {key: value for key, value, _ in used}


def _scope(prepared: Prepared) -> dict[str, Any]:
    scope: dict[str, Any] = {
        "regular": not elevation_faults(prepared),
        "plan_shape": "other" if recess_faults(prepared) else "rectangle",
    }
    offsets = [
        np.subtract(floor.stiffness_centre_m, floor.mass_centre_m)
        for floor in floor_centres(prepared)
        if floor.stiffness_centre_m
    ]
    if offsets:
        scope["plan_m"] = tuple(float(plan_widths(prepared.frame, along)[0]) for along in (X, Y))
        scope["eccentricity_m"] = tuple(np.abs(offsets).max(axis=0).tolist())
    return scope
