"""The axes along which a building is pushed: the mass, the mode and the floors' behaviour along each."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import SuperLU

from cases.errors import InputError
from cases.schema.building import AnalysisOptions
from pushover.codes.en1998_1 import elastic_acceleration
from pushover.frame.frame import Frame
from pushover.frame.loads.sag import BRACING_SINE
from pushover.geometry.plan import PARALLEL
from pushover.solver.modes import EQUAL_PERIODS, MASS_WANTED, Vibration
from results.notes import Note, note
from results.records.spectrum import Spectrum

DOMINANT_MASS = 0.6  # a mode with less gives way to the SRSS of the modes
RIGID_SPREAD = 0.1  # between the walls of a floor that counts as rigid
SAG_LIMIT = 2.0  # over the walls' own deflection


@dataclass(frozen=True)
class PushAxis:
    """One axis of the push. The arrays but `direction` have a value for each of the frame's mass points."""

    name: str  # "X" or "Y"
    direction: np.ndarray
    mass: np.ndarray  # of each point, as far as it reaches the walls this way
    carried: np.ndarray  # the share that does
    control: np.ndarray  # weights on the points' movements
    mode: np.ndarray  # the points' movements in the mode pattern
    period: float  # of the mode with most mass
    rigid: bool  # whether the floors count as rigid

    @property
    def across(self) -> np.ndarray:
        """The direction in which an eccentricity is positive."""
        return np.array([0.0, 1.0] if self.name == "X" else [1.0, 0.0])


def _directions(options: AnalysisOptions, frame: Frame, notes: list[Note]) -> dict[str, np.ndarray]:
    """The unit vector of each axis to push along, by name. Refuses an axis that no wall resists."""
    planes = frame.layout.planes
    possible = {"X": np.array([1.0, 0.0]), "Y": np.array([0.0, 1.0])}
    if len(planes) == 1:
        along = np.array([planes[0].cos, planes[0].sin])
        if options.eccentricities and any(options.eccentricities):
            notes.append(note("one-plane-no-eccentricity"))
        name = "X" if abs(along[0]) >= abs(along[1]) else "Y"
        if np.abs(along).min() > 1e-9:
            notes.append(note("one-plane-oblique", axis=name))
        possible = {name: along * np.sign(along @ possible[name])}
    wanted = sorted({label[1] for label in options.directions}) if options.directions else list(possible)
    for name in wanted:
        if name not in possible or all(abs(possible[name] @ (p.cos, p.sin)) < PARALLEL for p in planes):
            raise InputError(
                f"no wall resists a push along {name}; leave that direction out", "analysis, directions"
            )
        for floor in frame.unbraced_floors:
            if abs(floor.free_direction @ possible[name]) >= PARALLEL:
                cause = f"no wall holds it against a push along {name}: all the walls under it are parallel"
                raise InputError(f"{cause}. Add a cross wall, or set directions in [analysis]", floor.place)
    return {name: possible[name] for name in wanted}


def _control(frame: Frame, mass: np.ndarray, carried: np.ndarray, name: str) -> np.ndarray:
    """The weights on the points' movements that give the control displacement."""
    inertia = frame.inertia
    weights = np.zeros(len(mass))
    if inertia.control is not None:
        weights[inertia.control] = 1.0
    elif mass.max() > 0:
        top = inertia.storey == inertia.storey[mass > 1e-9 * mass.max()].max()
        weights[top] = inertia.mass[top]
    if not weights @ carried > 1e-9:
        raise InputError(f"nothing at the control point moves along {name}", "analysis, control")
    return weights / (weights @ carried)


def _mode(
    frame: Frame, found: Vibration, direction: np.ndarray, mass: float, spectrum: Spectrum
) -> tuple[np.ndarray, np.ndarray, float, float]:
    """The mode pattern at the mass points, then the shape, period and mass fraction of the heaviest mode.

    Modes of equal period count as one. If none is dominant, the pattern is the SRSS of the heaviest.
    """
    participation = found.participation @ direction
    starts = np.flatnonzero(np.append(True, -np.diff(found.period) > EQUAL_PERIODS * found.period[1:]))
    fractions = np.add.reduceat(participation**2, starts) / mass
    order = np.argsort(-fractions.round(9), kind="stable")
    count = (
        1
        if fractions[order[0]] >= DOMINANT_MASS
        else np.searchsorted(np.cumsum(fractions[order]), MASS_WANTED) + 1
    )
    groups = [
        slice(starts[group], np.append(starts, len(participation))[group + 1]) for group in order[:count]
    ]
    shapes = np.column_stack([found.shapes[:, group] @ participation[group] for group in groups])
    periods = found.period[starts[order[:count]]]
    movement = frame.inertia.movement(shapes, direction)
    if len(groups) > 1:
        accelerations = [elastic_acceleration(spectrum, period) for period in periods]
        movement = np.linalg.norm(movement * accelerations, axis=1, keepdims=True)
    return movement[:, 0], shapes[:, 0], float(periods[0]), float(fractions[order[0]])


def _moves_rigidly(frame: Frame, mode: np.ndarray, direction: np.ndarray) -> bool:
    """Whether, twist aside, the walls at each level move within a tenth of each other in this mode."""
    master_dofs, size = frame.inertia.master_dofs @ mode, np.abs(frame.inertia.movement(mode, direction))
    top = frame.inertia.storey == frame.inertia.storey.max()
    scale = np.average(size[top], weights=frame.inertia.mass[top] + 1e-12)
    for walls in frame.wall_dofs:
        moved, rigid = master_dofs[walls.master_dof], walls.translation
        if np.linalg.matrix_rank(rigid, PARALLEL) == 2:  # parallel walls cannot tell twist from shear
            rigid = np.column_stack([rigid, walls.twist])
        misfit = moved - rigid @ np.linalg.lstsq(rigid, moved, rcond=None)[0]
        if 2 * np.abs(misfit).max() > RIGID_SPREAD * scale:
            return False
    return True


def _sagging(frame: Frame, elastic: SuperLU, direction: np.ndarray) -> tuple[float, str] | None:
    """The largest ratio of a floor's sideways sag to its storey's drift, and that floor's name.

    Both are taken under a uniform acceleration. None if no ratio is over `SAG_LIMIT`.
    """
    spans = [span for span in frame.floor_spans if abs(span.direction @ direction) >= BRACING_SINE - 2e-6]
    if not spans:
        return None
    inertia = frame.inertia
    moved = inertia.movement(elastic.solve(inertia.load(inertia.mass, direction)), direction)
    levels = np.bincount(inertia.storey, inertia.mass * moved) / np.maximum(
        np.bincount(inertia.storey, inertia.mass), 1e-12
    )
    drifts = np.maximum(np.abs(np.diff(levels, prepend=0.0)), 1e-12)
    worst = max((span.sag / drifts[span.storey], span.floor) for span in spans)
    return worst if worst[0] > SAG_LIMIT else None


def push_axes(
    options: AnalysisOptions, frame: Frame, elastic: SuperLU, found: Vibration, spectrum: Spectrum
) -> tuple[tuple[PushAxis, ...], list[Note], list[Note]]:
    """The axes along which the building is pushed, then the notes and the warnings about them."""
    notes: list[Note] = []
    axes, warnings = [], []
    floored = {floor.storey for floor in frame.layout.floors} == set(range(len(frame.layout.storeys)))
    for name, direction in _directions(options, frame, notes).items():
        carried = frame.inertia.carried(direction)
        mass = frame.inertia.mass * carried
        control = _control(frame, mass, carried, name)
        mode, heaviest, period, fraction = _mode(frame, found, direction, float(mass.sum()), spectrum)
        if fraction < DOMINANT_MASS and "mode" in options.patterns:
            notes.append(note("no-dominant-mode", axis=name, share=fraction, wanted_share=DOMINANT_MASS))
        sagging = _sagging(frame, elastic, direction)
        if sagging:
            ratio, floor = sagging
            warnings.append(note("floor-bends-sideways", floor=floor, axis=name, ratio=float(ratio)))
        one_plane = len(frame.layout.planes) == 1
        rigid = frame.rigid_floors or (
            (floored or one_plane) and not sagging and _moves_rigidly(frame, heaviest, direction)
        )
        axes.append(PushAxis(name, direction, mass, carried, control, mode, period, rigid))
    return tuple(axes), notes, warnings
