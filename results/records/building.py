"""What an analysis of one building yields, as frozen values in kN, m, t and s."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from results.records.frame import FrameLayout

Floats = NDArray[np.floating[Any]]
Stop = Literal["strength-drop", "displacement-limit", "not-converged"]
MechanismKind = Literal[
    "overturning",
    "vertical-bending",
    "gable-overturning",
    "gable-bending",
    "parapet-overturning",
    "parapet-bending",
]

# A damage event holds an index into each of these. Stored files rely on the order: only append.
DAMAGE_STATES = (
    "undamaged",
    "shear damage",
    "shear failure",
    "bending damage",
    "bending failure",
    "compression failure",
    "tension failure",
    "failure in the elastic phase",
    "yielded",  # a junction or a tie rod
)
CRITERIA = (
    "none",
    "bending",  # for a pier, rocking and toe crushing
    "diagonal cracking",
    "sliding",
    "sliding, capped by the units",
    "stepped cracking",
    "shear",  # of a tied spandrel, a concrete member or a junction
    "compression",
    "tension",
)


@dataclass(frozen=True)
class CapacityCurve:
    """Base shear against control displacement, both positive in the direction of the push, from gravity.

    `drop` marks a point reached from the one before by a failure, not by pushing on. The displacement
    may move a little, either way, over a drop.
    """

    displacement: Floats
    shear: Floats
    drop: NDArray[np.bool_]
    stop: Stop
    storey_drift: Floats | None = None  # (points, storeys): the largest of any wall, as a ratio
    first_yield_shear: float | None = None  # None where no pier yields
    lost_wall: str = ""  # the wall whose loss, in the last drop, ends the curve


@dataclass(frozen=True)
class DamageHistory:
    """Every change of an element's state, in order. Point 0 holds what gravity alone did."""

    point: NDArray[np.int32]
    element: NDArray[np.int32]
    state: NDArray[np.int8]  # into DAMAGE_STATES
    criterion: NDArray[np.int8]  # into CRITERIA


@dataclass(frozen=True)
class Snapshots:
    """The frame at some points of the curve, among them the first, the peak, and both ends of the last drop.

    A node moves (along its plane, upwards, by a rotation, across its plane), counted from gravity. The
    rotation turns "along" towards "up"; "across" is to the left of "along" in plan. An element's forces are
    (axial, shear, moment at i, moment at j): compression is positive, and a pier's shear is positive when
    it resists a push along its plane. A junction's vertical force stands as its shear.
    """

    point: NDArray[np.int32]
    node_movement: Floats  # (snapshots, nodes, 4)
    element_forces: Floats  # (snapshots, elements, 4)
    element_drift: Floats  # (snapshots, elements), as a ratio


class Spectrum(NamedTuple):
    """An elastic spectrum: `ag` in m/s2, importance included; the plateau is ag soil eta amplification."""

    ag: float
    soil: float
    tb: float
    tc: float
    td: float
    eta: float = 1.0
    amplification: float = 2.5


def spectral_displacement(acceleration: Any, period: Any) -> Any:
    """The displacement of an elastic oscillator with this spectral acceleration (EN 1998-1, 3.7)."""
    return acceleration * (period / (2.0 * np.pi)) ** 2


@dataclass(frozen=True)
class Assessment:
    """The N2 method's steps and results. Starred values are the oscillator's, others the control point's."""

    gamma: float
    m_star: float
    peak_shear: float
    du: float  # where the curve ends, before the rule set's fraction
    dm_star: float  # the displacement up to which the areas are equal
    area_star: float  # under the oscillator's curve, up to dm_star
    fy_star: float
    dy_star: float
    t_star: float
    se_uls: float  # the elastic spectrum at t_star
    se_dls: float
    dmax_uls: float
    du_uls: float
    dmax_dls: float
    dd_dls: float
    q_star: float
    alpha_u: float
    alpha_e: float
    displacement_reserve: float
    q_available: float
    overstrength: float  # NaN where the first yield is unknown
    notes: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        return self.alpha_u >= 1.0 and self.alpha_e >= 1.0


@dataclass(frozen=True)
class Pushover:
    """One analysis. It has no assessment when the solver did not converge."""

    direction: str
    pattern: str
    eccentricity: float
    curve: CapacityCurve
    damage: DamageHistory
    snapshots: Snapshots | None
    assessment: Assessment | None
    shape: Literal["pattern", "mode"]  # which one gave gamma and m*
    storey_shape: Floats  # that shape's mass-weighted mean at each storey's top
    governing_wall: str  # the wall that lost most strength before the curve's end; else the first to yield


@dataclass(frozen=True)
class Modes:
    """The leading modes of vibration."""

    period: Floats
    mass_fraction: Floats  # (modes, 2): effective mass over the total, in X and in Y
    node_movement: Floats  # (modes, nodes, 4), as in Snapshots, scaled to a largest translation of 1


class LateralCapacity(NamedTuple):
    """The ground acceleration that a building can take by the lateral force method."""

    ag: float  # m/s2, importance included: it compares with alpha_u times the ultimate spectrum's ag
    q: float  # the code's, reduced where the building is irregular in elevation
    allowed: bool  # whether the standard allows the method for this building
    pier: str  # the first to reach its strength


class KinematicCheck(NamedTuple):
    """The steps and results of both checks of an out-of-plane mechanism."""

    alpha0: float
    e_star: float
    a0: float
    height: float  # at which it is shaken
    building_period: float  # across the wall
    demand: float  # the acceleration at the ultimate limit state
    safety_factor: float  # of the linear check
    damage_factor: float
    d0: float
    period: float
    displacement_capacity: float
    displacement_demand: float
    nonlinear_factor: float


class Course(NamedTuple):
    """One storey, gable or parapet in a mechanism's cross-section. Heights count from the ground."""

    bottom: float
    top: float
    thickness: float
    weight: float
    load: float = 0.0  # on its top
    held_by: str = ""  # at its top
    tie_force: float = 0.0


@dataclass(frozen=True)
class Mechanism:
    """One way for a wall to fall out of its plane."""

    wall: str  # the names of the walls that fall as one
    storey: int  # at whose base the lowest hinge lies; for a gable or parapet, the one that it stands on
    middle: tuple[float, float]  # in plan
    length: float
    kind: MechanismKind
    check: KinematicCheck
    courses: tuple[Course, ...]
    crack: float | None = None  # the height of the middle hinge
    wedge: tuple[float, float] | None = None  # the width and height of the largest torn from a cross wall


@dataclass(frozen=True)
class BuildingResult:
    """Everything that one variant yields."""

    inputs: dict[str, Any]  # the resolved building, as JSON values
    rules: dict[str, Any]  # the resolved rule set
    construction: Literal["unreinforced", "confined"]
    code_q: float
    code_q_max: float  # the top of the code's range
    spectrum_uls: Spectrum
    spectrum_dls: Spectrum
    spectrum_samples: Floats  # (3, n), for plots: periods, then both elastic spectra in m/s2
    layout: FrameLayout
    modes: Modes
    pushovers: tuple[Pushover, ...]
    notes: tuple[str, ...]  # what was assumed or mended
    warnings: tuple[str, ...]  # what limits the verdict; shown beside it
    lateral_force: LateralCapacity | None = None
    masonry: dict[str, dict[str, float]] = field(default_factory=dict)  # by wall type, as analysed
    mechanisms: tuple[Mechanism, ...] | None = None  # None where out-of-plane failure was not checked
