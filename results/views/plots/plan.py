"""The plan of each storey: walls at their thickness, openings, tie-columns, and the floors above."""

import math
from collections.abc import Iterator
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from results.records.frame import FrameLayout, Panel
from results.views.plots import palette
from results.views.plots.geometry import in_plan
from results.views.plots.style import WIDTH, legend_below, new_figure, plain, styled

_FILLS = {
    "wall": "#a39b89",
    "opening": "#ffffff",
    "tie-column": palette.INK,
    "floor above, with its span": palette.FLOOR,
}
_TALLEST_ROW = 4.6  # inches
_LONGEST_ARROW = 0.7  # inches
_LETTER = 0.062  # inches: the mean width of a letter in a wall's name

Outline = tuple[tuple[float, float], ...]


@styled
def plan_figure(layout: FrameLayout, title: str = "") -> Figure:
    """A plan for each storey; one for several in a row that look alike."""
    ends = np.array(
        [in_plan(layout, p.plane, along) for p in layout.panels for along in (p.start_m, p.end_m)]
    )
    low, high = ends.min(axis=0), ends.max(axis=0)
    margin = 0.08 * float((high - low).max()) + max(panel.thickness_m for panel in layout.panels)
    width, depth = high - low + 2.0 * margin
    alike = [
        list(run) for _, run in groupby(range(len(layout.storeys)), lambda index: _outlines(layout, index))
    ]
    count = len(alike)
    columns = 1 if count == 1 or width > 2.0 * depth else 2
    rows = math.ceil(count / columns)
    scale = min((WIDTH / columns - 0.6) / width, _TALLEST_ROW / depth)  # inches for a metre
    figure = new_figure(rows * (scale * depth + 0.7) + 0.4 + 0.2 * bool(title), title)
    turned = f", at {layout.axes_deg:.4g}° to the input's X" if layout.axes_deg else ""
    for number, storeys in enumerate(alike):
        names = dict.fromkeys(plain(layout.storeys[index].name, 18) for index in (storeys[0], storeys[-1]))
        axes = figure.add_subplot(rows, columns, number + 1, aspect="equal")
        axes.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))
        axes.set(xlabel=f"X (m){turned}", ylabel="Y (m)", title=" to ".join(names))
        axes.grid(False)
        axes.ticklabel_format(useOffset=False, style="plain")
        _draw_storey(axes, layout, storeys[0], (low + high) / 2.0, scale)
    confined = any(element.kind == "tie-column" for element in layout.elements)
    entries = [
        (Patch(facecolor=fill, edgecolor=palette.GREY, linewidth=0.5), name)
        for name, fill in _FILLS.items()
        if confined or name != "tie-column"
    ]
    legend_below(figure, entries, 4)
    return figure


class _Outlines(NamedTuple):
    """All that a storey's plan shows."""

    floors: list[tuple[Outline, tuple[float, ...]]]  # each with the angles of its span
    walls: list[Outline]
    openings: list[Outline]
    columns: list[Outline]
    names: list[str]


def _outlines(layout: FrameLayout, storey: int) -> _Outlines:
    def strip(plane: int, start: float, end: float, thickness: float) -> Outline:
        sides = ((start, -0.5), (end, -0.5), (end, 0.5), (start, 0.5))
        return tuple(in_plan(layout, plane, along, side * thickness) for along, side in sides)

    panels = [panel for panel in layout.panels if panel.storey == storey]
    floors = [floor for floor in layout.floors if floor.storey == storey]
    columns = [e for e in layout.elements if e.kind == "tie-column" and e.storey == storey]
    return _Outlines(
        [(f.outline_m, (0.0, 90.0) if math.isnan(f.span_deg) else (f.span_deg,)) for f in floors],
        [*(strip(p.plane, p.start_m, p.end_m, p.thickness_m) for p in panels), *_corners(layout, panels)],
        [
            strip(panel.plane, opening.start_m, opening.end_m, panel.thickness_m)
            for panel in panels
            for opening in layout.openings
            if opening[:2] == (panel.plane, storey) and panel.start_m <= opening.start_m < panel.end_m
        ],
        [strip(e.plane, e.start_m, e.end_m, e.thickness_m) for e in columns],
        [panel.wall for panel in panels],
    )


def _corners(layout: FrameLayout, panels: list[Panel]) -> Iterator[Outline]:
    """Walls end on each other's axes, which would leave a notch in each outer corner."""
    ends: dict[tuple[float, ...], list[tuple[Panel, float]]] = {}
    for panel in panels:
        for along in (panel.start_m, panel.end_m):
            point = tuple(round(value, 2) for value in in_plan(layout, panel.plane, along))
            ends.setdefault(point, []).append((panel, along))
    for meeting in ends.values():
        for (first, along), (second, _) in combinations(meeting, 2):
            a, b = layout.planes[first.plane], layout.planes[second.plane]
            sine, cosine = a.cos * b.sin - a.sin * b.cos, a.cos * b.cos + a.sin * b.sin
            if abs(sine) > 0.5:
                faces = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))
                offsets = [(i * second.thickness_m, j * first.thickness_m) for i, j in faces]
                yield tuple(
                    in_plan(layout, first.plane, along + (other + own * cosine) / sine, own)
                    for other, own in offsets
                )


def _draw_storey(axes: Axes, layout: FrameLayout, storey: int, centre: np.ndarray, scale: float) -> None:
    outlines = _outlines(layout, storey)
    for shapes, fill, edge in (
        ([outline for outline, _ in outlines.floors], palette.FLOOR, "#b9c9d6"),
        (outlines.walls, _FILLS["wall"], _FILLS["wall"]),
        (outlines.openings, _FILLS["opening"], palette.GREY),
        (outlines.columns, palette.INK, palette.INK),
    ):
        axes.add_collection(PolyCollection(shapes, facecolors=fill, edgecolors=edge, linewidths=0.5))
    taken = [
        _draw_span(axes, outline, angle, scale) for outline, angles in outlines.floors for angle in angles
    ]
    walls = shapely.union_all([shapely.Polygon(outline) for outline in outlines.walls])
    panels = [panel for panel in layout.panels if panel.storey == storey]
    for panel in sorted(panels, key=lambda panel: panel.end_m - panel.start_m):
        _name_wall(axes, layout, panel, centre, scale, taken, walls)


def _draw_span(axes: Axes, outline: Outline, angle: float, scale: float) -> shapely.Polygon:
    """Draw a floor's arrow, and give the room that it takes."""
    floor = shapely.Polygon(outline)
    inside = floor.centroid if floor.contains(floor.centroid) else floor.representative_point()
    reach = min(0.45 * floor.exterior.distance(inside), _LONGEST_ARROW / scale / 2.0)
    dx, dy = reach * math.cos(math.radians(angle)), reach * math.sin(math.radians(angle))
    ends = (inside.x + dx, inside.y + dy), (inside.x - dx, inside.y - dy)
    arrow = {"arrowstyle": "<->", "color": palette.BLUE, "linewidth": 0.8, "mutation_scale": 7}
    axes.annotate("", *ends, arrowprops=arrow)
    return shapely.LineString(ends).buffer(_LETTER / scale)


def _name_wall(
    axes: Axes,
    layout: FrameLayout,
    panel: Panel,
    centre: np.ndarray,
    scale: float,
    taken: list[shapely.Polygon],
    walls: shapely.Geometry,
) -> None:
    """Write the name beside the wall, outside if it can be, and clear of other names and walls."""
    plane = layout.planes[panel.plane]
    length = panel.end_m - panel.start_m
    name = plain(panel.wall, max(5, int(length * scale / _LETTER)))
    half_length, half_height = len(name) * _LETTER / scale / 2.0, 0.06 / scale
    outward = 1.0 if (plane.y_m - centre[1]) * plane.cos - (plane.x_m - centre[0]) * plane.sin >= 0 else -1.0
    places = []
    for side in (outward, -outward):
        for fraction in (0.5, 0.35, 0.65, 0.25, 0.75, 0.12, 0.88):
            along, across = (
                panel.start_m + fraction * length,
                side * (panel.thickness_m / 2.0 + 1.4 * half_height),
            )
            sides = ((-1, -1), (1, -1), (1, 1), (-1, 1))
            box = shapely.Polygon(
                [
                    in_plan(layout, panel.plane, along + a * half_length, across + b * half_height)
                    for a, b in sides
                ]
            )
            if not any(box.intersects(other) for other in taken):
                places.append(box)
    if not places:
        return
    box = min(places, key=lambda place: place.intersects(walls))
    taken.append(box)
    angle = (math.degrees(math.atan2(plane.sin, plane.cos)) + 89.0) % 180.0 - 89.0
    axes.text(box.centroid.x, box.centroid.y, name, rotation=angle, ha="center", va="center", fontsize=7.5)
