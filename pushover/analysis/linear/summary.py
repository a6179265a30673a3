"""Everything that `pushover linear` finds, as the plain values that `--json` prints."""

from functools import partial
from typing import Any

import numpy as np

from materials.damage import CRITERIA
from materials.units import GRAVITY
from pushover.analysis.construction import construction_of
from pushover.analysis.linear.floors import floor_centres
from pushover.analysis.linear.lateral import lateral_action, lateral_checks, period_faults
from pushover.analysis.linear.modal import chosen_modes, mass_fractions, modal_response
from pushover.analysis.linear.regularity import elevation_faults, plan_faults
from pushover.analysis.linear.strength import PierChecks
from pushover.analysis.prepared import Prepared
from pushover.codes import en1998_1
from pushover.codes.combination import are_independent, cqc, srss
from pushover.solver.modes import MASS_WANTED
from results.notes import sentence
from results.records.assessment import ULTIMATE

METHODS = ("lateral_force", "modal_cqc", "modal_srss")
_NO_RESERVE = 1e-6
_IDLE_MODE = 1e-3  # of the mass: such a mode's period does not count against SRSS


def linear_analysis(prepared: Prepared) -> dict[str, Any]:
    building, axes = prepared.building, prepared.axes
    centres = floor_centres(prepared)
    in_elevation, in_plan = elevation_faults(prepared), plan_faults(prepared, centres)
    construction, code_q, _ = construction_of(building)
    q = en1998_1.irregular_behaviour_factor(code_q) if in_elevation else code_q

    actions = [lateral_action(prepared, axis, q) for axis in axes]
    against = ["the building is irregular in elevation (4.3.3.2.1)"] * bool(in_elevation) + period_faults(
        prepared
    )
    methods = {"lateral_force": _method(prepared, lateral_checks(prepared, actions), against)}
    methods["lateral_force"]["directions"] = {
        axis.name: {
            "period_s": axis.period,
            "design_acceleration_ms2": action.design_acceleration,
            "correction": action.correction,
            "base_shear_kn": action.base_shear,
            "storey_forces_kn": action.storey_forces.tolist(),
            "storey_shears_kn": np.cumsum(action.storey_forces[::-1])[::-1].tolist(),
        }
        for axis, action in zip(axes, actions, strict=True)
    }

    modes = chosen_modes(prepared)
    periods, fractions = prepared.vibration.period[modes], mass_fractions(prepared)[modes]
    short = [
        f"the modes found carry only {100 * total:.0f} % of the mass along {axis.name} (4.3.3.3.1)"
        for axis, total in zip(axes, fractions.sum(axis=0), strict=True)
        if total < MASS_WANTED
    ]
    independent = all(are_independent(periods[its > _IDLE_MODE]) for its in fractions.T)
    close = [] if independent else ["two modes have periods within 10 % of each other (4.3.3.3.2)"]
    by_cqc = partial(cqc, periods=periods, damping_percent=building.site.damping_percent)
    for name, combine, faults in (("modal_cqc", by_cqc, short), ("modal_srss", srss, short + close)):
        response = modal_response(prepared, modes, q, actions, combine)
        methods[name] = _method(prepared, response.checks, faults)
        methods[name]["directions"] = {
            axis.name: {"base_shear_kn": float(shears[0]), "storey_shears_kn": shears.tolist()}
            for axis, shears in zip(axes, response.storey_shears, strict=True)
        }

    return {
        "construction": construction,
        "code_q": code_q,
        "q": q,
        "ag_ms2": prepared.spectra[ULTIMATE].ag,
        "mass_t": prepared.layout.mass_t,
        "modes": [
            {"mode": mode + 1, "period_s": period}
            | {f"mass_{axis.name.lower()}_percent": 100 * x for axis, x in zip(axes, its, strict=True)}
            for mode, period, its in zip(modes.tolist(), periods.tolist(), fractions.tolist(), strict=True)
        ],
        "centres": [floor._asdict() for floor in centres],
        "regularity": {
            "in_elevation": not in_elevation,
            "in_plan": not in_plan,
            "elevation_faults": in_elevation,
            "plan_faults": in_plan,
        },
        **methods,
        "wall_area": _wall_area(prepared, construction),
        "notes": [*map(sentence, prepared.notes), *_notes(prepared)],
        "warnings": [
            *map(sentence, prepared.warnings),
            *_spent_piers(methods["lateral_force"]["piers"]),
            *(
                f"{name} is not allowed: {why}."
                for name in METHODS
                for why in methods[name]["not_allowed_because"]
            ),
        ],
    }


def _method(prepared: Prepared, checks: PierChecks, faults: list[str]) -> dict[str, Any]:
    elements = [prepared.layout.elements[index] for index in prepared.frame.piers]
    alpha = float(checks.factor.min())
    return {
        "allowed": not faults,
        "not_allowed_because": faults,
        "passes": None if faults else alpha >= 1.0,
        "alpha": alpha,
        "ag_capacity_ms2": alpha * prepared.spectra[ULTIMATE].ag,
        "governing_pier": elements[checks.factor.argmin()].name,
        "piers": [
            {
                "pier": element.name,
                "wall": element.wall,
                "storey": prepared.layout.storeys[element.storey].name,
                "axial_kn": axial,
                "shear_kn": shear,
                "moment_knm": moment,
                "demand_over_strength": ratio,
                "criterion": CRITERIA[criterion],
                "alpha": factor,
            }
            for element, ratio, factor, criterion, axial, shear, moment in zip(
                elements, *(column.tolist() for column in checks), strict=True
            )
        ],
    }


def _wall_area(prepared: Prepared, construction: str) -> dict[str, Any] | None:
    """The check of table 9.3, in the storey with least wall. None unless every storey has a floor."""
    storeys, spectrum = prepared.layout.storeys, prepared.spectra[ULTIMATE]
    if not all(storey.floor_area_m2 > 0 for storey in storeys):
        return None
    ag_soil = spectrum.ag * spectrum.soil / GRAVITY
    least = en1998_1.least_wall_percent(construction, len(storeys), ag_soil)
    x = min(100 * storey.wall_area_x_m2 / storey.floor_area_m2 for storey in storeys)
    y = min(100 * storey.wall_area_y_m2 / storey.floor_area_m2 for storey in storeys)
    return {
        "ag_soil_g": ag_soil,
        "required_percent": least,
        "x_percent": x,
        "y_percent": y,
        "passes": least is not None and min(x, y) >= least,
    }


def _spent_piers(piers: list[dict[str, Any]]) -> list[str]:
    names = [pier["pier"] for pier in piers if pier["alpha"] < _NO_RESERVE]
    if not names:
        return []
    return [
        f'Gravity alone brings "{names[0]}"{f" and {len(names) - 1} more" * (len(names) > 1)} to full '
        "strength, so a linear method allows no earthquake at all. The pushover lets such piers yield."
    ]


def _notes(prepared: Prepared) -> list[str]:
    notes = [
        "Only the piers are checked, and no force is redistributed: the first to reach its strength governs."
    ]
    if prepared.building.analysis.p_delta:
        notes.append("The linear methods are first-order, and ignore p_delta.")
    if len(prepared.axes) == 1 and len(prepared.layout.planes) > 1:
        notes.append(
            f"Only {prepared.axes[0].name} is analysed, as [analysis] asks, with nothing from across it."
        )
    return notes
