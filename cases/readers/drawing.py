"""The straight lines on a DXF plan's layers, in metres."""

import io
import logging
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from cases.errors import InputError
from cases.files.text import read_bytes, read_text
from cases.files.units import unit_named, units_of
from cases.notes import InputNote, note
from cases.readers.drawing_entities import Entities, Placed
from cases.wording import listed, shown, suggestion

ROLES = ("walls", "windows", "doors", "openings", "floors")
OPENING_ROLES = ("windows", "doors", "openings")
MAX_LINES = 5_000  # on the layers that are read
_SURVEY_FOOT = 1200 / 3937
# By $INSUNITS: the unit's name, and its length in m.
_DRAWING_UNITS = {
    1: ("in", 0.0254), 2: ("ft", 0.3048), 4: ("mm", 0.001), 5: ("cm", 0.01), 6: ("m", 1.0),
    10: ("yards", 0.9144), 14: ("dm", 0.1), 21: ("US survey feet", _SURVEY_FOOT),
    22: ("US survey inches", _SURVEY_FOOT / 12), 23: ("US survey yards", 3 * _SURVEY_FOOT),
}  # fmt: skip
_ANNOTATION = {"TEXT", "MTEXT", "DIMENSION", "HATCH", "POINT", "LEADER", "MULTILEADER", "ATTDEF", "ATTRIB"}
# A word in a layer's name that marks it as one of annotation, as in WALL-DIMS.
_ANNOTATION_WORD = re.compile(
    r"(?<![^\W_])(dims?|dimensions?|te?xts?|anno|annotations?|notes?|tags?|labels?|iden|hatch|hatching|patt"
    r"|patterns?|fill|symb|symbols?)(?![^\W_])",
    re.IGNORECASE,
)
_CURVED = 2 | 4  # a POLYLINE's flags for curve-fit and spline-fit

XY = tuple[float, float]


class Stroke(NamedTuple):
    """A line or polyline. `base` and `height` are the foot and the height of its extrusion."""

    role: str
    layer: str
    suffix: str  # what follows the role in the layer's name
    points: tuple[XY, ...]
    closed: bool
    base: float
    height: float


class DxfDrawing(NamedTuple):
    strokes: list[Stroke]
    unit: str
    notes: list[InputNote]


def read_drawing(path: Path, unit: str | None = None, layers: Mapping[str, str] | None = None) -> DxfDrawing:
    """Read a DXF plan. `layers` gives the role of each layer whose name does not begin with one."""
    try:
        import ezdxf
    except ImportError:
        raise InputError('reading DXF needs ezdxf: pip install "masonry-pushover[dxf]"') from None
    if ezdxf.version[:2] < (1, 4):
        raise InputError(f'reading DXF needs ezdxf 1.4, not {ezdxf.__version__}: pip install "ezdxf>=1.4"')
    if read_bytes(path).startswith(b"AC10"):
        raise InputError("is a DWG drawing; save it as DXF")
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        document = _document(ezdxf, path)
        entities = Entities(document, {name.casefold() for name in layers or ()})
        return _drawing(entities, *_unit(document, unit), layers or {})
    except InputError:
        raise
    except Exception as error:  # ezdxf reports a damaged file by errors of many kinds
        raise InputError(
            f"is not a readable DXF drawing ({shown(str(error))}); save it again as DXF"
        ) from None


def _document(ezdxf: Any, path: Path) -> Any:
    content = read_bytes(path)
    older = re.search(rb"\$ACADVER\s+1\s+AC10[01]", content[:2000]) and b"$DWGCODEPAGE" in content
    if content.startswith(b"AutoCAD Binary DXF") or (older and not content.isascii()):
        return ezdxf.readfile(path)  # before AutoCAD 2007 a drawing names its own code page
    lines = ezdxf.decode_dxf_unicode(read_text(path).text).strip().split("\n")
    return ezdxf.read(io.StringIO("\n".join(map(str.rstrip, lines)) + "\n"))


def _unit(document: Any, given: str | None) -> tuple[str, float]:
    """The name of the drawing's unit, and its length in m."""
    if given:
        unit = unit_named(given)
        if unit is None or unit.dimension != "length":
            raise InputError(f"--unit {shown(given)} must be one of {listed(units_of('length'))}")
        return unit.symbol, unit.size
    stated = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    if stated not in _DRAWING_UNITS:
        cause = (
            f"states a unit that no plan has ($INSUNITS {stated})" if stated else "does not state its unit"
        )
        raise InputError(f"{cause}; give it with --unit, such as --unit mm")
    return _DRAWING_UNITS[stated]


def _role(layer: str, layers: Mapping[str, str]) -> tuple[str, str]:
    """A layer's role and what follows that in its name. Both are empty for a layer that is not read."""
    for name, role in layers.items():
        if name.casefold() == layer.casefold():
            return role, layer if role == "walls" and list(layers.values()).count(role) > 1 else ""
    match = re.fullmatch(r"(wall|window|door|opening|floor)s?(?:[-_ ]+(.*))?", layer.strip(), re.IGNORECASE)
    if not match or (role := match[1].lower() + "s") in layers.values() or _ANNOTATION_WORD.search(layer):
        return "", ""
    return role, match[2] or ""


def _drawing(entities: Entities, unit: str, size: float, layers: Mapping[str, str]) -> DxfDrawing:
    shown_layers = ((*(block.layer for block in each.within), each.layer) for each in entities.shown)
    present = list(dict.fromkeys(layer for own in shown_layers for layer in own))
    for name in layers:
        if name.casefold() not in map(str.casefold, present):
            raise InputError(f"has nothing on a layer {shown(name)}; {suggestion(name, present)}")
    roles = {layer: _role(layer, layers) for layer in present}
    lines = [each for each in entities.shown if each.entity.dxftype() not in _ANNOTATION]
    lines = _with_layers_of_openings(lines, roles)
    strokes: list[Stroke] = []
    count = 0
    for placed in (placed for placed in lines if roles[placed.layer][0] and _shows(placed)):
        own = _clipped(_stroke(placed, *roles[placed.layer], size), placed.clip, size)
        strokes += own
        if (count := count + sum(len(stroke.points) - 1 for stroke in own)) > MAX_LINES:
            raise InputError(
                f"has more than {MAX_LINES:,} lines on the layers that are read; draw the axes alone"
            )
    references = dict.fromkeys(each.entity.dxf.name for each in lines if each.entity.dxftype() == "INSERT")
    hidden = [layer for layer in entities.hidden_layers if _role(layer, layers)[0]]
    if not any(stroke.role == "walls" for stroke in strokes):
        raise InputError(
            f"has no lines on a layer named WALLS; its layers are {listed(present) or 'empty'}"
            + f", and the hidden {listed(hidden)}" * bool(hidden)
            + ". Name the layer of the wall axes with --layer walls=NAME"
            + f", or bind the external references {listed(references)}" * bool(references)
        )
    read = dict.fromkeys(stroke.layer for stroke in strokes)
    used = {placed.layer for placed in entities.shown}
    notes = [note("layers-read", layers=listed(read))]
    if unread := [layer for layer in present if layer in used and not roles[layer][0]]:
        notes.append(note("layers-not-read", layers=listed(unread)))
    if hidden:
        notes.append(note("layers-hidden", layers=listed(hidden)))
    if invisible := [layer for layer in entities.invisible_layers if _role(layer, layers)[0]]:
        notes.append(note("lines-invisible", layers=listed(invisible)))
    if references:
        notes.append(note("references-not-read", names=listed(references)))
    return DxfDrawing(strokes, unit, notes)


def _with_layers_of_openings(lines: list[Placed], roles: dict[str, tuple[str, str]]) -> list[Placed]:
    """A block on a layer of openings lends that layer to its lines, if none of them is read otherwise."""
    read = {block.number for placed in lines if roles[placed.layer][0] for block in placed.within}
    lent = []
    for placed in lines:
        blocks = [b for b in placed.within if roles[b.layer][0] in OPENING_ROLES and b.number not in read]
        lends = blocks and not _ANNOTATION_WORD.search(placed.layer)
        lent.append(placed._replace(layer=blocks[-1].layer) if lends else placed)
    return lent


def _stroke(placed: Placed, role: str, suffix: str, size: float) -> Stroke:
    entity, kind, place = placed.entity, placed.entity.dxftype(), f"layer {shown(placed.layer)}"
    if kind == "LINE":
        points, closed = [entity.dxf.start, entity.dxf.end], False
    elif kind == "LWPOLYLINE" and not entity.has_arc:
        points, closed = list(entity.vertices_in_wcs()), entity.closed
    elif kind == "POLYLINE" and _is_straight(entity):
        points, closed = list(entity.points_in_wcs()), entity.is_closed
    else:
        raise InputError(_why_unread(entity, role), place)
    points = list(placed.matrix.transform_vertices(points))
    if len(points) < 2 or not all(math.isfinite(value) and abs(value) < 1e12 for p in points for value in p):
        raise InputError("has a line without two usable points", place)
    rise = placed.matrix.transform_direction(entity.dxf.extrusion.normalize(entity.dxf.thickness or 0.0))
    if role in OPENING_ROLES and math.hypot(rise.x, rise.y) > 1e-3 * abs(rise.z):
        raise InputError("has a line whose extrusion is not upright, so it gives no sill and height", place)
    plan = tuple((point.x * size, point.y * size) for point in points)
    base = min(points[0].z, points[0].z + rise.z)
    return Stroke(role, placed.layer, suffix, plan, bool(closed), base * size, abs(rise.z) * size)


def _is_straight(polyline: Any) -> bool:
    flat = polyline.is_2d_polyline or polyline.is_3d_polyline
    return flat and not polyline.has_arc and not polyline.dxf.flags & _CURVED


def _shows(placed: Placed) -> bool:
    """Whether an entity may reach into its block's clipping boundary, if there is one."""
    from ezdxf import bbox

    if placed.clip is None:
        return True
    box = bbox.extents([placed.entity], fast=True)
    if not box.has_data:
        return True
    corners = [(corner.x, corner.y) for corner in placed.matrix.transform_vertices(box.rect_vertices())]
    return bool(shapely.MultiPoint(corners).convex_hull.intersects(placed.clip))


def _why_unread(entity: Any, role: str) -> str:
    kind = entity.dxftype()
    if kind == "INSERT":
        return (
            f"has the external reference {shown(entity.dxf.name)}, whose lines are in another file; bind it"
        )
    if kind == "MLINE":
        return (
            "has a multiline, which is not read; draw each wall as one line on its axis, not as its two faces"
        )
    if role in OPENING_ROLES and (kind in ("ARC", "ELLIPSE") or getattr(entity, "has_arc", False)):
        return (
            "has an arc, as of a door swing, which is not read; draw each opening as one line along its wall"
        )
    what = (
        "a polyline with an arc, a spline fit or a mesh"
        if "POLYLINE" in kind
        else f"an entity of kind {kind}"
    )
    return f"has {what}; redraw it in straight lines, or move it to another layer"


def _clipped(stroke: Stroke, clip: shapely.Geometry | None, size: float) -> list[Stroke]:
    """The parts of a stroke that show within a clipping boundary. A closed floor stays closed."""
    if clip is None:
        return [stroke]
    area = shapely.transform(clip, lambda points: points * size).buffer(1e-6, join_style="mitre")
    line = shapely.LineString(stroke.points + stroke.points[:1] * stroke.closed)
    if area.covers(line):
        return [stroke]
    if stroke.role == "floors" and line.is_ring:
        parts = shapely.get_parts(shapely.Polygon(line).intersection(area))
        rings = [part.exterior for part in parts if part.area > 1e-3]
        return [stroke._replace(points=tuple(ring.coords[:-1]), closed=True) for ring in rings]
    pieces = [part for part in shapely.get_parts(line.intersection(area)) if part.length > 1e-3]
    return [stroke._replace(points=tuple(piece.coords), closed=False) for piece in pieces]
