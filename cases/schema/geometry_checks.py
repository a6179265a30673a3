"""Faults of storeys, walls, openings and floors that show without building the frame."""

import math
import re
from collections import Counter
from collections.abc import Sequence

import shapely

from cases.errors import InputError
from cases.schema.building import Building, FloorSpec, OpeningSpec, StoreySpec, Wall
from cases.schema.checks import check_reference
from cases.wording import shown

WALL_LENGTH = (0.1, 150.0)  # m
WIDEST_FLOOR = 300.0  # m
SMALLEST_FLOOR = 0.01  # m2
ROUNDING = 1e-6  # m


def check_geometry(building: Building) -> None:
    _check_names("storey", building.storeys)
    _check_names("wall", building.walls)
    _check_names("floor", building.floors)
    heights = {storey.name: storey.height_m for storey in building.storeys}
    walled: set[str] = set()
    for wall in building.walls:
        place = f"wall {shown(wall.name)}"
        check_reference("type", wall.type, building.wall_types, "[wall_types]", place)
        for name in wall.storeys or ():
            check_reference("storeys", name, heights, "[[storeys]]", place)
        _check_wall(wall, {name: heights[name] for name in wall.storeys or heights}, place)
        _check_wall_top(wall, building.wall_types[wall.type].thickness_m, place)
        walled.update(wall.storeys or heights)
    for name in heights:
        if name not in walled:
            raise InputError(
                "no wall stands in it; remove it, or name it in a wall's storeys", f"storey {shown(name)}"
            )
    for floor in building.floors:
        place = f"floor {shown(floor.name)}"
        check_reference("type", floor.type, building.floor_types, "[floor_types]", place)
        for name in floor.storeys or ():
            check_reference("storeys", name, heights, "[[storeys]]", place)
        _check_outline(floor, place)


def _check_names(kind: str, items: Sequence[StoreySpec | Wall | FloorSpec]) -> None:
    for name, count in Counter(item.name for item in items).items():
        if count > 1:
            raise InputError(f"{count} {kind}s have this name; give each its own", f"{kind} {shown(name)}")


def _metres(length: float) -> str:
    return f"{round(length, 6)} m"


def _check_wall(wall: Wall, heights: dict[str, float], place: str) -> None:
    length = math.dist(wall.from_m, wall.to_m)
    if not WALL_LENGTH[0] - ROUNDING <= length <= WALL_LENGTH[1]:
        raise InputError(
            f"from_m = {shown(wall.from_m)} and to_m = {shown(wall.to_m)} make it {_metres(length)} long; "
            f"it must be {WALL_LENGTH[0]:g} to {WALL_LENGTH[1]:g} m"
            + ("; are they in mm or cm?" if length > 1 else ""),
            place,
        )
    within_reach: list[tuple[int, OpeningSpec]] = []
    for number, opening in sorted(enumerate(wall.openings, 1), key=lambda pair: pair[1].at_m):
        here = f"{place}, opening {number}"
        _check_opening(opening, length, heights, here)
        within_reach = [(n, o) for n, o in within_reach if o.at_m + o.width_m > opening.at_m + ROUNDING]
        for other_number, other in within_reach:
            top = min(opening.sill_m + opening.height_m, other.sill_m + other.height_m)
            together = set(opening.storeys or heights) & set(other.storeys or heights)
            if together and top > max(opening.sill_m, other.sill_m) + ROUNDING:
                raise InputError(
                    f"overlaps opening {other_number}: it starts at {_metres(opening.at_m)}, "
                    f"but that one runs from {_metres(other.at_m)} to {_metres(other.at_m + other.width_m)}",
                    here,
                )
        within_reach.append((number, opening))


def _check_wall_top(wall: Wall, thickness: float, place: str) -> None:
    if wall.gable and wall.parapet:
        raise InputError("has a gable and a parapet; give one of them", place)
    for key, top in (("gable", wall.gable), ("parapet", wall.parapet)):
        if top and (top.thickness_m or 0) > thickness + ROUNDING:
            cause = f"{key}.thickness_m = {top.thickness_m:g} is more than the wall's {_metres(thickness)}"
            raise InputError(cause, place)
    length = math.dist(wall.from_m, wall.to_m)
    if wall.gable and (wall.gable.apex_at_m or 0) > length + ROUNDING:
        cause = f"gable.apex_at_m = {wall.gable.apex_at_m:g}, but the wall is {_metres(length)} long"
        raise InputError(cause, place)


def _check_opening(opening: OpeningSpec, length: float, heights: dict[str, float], place: str) -> None:
    end, top = opening.at_m + opening.width_m, opening.sill_m + opening.height_m
    if end > length + ROUNDING:
        raise InputError(f"ends at {_metres(end)}, but the wall is {_metres(length)} long", place)
    for name in opening.storeys or heights:
        check_reference("storeys", name, heights, "this wall's storeys", place)
        if top > heights[name] + ROUNDING:
            raise InputError(
                f"its top is at {_metres(top)}, but storey {shown(name)} is {_metres(heights[name])} high "
                "(sill_m counts from the storey's base)",
                place,
            )


def _check_outline(floor: FloorSpec, place: str) -> None:
    if len(set(floor.outline_m)) < 3:
        raise InputError(
            f"outline_m has {len(set(floor.outline_m))} different points; give at least 3", place
        )
    outline = shapely.polygons(floor.outline_m)
    if not outline.is_valid:
        point = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(outline))
        where = f" at {shown([float(point[1]), float(point[2])])}" if point else ""
        raise InputError(
            f"outline_m crosses itself{where}; list the corners in order around the floor", place
        )
    if outline.area < SMALLEST_FLOOR:
        raise InputError(f"outline_m encloses only {outline.area:.2g} m2", place)
    left, bottom, right, top = outline.bounds
    if (width := max(right - left, top - bottom)) > WIDEST_FLOOR:
        cause = (
            f"outline_m is {_metres(width)} across, over the limit of {WIDEST_FLOOR:g} m; is it in mm or cm?"
        )
        raise InputError(cause, place)
