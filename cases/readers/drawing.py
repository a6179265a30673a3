"""The straight lines on a DXF plan's layers, in metres."""

import io
import logging
import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from cases.errors import InputError
from cases.files.text import read_bytes, read_text
from cases.files.units import unit_named, units_of
from cases.notes import InputNote, note
from cases.wording import listed, shown, suggestion

ROLES = ("walls", "windows", "doors", "openings", "floors")
MAX_ENTITIES = 200_000  # counting those inside blocks
MAX_LINES = 5_000  # on the layers that are read
_DEEPEST_BLOCK = 8
_DRAWING_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # by $INSUNITS
_ANNOTATION = {"TEXT", "MTEXT", "DIMENSION", "HATCH", "POINT", "LEADER", "MULTILEADER", "ATTDEF", "ATTRIB"}

XY = tuple[float, float]


class Stroke(NamedTuple):
    """A line or polyline. `base` and `height` are its elevation and its extrusion ("thickness")."""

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
    if read_bytes(path).startswith(b"AC10"):
        raise InputError("is a DWG drawing; save it as DXF")
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        document = _document(ezdxf, path)
        entities = list(_entities(document.modelspace(), "0", 0, iter(range(MAX_ENTITIES))))
        return _drawing(entities, _unit(document, unit), layers or {})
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


def _unit(document: Any, given: str | None) -> str:
    stated = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    name = given or _DRAWING_UNITS.get(stated)
    if name is None:
        raise InputError("does not state its unit; give it with --unit, such as --unit mm")
    unit = unit_named(name)
    if unit is None or unit.dimension != "length":
        raise InputError(f"--unit {shown(name)} must be one of {listed(units_of('length'))}")
    return unit.symbol


def _entities(entities: Any, inherited: str, depth: int, budget: Iterator[int]) -> Iterator[tuple[str, Any]]:
    """Each entity with its layer. Inside a block, layer 0 stands for the layer that the block is on."""
    for entity in entities:
        if next(budget, None) is None or depth > _DEEPEST_BLOCK:
            raise InputError(
                f"has over {MAX_ENTITIES:,} entities, or blocks within themselves; export the plan alone"
            )
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = inherited if layer == "0" else layer
        if entity.dxftype() != "INSERT":
            yield layer, entity
        elif entity.mcount > 1:
            yield from _entities(entity.multi_insert(), layer, depth + 1, budget)
        else:
            yield from _entities(entity.virtual_entities(), layer, depth + 1, budget)


def _role(layer: str, layers: Mapping[str, str]) -> tuple[str, str]:
    for name, role in layers.items():
        if name.casefold() == layer.casefold():
            return role, layer if role == "walls" and list(layers.values()).count(role) > 1 else ""
    match = re.fullmatch(r"(wall|window|door|opening|floor)s?(?:[-_ ]+(.*))?", layer.strip(), re.IGNORECASE)
    if not match or (role := match[1].lower() + "s") in layers.values():
        return "", ""
    return role, match[2] or ""


def _drawing(entities: list[tuple[str, Any]], unit: str, layers: Mapping[str, str]) -> DxfDrawing:
    size = getattr(unit_named(unit), "size", 1.0)
    present = list(dict.fromkeys(layer for layer, _ in entities))
    for name in layers:
        if name.casefold() not in map(str.casefold, present):
            raise InputError(f"has nothing on a layer {shown(name)}; {suggestion(name, present)}")
    roles = {layer: _role(layer, layers) for layer in present}
    strokes = [
        _stroke(entity, layer, *roles[layer], size)
        for layer, entity in entities
        if roles[layer][0] and entity.dxftype() not in _ANNOTATION
    ]
    if not any(stroke.role == "walls" for stroke in strokes):
        raise InputError(
            f"has no lines on a layer named WALLS; its layers are {listed(present) or 'empty'}. "
            "Name the layer of the wall axes with --layer walls=NAME"
        )
    if sum(len(stroke.points) - 1 for stroke in strokes) > MAX_LINES:
        raise InputError(
            f"has more than {MAX_LINES:,} lines on the layers that are read; draw the axes alone"
        )
    unread = [layer for layer in present if not roles[layer][0]]
    return DxfDrawing(strokes, unit, [note("layers-not-read", layers=listed(unread))] if unread else [])


def _stroke(entity: Any, layer: str, role: str, suffix: str, size: float) -> Stroke:
    kind = entity.dxftype()
    if kind == "LINE":
        points, closed = [entity.dxf.start, entity.dxf.end], False
    elif kind == "LWPOLYLINE" and not entity.has_arc:
        points, closed = list(entity.vertices_in_wcs()), entity.closed
    elif kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline) and not entity.has_arc:
        points, closed = list(entity.points_in_wcs()), entity.is_closed
    else:
        what = "a polyline with an arc or a mesh" if "POLYLINE" in kind else f"an entity of kind {kind}"
        raise InputError(
            f"has {what}; redraw it in straight lines, or move it to another layer", f"layer {shown(layer)}"
        )
    if len(points) < 2 or not all(math.isfinite(value) and abs(value) < 1e12 for p in points for value in p):
        raise InputError("has a line without two usable points", f"layer {shown(layer)}")
    plan = tuple((point.x * size, point.y * size) for point in points)
    return Stroke(role, layer, suffix, plan, bool(closed), points[0].z * size, entity.dxf.thickness * size)
