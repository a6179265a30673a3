"""The building file, key for key. Values keep the units that their keys name."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict

from cases.schema.ranges import DISTINCT, NOT_EMPTY, between, one_of
from materials.concrete import CONCRETE_CLASSES
from materials.masonry import CATALOGUE
from materials.steel import STEEL_CLASSES
from materials.timber import TIMBER_CLASSES

# A range holds all that is built, and shuts out the same value typed in another unit.
Coordinate = Annotated[float, between(-1e7, 1e7)]
Point = tuple[Coordinate, Coordinate]
Name = Annotated[str, NOT_EMPTY]
StoreyNames = Annotated[tuple[str, ...], DISTINCT]
Drift = Annotated[float, between(0.05, 20)]
Eccentricity = Annotated[float, between(-0.3, 0.3)]  # a signed fraction of the plan's width
ConfidenceFactor = Annotated[float, between(1, 3)]
Amplification = Annotated[float, between(1.5, 4)]
CornerPeriod = Annotated[float, between(0.05, 1.5)]
CompressiveStrength = Annotated[float, between(0.1, 100)]
ShearStrength = Annotated[float, between(0.001, 5)]
Cohesion = Annotated[float, between(0, 5)]
UnitStrength = Annotated[float, between(0.5, 300)]
ElasticModulus = Annotated[float, between(50, 60000)]
ShearModulus = Annotated[float, between(15, 30000)]
Friction = Annotated[float, between(0, 1.5)]
BarDiameter = Annotated[float, between(3, 80)]
Member = Annotated[float, between(0.02, 2)]  # a side of a beam, column or joist
Layer = Annotated[float, between(0, 0.4)]
Concrete = Annotated[str, one_of(CONCRETE_CLASSES)]
Steel = Annotated[str, one_of(STEEL_CLASSES)]
Direction = Literal["+X", "-X", "+Y", "-Y"]
PierElement = Literal["macroelement", "beam"]
Pattern = Literal["mass", "mode", "height"]


class Table(BaseModel):
    """A table of an input file: frozen, and strict about its keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Site(Table):
    """One of `ag_ms2`, `ag_g` and `hungarian_zone` gives the reference ground acceleration."""

    ag_ms2: Annotated[float, between(0.3, 10)] | None = None
    ag_g: Annotated[float, between(0.005, 1)] | None = None
    hungarian_zone: Literal[1, 2, 3, 4, 5] | None = None
    chamber_factor: bool = False  # the Hungarian Chamber of Engineers' 0.7
    ag_damage_ms2: Annotated[float, between(0.02, 10)] | None = None
    ag_damage_g: Annotated[float, between(0.002, 1)] | None = None
    ground: Literal["A", "B", "C", "D", "E"]
    spectrum_type: Literal[1, 2] = 1
    importance: Annotated[float, between(0.5, 2.5)] = 1.0
    damping_percent: Annotated[float, between(0.5, 30)] = 5.0
    f0: Amplification | None = None  # with tc_star_s, selects the NTC spectrum
    tc_star_s: CornerPeriod | None = None
    f0_damage: Amplification | None = None
    tc_star_damage_s: CornerPeriod | None = None
    topography: Annotated[float, between(1, 2)] = 1.0


class AssessmentOptions(Table):
    """A rule set, and any single choices that override it."""

    rules: Literal["ec8", "ntc2018", "ntc2008"] = "ec8"
    confidence_factor: ConfidenceFactor | None = None
    knowledge_level: Literal[1, 2, 3] | None = None
    shear_drift_percent: Drift | None = None
    bending_drift_percent: Drift | None = None
    bending_drift_scales: bool | None = None  # with H0/l
    confined_shear_drift_percent: Drift | None = None
    confined_bending_drift_percent: Drift | None = None
    stress_block: Annotated[float, between(0.5, 1)] | None = None
    spandrel_shear_drift_percent: Drift | None = None
    spandrel_bending_drift_percent: Drift | None = None
    tied_spandrel_bending_drift_percent: Drift | None = None
    concrete_rotation_percent: Drift | None = None
    strength_drop_percent: Annotated[float, between(1, 90)] | None = None
    bilinear: Literal["annex-b", "secant"] | None = None
    secant_fraction: Annotated[float, between(0.1, 1)] | None = None
    iterate_annex_b: bool | None = None
    shape: Literal["pattern", "mode"] | None = None
    capacity_fraction: Annotated[float, between(0.1, 1)] | None = None
    q_star_limit: Annotated[float, between(1, 20)] | Literal["none"] | None = None
    damage_capacity: Literal["yield", "peak-or-drift"] | None = None
    damage_drift_percent: Drift | None = None
    cap_target: bool | None = None  # at three times the elastic target
    significant_wall_percent: Annotated[float, between(0, 100)] | None = None
    first_yield_share_percent: Annotated[float, between(0, 50)] | None = None
    code_q: Annotated[float, between(1, 6)] | None = None


class AnalysisOptions(Table):
    directions: Annotated[tuple[Direction, ...], DISTINCT] | None = None
    patterns: Annotated[tuple[Pattern, ...], DISTINCT] = ("mass", "mode")
    eccentricities: Annotated[tuple[Eccentricity, ...], DISTINCT] | None = None
    control: Point | Literal["mean"] = "mean"  # a point of the top floor, in m
    axes_deg: Annotated[float, between(-180, 180)] | None = None  # of the push called X, as drawn
    piers: PierElement | None = None
    strengths: Literal["current", "gravity"] = "current"
    p_delta: bool = False
    step_mm: Annotated[float, between(0.001, 50)] | None = None
    displacement_limit_percent: Annotated[float, between(0.001, 20)] = 5.0  # of the height
    cracked_stiffness: Annotated[float, between(0.05, 1)] = 0.5  # over the gross stiffness
    firmness: bool | None = None  # left out: for one building, but not in a study

    @property
    def pier_element(self) -> PierElement:
        """The macroelement, unless strengths are fixed at the gravity forces, as only a beam's can be."""
        return self.piers or ("beam" if self.strengths == "gravity" else "macroelement")


class MasonrySpec(Table):
    """Mean values; or `fb_mpa` with `mortar_mpa`; or `catalogue`. A given value overrides a derived one."""

    catalogue: Annotated[str, one_of(CATALOGUE)] | None = None
    mortar_mpa: Annotated[float, between(0.1, 50)] | None = None
    unit_group: Literal[1, 2, 3] = 1
    fm_mpa: CompressiveStrength | None = None
    tau0_mpa: ShearStrength | None = None
    fv0_mpa: Cohesion | None = None
    fb_mpa: UnitStrength | None = None
    fh_mpa: Annotated[float, between(0.05, 100)] | None = None
    fbt_mpa: Annotated[float, between(0.01, 30)] | None = None
    e_mpa: ElasticModulus | None = None
    g_mpa: ShearModulus | None = None
    weight_kn_m3: Annotated[float, between(3, 35)] | None = None
    friction: Friction = 0.4
    interlocking: Annotated[float, between(0.1, 10)] = 1.0
    sliding_cap: Annotated[float, between(0.01, 1)] = 0.065
    stepped_cracking: bool = False
    hollow_blocks: bool = False
    confidence_factor: ConfidenceFactor | None = None


class Bars(Table):
    count: Annotated[int, between(2, 100)]
    diameter_mm: BarDiameter


class Stirrups(Table):
    diameter_mm: BarDiameter
    spacing_m: Annotated[float, between(0.02, 1)]
    legs: Annotated[int, between(1, 12)] = 2


class RcSection(Table):
    """`depth_m` lies in the wall's plane. Half of the bars stand at each of its two faces."""

    concrete: Concrete
    steel: Steel
    width_m: Member
    depth_m: Member
    bars: Bars
    stirrups: Stirrups | None = None
    cover_m: Annotated[float, between(0, 0.15)] = 0.025  # to the stirrups


class TieColumns(Table):
    section: str
    max_spacing_m: Annotated[float, between(0.5, 50)] = 5.0


class TieRod(Table):
    """Steel rods along the wall, at the top of each of its storeys."""

    diameter_mm: BarDiameter
    count: Annotated[int, between(1, 100)] = 1
    steel: Steel = "S235"


class WallType(Table):
    masonry: str
    thickness_m: Annotated[float, between(0.05, 4)]
    weight_kn_m2: Annotated[float, between(0, 90)] | None = None
    connection: Literal["good", "poor", "none"] | None = None  # left out: good in plane, none out of it
    lintel: Literal["concrete", "steel", "timber", "arch"] = "timber"
    ring_beam: str | None = None
    tie_columns: TieColumns | None = None
    tie_rod: TieRod | None = None


class FloorType(Table):
    kind: Literal["rigid", "joist-and-block", "timber", "membrane"] = "membrane"
    load_kn_m2: Annotated[float, between(0, 90)]
    shear_stiffness_kn_m: Annotated[float, between(0.001, 1e12)] | None = None
    concrete: Concrete | None = None
    timber: Annotated[str, one_of(TIMBER_CLASSES)] = "C24"
    joist_width_m: Member | None = None
    joist_depth_m: Member | None = None
    joist_spacing_m: Annotated[float, between(0.05, 5)] | None = None
    boards_m: Layer | None = None
    topping_m: Layer = 0.0
    anchorage_kn_m: Annotated[float, between(0, 500)] = 0.0  # the pull that it holds, per metre of wall


class StoreySpec(Table):
    name: Name
    height_m: Annotated[float, between(0.5, 20)]


class OpeningSpec(Table):
    at_m: Annotated[float, between(0, 150)]
    width_m: Annotated[float, between(0.05, 30)]
    sill_m: Annotated[float, between(0, 20)]
    height_m: Annotated[float, between(0.05, 20)]
    storeys: StoreyNames | None = None


class Parapet(Table):
    """Masonry that stands on a wall's highest storey."""

    height_m: Annotated[float, between(0.05, 20)]
    thickness_m: Annotated[float, between(0.05, 4)] | None = None  # the wall's, unless given
    anchored: bool = False  # its top is held, by the roof or by struts


class Gable(Parapet):
    """A triangle over the wall's whole length."""

    apex_at_m: Annotated[float, between(0, 150)] | None = None  # from the wall's start; else its middle


class Wall(Table):
    name: Name
    type: str
    from_m: Point
    to_m: Point
    openings: tuple[OpeningSpec, ...] = ()
    storeys: StoreyNames | None = None
    top_load_kn_m: Annotated[float, between(0, 10000)] = 0.0
    gable: Gable | None = None
    parapet: Parapet | None = None


class FloorSpec(Table):
    name: Name
    type: str
    outline_m: tuple[Point, ...]
    span: Literal["x", "y", "both"] | Annotated[float, between(-360, 360)] = "both"
    storeys: StoreyNames | None = None


class Building(Table):
    format: Literal[1] = 1
    name: Name = "Building"
    site: Site
    assessment: AssessmentOptions = AssessmentOptions()
    analysis: AnalysisOptions = AnalysisOptions()
    masonry: dict[str, MasonrySpec]
    rc_sections: dict[str, RcSection] = {}
    wall_types: dict[str, WallType]
    floor_types: dict[str, FloorType] = {}
    storeys: Annotated[tuple[StoreySpec, ...], NOT_EMPTY]
    walls: Annotated[tuple[Wall, ...], NOT_EMPTY]
    floors: tuple[FloorSpec, ...] = ()
