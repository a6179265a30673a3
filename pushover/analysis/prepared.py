"""What is worked out once for a building, and shared by all its analyses."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import SuperLU

from cases.model import Model
from cases.schema.building import Building
from cases.schema.properties import confidence_factor
from macroelements.floor import TIMBER_SHEAR_STIFFNESS
from pushover.analysis.axes import PushAxis, push_axes
from pushover.analysis.gravity import gravity_warnings, under_gravity
from pushover.codes.rule_sets import RuleSet, rule_set
from pushover.codes.site import site_spectra
from pushover.frame.build import Discretisation, build_frame
from pushover.frame.frame import ACROSS, ALONG, UPWARDS, Frame
from pushover.interop.tremuri.build import imported_frame
from pushover.solver.modes import Vibration, vibration
from pushover.solver.sparse.pattern import symmetric_lu
from pushover.solver.static.push import GravityState, elastic_stiffness
from results.notes import Note, note
from results.records.assessment import ULTIMATE
from results.records.building import Modes
from results.records.frame import FrameLayout
from results.records.spectrum import Spectrum

STORED_MODES = 6  # and beyond those, the two with most mass in each direction


@dataclass(frozen=True)
class Prepared:
    building: Model
    rules: RuleSet
    spectra: dict[str, Spectrum]  # by limit state
    frame: Frame
    discretisation: Discretisation | None  # None for a frame that was not cut from walls
    gravity_state: GravityState
    elastic: SuperLU  # the factors of the first-order elastic stiffness
    vibration: Vibration  # its participations are in X and Y
    modes: Modes
    axes: tuple[PushAxis, ...]
    notes: tuple[Note, ...]
    warnings: tuple[Note, ...]

    @property
    def layout(self) -> FrameLayout:
        return self.frame.layout


def _assumptions(building: Building) -> list[Note]:
    options, notes = building.assessment, []
    own_factors = all(spec.confidence_factor for spec in building.masonry.values())
    if options.confidence_factor is None and options.knowledge_level is None and not own_factors:
        notes.append(note("default-confidence-factor", factor=confidence_factor(options)))
    for name in dict.fromkeys(floor.type for floor in building.floors):
        spec = building.floor_types[name]
        if spec.kind == "timber" and spec.shear_stiffness_kn_m is None:
            notes.append(
                note("default-timber-stiffness", floor_type=name, stiffness_kn_m=TIMBER_SHEAR_STIFFNESS)
            )
    return notes


def _leading_modes(frame: Frame, found: Vibration) -> Modes:
    fractions = found.participation**2 / frame.inertia.mass.sum()
    heaviest = np.argsort(-fractions, axis=0)[:2]
    chosen = np.union1d(np.arange(min(STORED_MODES, len(fractions))), heaviest.ravel())
    movement = frame.node_movement(found.shapes[:, chosen].T)
    size = np.linalg.norm(movement[:, :, [ALONG, UPWARDS, ACROSS]], axis=2).max(axis=1)
    return Modes(found.period[chosen], fractions[chosen], movement / size[:, None, None])


def prepare_frame(building: Model, frame: Frame, discretisation: Discretisation | None = None) -> Prepared:
    """Gravity and the modes. Of the model, this reads only the site, the rules and the analysis options."""
    spectra, inertia = site_spectra(building.site), frame.inertia
    gravity_state = under_gravity(frame, p_delta=building.analysis.p_delta)
    stiffness = elastic_stiffness(frame.structure)
    elastic, mass = symmetric_lu(stiffness), inertia.matrix()
    ground = np.column_stack([inertia.load(inertia.mass, direction) for direction in np.eye(2)])
    found = vibration(stiffness, elastic, mass, ground, float(inertia.mass.sum()))
    axes, notes, warnings = push_axes(building.analysis, frame, elastic, found, spectra[ULTIMATE])
    return Prepared(
        building=building,
        rules=rule_set(building.assessment),
        spectra=spectra,
        frame=frame,
        discretisation=discretisation,
        gravity_state=gravity_state,
        elastic=elastic,
        vibration=found,
        modes=_leading_modes(frame, found),
        axes=axes,
        notes=(*(_assumptions(discretisation.plan.building) if discretisation else ()), *frame.notes, *notes),
        warnings=(*frame.warnings, *gravity_warnings(frame, gravity_state), *warnings),
    )


def prepare(building: Model) -> Prepared:
    """Cut the building into its frame, or take an imported one, and find its gravity state and its modes."""
    rules = rule_set(building.assessment)
    if isinstance(building, Building):
        return prepare_frame(building, *build_frame(building, rules))
    return prepare_frame(building, imported_frame(building, rules))
