"""From a stability file to its critical loads and its safety factor."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from shapely import Point, Polygon

from cases.errors import InputError
from cases.schema.hand.stability import BracingWall, FourWalls, Grid, StabilityCase
from cases.schema.properties import SHEAR_OVER_ELASTIC_MODULUS
from materials.units import MPA
from pushover.hand import grid_study
from pushover.hand.bracing import (
    BracingSystem,
    CriticalLoads,
    FloorLoad,
    Plate,
    buckling_factor,
    critical_loads,
)
from results.notes import Note, note

SECOND_ORDER_FACTOR = 10.0  # under this safety factor, second-order effects pass about 10 %
SHEAR_LOSS = 0.1  # the share of a wall's critical load that shear may take before we warn
MOST_OVERHANG = 0.5  # m, of a wall's end beyond the floors


class StoreyLimit(NamedTuple):
    """The first number of storeys that buckles, with all four walls at one offset."""

    offset: float
    sway: int
    torsion: int
    general: int  # in any mode, by the general formulas


@dataclass(frozen=True)
class StabilityResult:
    """Fields are the keys that `--json` prints."""

    name: str
    method: str  # which one gave the next three
    sway_kn: float
    torsion_kn: float
    governs: str
    load_kn: float
    critical_kn: float  # the least of any method and mode
    safety_factor: float
    general: CriticalLoads
    mode_map: list[str]
    storey_limits: list[StoreyLimit]
    notes: list[Note]
    warnings: list[Note]


def stability(case: StabilityCase) -> StabilityResult:
    """The case's critical loads by the general method and by any published model that it names."""
    walls, outline = plan_of(case)
    if case.four_walls:
        bracing, load = _four_walls(case, case.four_walls)
        floor_load = case.floor_load_kn or 0.0
    else:
        bracing, (load, area) = _bracing(case, walls), _spread_load(outline)
        floor_load = case.floor_load_kn or (case.load_kn_m2 or 0.0) * area
    general = _general(case, bracing, load, case.storeys)

    method, sway, torsion = "general", general.sway_kn, general.torsion_kn
    one_wall = bracing.plates[0].bending_stiffness
    if grid := case.grid:
        method = "grid study"
        sway, torsion = grid_study.grid_loads(
            grid.bays, grid.wall_offsets, one_wall, case.storeys, case.storey_height_m
        )
    elif four := case.four_walls:
        method = "four walls"
        sway, torsion = grid_study.four_walls_loads(
            one_wall, case.storey_height_m, four.wall_distance_m, four.column_distance_m
        )
    total = floor_load * (1 if case.load_on == "top" else case.storeys)
    critical = min(sway, torsion, general.coupled_kn)
    return StabilityResult(
        name=case.name,
        method=method,
        sway_kn=sway,
        torsion_kn=torsion,
        governs="torsion" if torsion < sway else "sway",
        load_kn=total,
        critical_kn=critical,
        safety_factor=critical / total,
        general=general,
        mode_map=grid_study.mode_map(grid.bays) if grid else [],
        storey_limits=_storey_limits(case, grid, load, floor_load) if grid else [],
        notes=[] if method == "general" else [note("stability-walls-unloaded", method=method)],
        warnings=[*_safety_warnings(critical / total), *_scope_warnings(case, walls, outline)],
    )


def plan_of(case: StabilityCase) -> tuple[tuple[BracingWall, ...], tuple[tuple[float, float], ...]]:
    """The walls, and the outline of the floors."""
    if case.grid is None:
        return case.walls, case.outline_m
    x, y = (bays * case.grid.bay_m / 2.0 for bays in case.grid.bays)
    return _grid_walls(case.grid, case.grid.wall_offsets), ((-x, -y), (x, -y), (x, y), (-x, y))


def _grid_walls(grid: Grid, offsets: tuple[float, float]) -> tuple[BracingWall, ...]:
    x, y, half = offsets[0] * grid.bay_m, offsets[1] * grid.bay_m, grid.bay_m / 2.0
    ends = [((at, -half), (at, half)) for at in (-x, x)] + [((-half, at), (half, at)) for at in (-y, y)]
    return tuple(
        BracingWall.model_construct(from_m=start, to_m=end, thickness_m=grid.wall_thickness_m)
        for start, end in ends
    )


def _shear_modulus(case: StabilityCase) -> float:
    return (case.g_mpa or SHEAR_OVER_ELASTIC_MODULUS * case.e_mpa) * MPA


def _bracing(case: StabilityCase, walls: tuple[BracingWall, ...]) -> BracingSystem:
    modulus, plates = case.e_mpa * MPA, []
    for wall in walls:
        (x0, y0), (x1, y1) = wall.from_m, wall.to_m
        inertia = wall.thickness_m * math.dist(wall.from_m, wall.to_m) ** 3 / 12.0
        plates.append(Plate((x0 + x1) / 2, (y0 + y1) / 2, math.atan2(y1 - y0, x1 - x0), modulus * inertia))
    for core in case.cores:
        for turn, inertia in zip((0.0, 90.0), core.inertia_m4, strict=True):
            plates.append(Plate(*core.at_m, math.radians(core.angle_deg + turn), modulus * inertia))
    return BracingSystem(
        plates,
        modulus * sum(core.warping_m6 for core in case.cores),
        _shear_modulus(case) * sum(core.torsion_m4 for core in case.cores),
    )


def _four_walls(case: StabilityCase, four: FourWalls) -> tuple[BracingSystem, FloorLoad]:
    stiffness, distance = case.e_mpa * MPA * four.wall_inertia_m4, four.wall_distance_m
    plates = [
        Plate(distance * x, distance * y, math.atan2(x, y), stiffness)
        for x, y in ((1, 0), (-1, 0), (0, 1), (0, -1))
    ]
    return BracingSystem(plates), FloorLoad(0.0, 0.0, (distance**2 + four.column_distance_m**2) / 2.0)


def _spread_load(outline: tuple[tuple[float, float], ...]) -> tuple[FloorLoad, float]:
    """A load spread evenly over a polygon, and the polygon's area."""
    polygon = Polygon(outline if len(set(outline)) >= 3 else None)
    if polygon.is_empty or not polygon.is_valid:
        raise InputError("must enclose an area, with at least 3 corners and no sides that cross", "outline_m")
    centroid = polygon.centroid
    corners = np.array(polygon.exterior.coords) - (centroid.x, centroid.y)
    start, end = corners[:-1], corners[1:]
    twice_area = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    polar = abs(twice_area @ (start**2 + start * end + end**2).sum(axis=1)) / 12.0
    return FloorLoad(centroid.x, centroid.y, float(polar) / polygon.area), polygon.area


def _general(case: StabilityCase, bracing: BracingSystem, load: FloorLoad, storeys: int) -> CriticalLoads:
    factor = buckling_factor(storeys, top_only=case.load_on == "top")
    return critical_loads(bracing, load, storeys * case.storey_height_m, factor)


def _storey_limits(case: StabilityCase, grid: Grid, load: FloorLoad, floor_load: float) -> list[StoreyLimit]:
    def limit(offset: float) -> StoreyLimit:
        bracing = _bracing(case, _grid_walls(grid, (offset, offset)))

        def study(storeys: int) -> tuple[float, float]:
            stiffness = bracing.plates[0].bending_stiffness
            return grid_study.grid_loads(
                grid.bays, (offset, offset), stiffness, storeys, case.storey_height_m
            )

        return StoreyLimit(
            offset,
            grid_study.first_buckling_storeys(lambda n: study(n)[0], floor_load),
            grid_study.first_buckling_storeys(lambda n: study(n)[1], floor_load),
            grid_study.first_buckling_storeys(
                lambda n: _general(case, bracing, load, n).coupled_kn, floor_load
            ),
        )

    return [limit(offset) for offset in grid_study.wall_offsets(min(grid.bays))]


def _safety_warnings(safety_factor: float) -> list[Note]:
    if safety_factor == 0.0:
        return [note("stability-free-to-twist")]
    if safety_factor <= 1.0:
        return [note("stability-buckles")]
    if safety_factor < SECOND_ORDER_FACTOR:
        return [note("stability-second-order", amplification=safety_factor / (safety_factor - 1.0))]
    return []


def _scope_warnings(
    case: StabilityCase, walls: tuple[BracingWall, ...], outline: tuple[tuple[float, float], ...]
) -> list[Note]:
    warnings = []
    if walls:
        # Föppl's sum, for the longest wall: 1/N = 1/N(bending) + 1/(G A/1.2).
        slenderness = case.storeys * case.storey_height_m / max(math.dist(w.from_m, w.to_m) for w in walls)
        factor = buckling_factor(case.storeys, top_only=case.load_on == "top")
        bending_over_shear = 0.1 * factor * case.e_mpa * MPA / _shear_modulus(case) / slenderness**2
        loss = bending_over_shear / (1.0 + bending_over_shear)
        if loss > SHEAR_LOSS:
            warnings.append(note("stability-squat-walls", loss_percent=100 * loss))
    if case.outline_m:
        floor = Polygon(outline)
        warnings += [
            note("stability-wall-off-floor", wall=number)
            for number, wall in enumerate(walls, 1)
            if max(floor.distance(Point(end)) for end in (wall.from_m, wall.to_m)) > MOST_OVERHANG
        ]
    return warnings
