"""How the frames of a one-storey hall share the seismic force, under six assumptions about its roof.

Each frame is a spring with a mass. One more degree of freedom turns the plan, as the two eaves slide
along the hall in opposite senses: the side walls resist that. A bay of roof shears by the difference
between its two frames' sway and that turn.
"""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from cases.schema.hand.hall import HallCase, Sheeting
from materials.units import MM
from pushover.codes.combination import cqc
from pushover.codes.en1998_1 import lateral_force_period_limit, oscillator_period
from pushover.codes.site import site_design_acceleration, site_spectra
from pushover.hand import braces
from results.notes import Note, note
from results.records.assessment import ULTIMATE
from results.records.building import Floats

MOST_ELASTIC_Q = 2.0  # EN 1998-1 table 6.1, low-dissipative steel


class SheetingBay(NamedTuple):
    """One bay of sheeting: its stiffness and the rods that match it, alone and with an end bay's bracing."""

    stiffness_kn_m: float
    rod_mm: float | None  # unknown for a wall without its height
    end_bay_stiffness_kn_m: float
    end_bay_rod_mm: float | None


@dataclass(frozen=True)
class FrameForces:
    """The forces under one assumption about the roof. Fields are the keys that `--json` prints."""

    frame_forces_kn: list[float]  # each frame's worst, with the eccentricity either way
    centric_forces_kn: list[float]  # without accidental eccentricity
    base_shear_kn: float
    periods_s: list[float]  # of the mode with most mass; of each frame where they are independent
    panels: dict[str, SheetingBay] = field(default_factory=dict)


@dataclass(frozen=True)
class HallResult:
    assumptions: dict[str, FrameForces]
    notes: list[Note]
    warnings: list[Note]


def hall_forces(case: HallCase) -> HallResult:
    """The frames' forces under each assumption that the case has the inputs for."""
    found = {"simplified": _simplified(case), "rigid": _modal(case, None, 0.0)}
    notes = []
    if case.bracing.wall_rod_mm:
        found["rigid_braced"] = _modal(case, None, float(_bays(case, _wall_panel(case, None)).sum()))
    else:
        notes.append(note("hall-without-wall-rods"))
    found["independent"] = _independent(case)
    for name, sheeting in (("stressed_skin", case.stressed_skin), ("measured", case.measured)):
        if sheeting is None:
            notes.append(note("hall-without-sheeting", table=name))
            continue
        roof, wall = _roof_panel(case, sheeting), _wall_panel(case, sheeting)
        forces = _modal(case, _bays(case, roof), float(_bays(case, wall).sum()))
        found[name] = replace(forces, panels={"roof": roof, "wall": wall})
    notes.append(note("hall-advice"))
    return HallResult(found, notes, _scope_warnings(case, found["simplified"].periods_s[0]))


def _masses(case: HallCase) -> Floats:
    return np.array(case.frame_masses_kg) / 1000.0


def _positions(case: HallCase) -> Floats:
    """Each frame's distance from the middle of the hall, which is their centre of stiffness."""
    count = len(case.frame_masses_kg)
    return (np.arange(count) - (count - 1) / 2.0) * case.spacing_m


def _eccentricity(case: HallCase) -> float:
    return case.eccentricity_percent / 100.0 * float(np.ptp(_positions(case)))


def _simplified(case: HallCase) -> FrameForces:
    """The lateral force method: equal shares of the base shear, plus the torsion of a rigid roof."""
    masses, x = _masses(case), _positions(case)
    mass = float(masses.sum())
    period = oscillator_period(mass, len(x) * case.frame_stiffness_kn_m)
    force = mass * site_design_acceleration(case.site, period, case.q)
    per_metre = force * x / (x @ x)
    centric = force / len(x) + per_metre * (masses @ x) / mass
    worst = np.abs(centric) + np.abs(per_metre) * _eccentricity(case)
    return FrameForces(worst.tolist(), np.abs(centric).tolist(), force, [period])


def _independent(case: HallCase) -> FrameForces:
    masses = _masses(case).tolist()
    periods = [oscillator_period(mass, case.frame_stiffness_kn_m) for mass in masses]
    forces = [
        mass * site_design_acceleration(case.site, period, case.q)
        for mass, period in zip(masses, periods, strict=True)
    ]
    return FrameForces(forces, forces, sum(forces), periods)


def _modal(case: HallCase, roof_bays: Floats | None, side_wall: float) -> FrameForces:
    """Modes combined by CQC, with static accidental torsion. Without `roof_bays` the roof is rigid."""
    masses, x, spring = _masses(case), _positions(case), case.frame_stiffness_kn_m
    count = len(x)
    stiffness = np.diag([*[spring] * count, 2.0 * side_wall * (case.span_m / 2.0) ** 2])
    inertia = np.append(masses, masses.sum() * case.span_m**2 / 12.0)
    if roof_bays is None:
        dofs = np.column_stack([np.append(np.ones(count), 0.0), np.append(x, 1.0)])
    else:
        dofs = np.eye(count + 1)
        shearing = np.column_stack([np.diff(np.eye(count), axis=0), np.full(count - 1, -case.spacing_m)])
        stiffness += shearing.T @ (roof_bays[:, None] * shearing)
    squares, shapes = eigh(dofs.T @ stiffness @ dofs, dofs.T @ (inertia[:, None] * dofs))
    sway = (dofs @ shapes)[:count].T
    periods = math.tau / np.sqrt(squares)
    participation = sway @ masses
    accelerations = np.array([site_design_acceleration(case.site, period, case.q) for period in periods])
    forces = spring * sway * (participation * accelerations / squares)[:, None]
    centric = cqc(forces, periods, case.site.damping_percent)
    base_shear = float(cqc(forces.sum(axis=1), periods, case.site.damping_percent))

    arm = x - masses @ x / masses.sum()
    tilt = base_shear * _eccentricity(case) * masses * arm / (masses @ arm**2)
    torsion = spring * sway.T @ (sway @ tilt / squares)
    period = float(periods[np.abs(participation).argmax()])
    return FrameForces((centric + np.abs(torsion)).tolist(), centric.tolist(), base_shear, [period])


def _panel(stiffness: float | None, rod_mm: float | None, brace_mm: float | None, unit: float) -> SheetingBay:
    """A bay whose sheeting is given as a `stiffness` or as rods, and whose bracing is rods of `brace_mm`.

    `unit` is the bay's stiffness with rods 1 m thick, or 0 where its size is unknown.
    """
    sheeting = stiffness or unit * ((rod_mm or 0.0) * MM) ** 2
    braced = sheeting + unit * ((brace_mm or 0.0) * MM) ** 2
    rod, end_rod = (braces.equivalent_diameter(k, unit) / MM if unit else None for k in (sheeting, braced))
    return SheetingBay(sheeting, rod, braced, end_rod)


def _roof_panel(case: HallCase, sheeting: Sheeting) -> SheetingBay:
    unit = braces.roof_bay_stiffness(1.0, case.span_m, case.spacing_m, case.pitch_deg)
    return _panel(sheeting.roof_kn_m, sheeting.roof_rod_mm, case.bracing.roof_rod_mm, unit)


def _wall_panel(case: HallCase, sheeting: Sheeting | None) -> SheetingBay:
    unit = braces.cross_stiffness(1.0, case.spacing_m, case.eaves_m) if case.eaves_m else 0.0
    stiffness, rod_mm = (sheeting.wall_kn_m, sheeting.wall_rod_mm) if sheeting else (None, None)
    return _panel(stiffness, rod_mm, case.bracing.wall_rod_mm, unit)


def _bays(case: HallCase, panel: SheetingBay) -> Floats:
    """The stiffness of each bay along the hall. The two end bays are braced."""
    bays = np.full(len(case.frame_masses_kg) - 1, panel.stiffness_kn_m)
    bays[[0, -1]] = panel.end_bay_stiffness_kn_m
    return bays


def _scope_warnings(case: HallCase, period: float) -> list[Note]:
    warnings = []
    limit = lateral_force_period_limit(site_spectra(case.site)[ULTIMATE])
    if period > limit:
        warnings.append(note("hall-period-too-long", limit_s=limit, period_s=period))
    if case.q > MOST_ELASTIC_Q:
        warnings.append(note("hall-must-dissipate", q=case.q, limit=MOST_ELASTIC_Q))
    return warnings
