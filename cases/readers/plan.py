"""A drawing's lines as walls, openings and floors, with small gaps closed."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import shapely

from cases.errors import InputError
from cases.notes import InputNote, note
from cases.readers.drawing import XY, DxfDrawing, Stroke
from cases.schema.geometry_checks import WALL_LENGTH
from cases.wording import shown

GAP = 0.05  # m: the widest that is closed
IN_LINE = 0.005  # m: pieces this near to one line are one wall
FACE_DISTANCE = 0.6  # m: from an axis to an opening drawn on the wall's face; and between a wall's two faces
PARALLEL = 0.02  # the sine of the angle between two lines
SHORTEST_WALL, LONGEST_WALL = WALL_LENGTH
DECIMALS = 4  # of a metre
USUAL_OPENINGS = {"doors": (0.0, 2.1), "windows": (0.9, 1.5), "openings": (0.9, 1.5)}  # sill and height


@dataclass(frozen=True)
class PlanOpening:
    at: float
    width: float
    sill: float
    height: float
    assumed: bool  # its sill and height


@dataclass
class PlanWall:
    type: str
    start: XY
    end: XY
    openings: list[PlanOpening] = field(default_factory=list)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def local(self, point: XY) -> XY:
        """How far a point lies along the axis from its start, and to its left."""
        dx, dy = (self.end[0] - self.start[0]) / self.length, (self.end[1] - self.start[1]) / self.length
        x, y = point[0] - self.start[0], point[1] - self.start[1]
        return x * dx + y * dy, y * dx - x * dy

    def point(self, along: float) -> XY:
        part = along / self.length
        (x0, y0), (x1, y1) = self.start, self.end
        return x0 + part * (x1 - x0), y0 + part * (y1 - y0)


@dataclass(frozen=True)
class DrawnPlan:
    walls: list[PlanWall]
    floors: list[tuple[list[XY], str]]  # each outline, and its span where the layer gives it
    notes: list[InputNote]


def plan_of(drawing: DxfDrawing) -> DrawnPlan:
    """Join a drawing's lines into walls, place the openings in them, and close the floors' outlines."""
    notes = list(drawing.notes)
    pieces = [
        PlanWall(stroke.suffix or "main", start, end)
        for stroke in drawing.strokes
        if stroke.role == "walls"
        for start, end in _segments(stroke)
    ]
    _check_size(pieces, drawing.unit, notes)
    walls = _merged(pieces, notes)
    _join_ends(walls, notes)
    _refuse_faces(walls)
    for stroke in drawing.strokes:
        if stroke.role in USUAL_OPENINGS:
            for points in [stroke.points] if _is_ring(stroke) else _segments(stroke):
                _place_opening(stroke, points, walls)
    floors = _floors([stroke for stroke in drawing.strokes if stroke.role == "floors"], walls, notes)
    if not floors:
        notes.append(note("no-floor-drawn"))
    return DrawnPlan(walls, floors, list(dict.fromkeys(notes)))


def _rounded(point: XY) -> XY:
    return round(point[0], DECIMALS) + 0.0, round(point[1], DECIMALS) + 0.0


def _at(point: XY) -> str:
    return f"{shown(_rounded(point))} m"


def _is_ring(stroke: Stroke) -> bool:
    return len(stroke.points) > 2 and (stroke.closed or math.dist(stroke.points[0], stroke.points[-1]) <= GAP)


def _segments(stroke: Stroke) -> list[tuple[XY, XY]]:
    points = stroke.points + stroke.points[:1] * stroke.closed
    return [(start, end) for start, end in pairwise(points) if math.dist(start, end) > 1e-9]


def _millimetres(length: float) -> float:
    """A length in mm to three digits, so that a gap which is met twice gives the same note."""
    return float(f"{1000 * length:.3g}")


def _gap_note(gap: float, point: XY, notes: list[InputNote]) -> None:
    if gap > 10.0**-DECIMALS:
        x, y = _rounded(point)
        notes.append(note("gap-closed", gap_mm=_millimetres(gap), x_m=x, y_m=y))


def _check_size(pieces: list[PlanWall], unit: str, notes: list[InputNote]) -> None:
    longest = max((piece.length for piece in pieces), default=0.0)
    if not 0.8 <= longest <= LONGEST_WALL:
        raise InputError(
            f"read in {unit}, its longest wall is {longest:.6g} m; give the right unit with --unit"
        )
    xs, ys = zip(*(point for piece in pieces for point in (piece.start, piece.end)), strict=True)
    notes.append(note("plan-size", unit=unit, x_m=max(xs) - min(xs), y_m=max(ys) - min(ys)))


def _neighbours(walls: list[PlanWall], distance: float) -> list[tuple[int, int]]:
    lines = shapely.linestrings([(wall.start, wall.end) for wall in walls])
    first, second = shapely.STRtree(lines).query(lines, "dwithin", distance)
    return sorted((int(a), int(b)) for a, b in zip(first, second, strict=True) if a != b)


def _merged(pieces: list[PlanWall], notes: list[InputNote]) -> list[PlanWall]:
    """Merge collinear pieces of one type that touch or overlap. The wall keeps the first one's direction."""
    owner = list(range(len(pieces)))

    def root(index: int) -> int:
        while owner[index] != index:
            index = owner[index]
        return index

    for pair in _neighbours(pieces, GAP):
        first, second = sorted(map(root, pair))
        wall, piece = pieces[first], pieces[second]
        longer, shorter = sorted((wall, piece), key=lambda each: -each.length)
        offset = max(abs(longer.local(point)[1]) for point in (shorter.start, shorter.end))
        if first == second or wall.type != piece.type or offset > IN_LINE:
            continue
        ends = (wall.start, wall.end, piece.start, piece.end)
        start, gap_start, _, end = sorted(ends, key=lambda point: wall.local(point)[0])
        _gap_note(math.dist(start, end) - wall.length - piece.length, gap_start, notes)
        wall.start, wall.end, owner[second] = start, end, first
    walls = [piece for index, piece in enumerate(pieces) if owner[index] == index]
    for wall in walls:
        if wall.length < SHORTEST_WALL:
            x, y = _rounded(wall.start)
            notes.append(note("short-line-left-out", length_mm=_millimetres(wall.length), x_m=x, y_m=y))
    return [wall for wall in walls if wall.length >= SHORTEST_WALL]


def _join_ends(walls: list[PlanWall], notes: list[InputNote]) -> None:
    """Lengthen or shorten each wall along its own axis to the wall that it nearly meets."""
    for index, other_index in _neighbours(walls, GAP):
        wall, other = walls[index], walls[other_index]
        left = [other.local(point)[1] for point in (wall.start, wall.end)]
        parallel = abs(left[0] - left[1]) < PARALLEL * wall.length
        for name in ("start", "end"):
            end = getattr(wall, name)
            if parallel:
                target = min(other.start, other.end, key=lambda point: math.dist(point, end))
            else:
                target = wall.point(wall.length * left[0] / (left[0] - left[1]))
            far = wall.end if name == "start" else wall.start
            if math.dist(end, target) <= GAP and math.dist(far, target) >= SHORTEST_WALL:
                _gap_note(math.dist(end, target), target, notes)
                setattr(wall, name, target)
    for wall in walls:
        wall.start, wall.end = _rounded(wall.start), _rounded(wall.end)


def _refuse_faces(walls: list[PlanWall]) -> None:
    for index, other_index in _neighbours(walls, FACE_DISTANCE):
        wall, other = walls[index], walls[other_index]
        (a, left_a), (b, left_b) = sorted(map(wall.local, (other.start, other.end)))
        shared = min(b, wall.length) - max(a, 0.0)
        if abs(left_a - left_b) < PARALLEL * other.length and shared > 0.5 * wall.length:
            raise InputError(
                f"two wall lines run side by side, {abs(left_a):.3f} m apart, "
                f"near {_at(wall.point(wall.length / 2))}; "
                "draw each wall as one line on its axis, not as its two faces"
            )


def _place_opening(stroke: Stroke, points: tuple[XY, ...], walls: list[PlanWall]) -> None:
    fits = []
    for wall in walls:
        along, left = zip(*map(wall.local, points), strict=True)
        low, high, across = min(along), max(along), max(left) - min(left)
        lengthwise = high - low > GAP and (len(points) > 2 or across < 5 * PARALLEL * (high - low))
        if lengthwise and max(map(abs, left)) <= FACE_DISTANCE and low >= -GAP and high <= wall.length + GAP:
            fits.append((abs(max(left) + min(left)), max(low, 0.0), min(high, wall.length), wall))
    if not fits:
        raise InputError(
            f"the line at {_at(points[0])} lies along no wall; "
            "draw an opening along its wall, and the wall's axis right through it",
            f"layer {shown(stroke.layer)}",
        )
    _, low, high, wall = min(fits, key=lambda fit: fit[0])
    at = round(low, DECIMALS)
    width = round(high - at, DECIMALS)
    if at + width > wall.length + 1e-9:
        width = round(width - 10.0**-DECIMALS, DECIMALS)
    sill, height = (stroke.base, stroke.height) if stroke.height > 0 else USUAL_OPENINGS[stroke.role]
    opening = PlanOpening(at, width, round(sill, DECIMALS), round(height, DECIMALS), not stroke.height > 0)
    # A window is often drawn as several lines, one on each face.
    if not any(abs(o.at - at) + abs(o.width - width) < GAP and o.sill == opening.sill for o in wall.openings):
        wall.openings = sorted([*wall.openings, opening], key=lambda each: each.at)


def _floors(
    strokes: list[Stroke], walls: list[PlanWall], notes: list[InputNote]
) -> list[tuple[list[XY], str]]:
    corners = [point for wall in walls for point in (wall.start, wall.end)]

    def snapped(point: XY) -> XY:
        target = min(corners, key=lambda corner: math.dist(corner, point))
        if math.dist(target, point) > GAP:
            on_axes = [wall.point(min(max(wall.local(point)[0], 0.0), wall.length)) for wall in walls]
            target = min(on_axes, key=lambda foot: math.dist(foot, point))
            corners.append(target := _rounded(target if math.dist(target, point) <= GAP else point))
        _gap_note(math.dist(target, point), target, notes)
        return target

    floors = []
    for layer in dict.fromkeys(stroke.layer for stroke in strokes):
        own = [stroke for stroke in strokes if stroke.layer == layer]
        span = own[0].suffix.lower() if own[0].suffix.lower() in ("x", "y", "both") else ""
        floors += [
            (list(dict.fromkeys(map(snapped, stroke.points))), span) for stroke in own if _is_ring(stroke)
        ]
        loose = [
            shapely.LineString(list(map(snapped, stroke.points))) for stroke in own if not _is_ring(stroke)
        ]
        noded = shapely.get_parts(shapely.union_all(loose, grid_size=10.0**-DECIMALS))
        polygons, *leftovers = shapely.polygonize_full(noded)
        for leftover in leftovers:
            if not leftover.is_empty:
                x, y = shapely.get_coordinates(leftover)[0].tolist()
                raise InputError(
                    f"the line at {_at((x, y))} is no part of a closed outline", f"layer {shown(layer)}"
                )
        floors += [(list(map(_rounded, p.exterior.coords[:-1])), span) for p in shapely.get_parts(polygons)]
    return floors
