"""Elevations of the walls: the frame as it was cut, and its damage during a push."""

import math
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.legend_handler import HandlerBase
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from materials.damage import DAMAGE_STATES
from materials.units import MM_PER_M
from results.records.building import Floats, Pushover
from results.records.frame import FrameLayout
from results.tables.response import alignment, states_at
from results.views.plots import palette
from results.views.plots.geometry import (
    WALL_TOP,
    FrameShapes,
    extent,
    frame_shapes,
    magnification,
    moved_corners,
)
from results.views.plots.palette import DAMAGE, DamageStyle
from results.views.plots.style import WIDTH, legend_below, new_figure, plain, styled

_TALLEST_ROW = 3.6  # inches
_FEWEST_ALONG_PUSH = 0.1  # the cosine below which a wall counts as standing across the push


@styled
def frames_figure(layout: FrameLayout, planes: Sequence[int] | None = None, title: str = "") -> Figure:
    """Each wall's piers, spandrels, concrete members and nodes."""
    shapes = frame_shapes(layout)
    figure, views = _elevations(layout, range(len(layout.planes)) if planes is None else planes, title)
    for plane, axes in views.items():
        _paint(axes, layout, shapes, plane, shapes.corners, np.zeros(len(layout.elements), int))
        nodes = np.array([(node.along_m, node.z_m) for node in layout.nodes if node.plane == plane])
        axes.plot(*nodes.T, "o", color=palette.INK, markersize=2 if len(nodes) < 30 else 1, clip_on=False)
    kinds = dict.fromkeys(e.kind for e in layout.elements if e.plane in views and e.kind != "junction")
    others = ", ".join(
        kind.replace("ring-", "ring ").replace("-rod", " rod")
        for kind in kinds
        if kind not in palette.KIND_FILLS
    )
    fills = {
        **palette.KIND_FILLS,
        "rigid zone": palette.RIGID,
        **({others: palette.CONCRETE} if others else {}),
    }
    entries: list[tuple[Any, str]] = [(DamageStyle(fill, "", ()), name) for name, fill in fills.items()]
    entries += _top_entry(layout, views)
    entries.append((Line2D([], [], color=palette.INK, marker="o", markersize=2, linestyle="none"), "node"))
    _legend(figure, entries)
    return figure


@styled
def damage_figure(
    layout: FrameLayout,
    pushover: Pushover,
    planes: Sequence[int] | None = None,
    displacement: float | None = None,
    title: str = "",
) -> Figure:
    """The deformed walls, coloured by damage: by default those along the push, at the end of the curve.

    With a control `displacement`, in m, it shows the nearest stored state, and says which that is.
    """
    curve, snapshots = pushover.curve, pushover.snapshots
    points = np.arange(len(curve.shear)) if snapshots is None else snapshots.point
    step = -1 if displacement is None else int(np.abs(curve.displacement[points] - displacement).argmin())
    point = int(points[step])
    shapes = frame_shapes(layout)
    corners, scale = shapes.corners, "undeformed"
    if snapshots is not None:
        factor = magnification(layout, snapshots.node_movement)
        corners = moved_corners(layout, shapes, factor * snapshots.node_movement[step])
        scale = f"movement × {factor:g}"
    cosines = alignment(layout, pushover.direction)
    if planes is None:
        planes = np.flatnonzero(np.abs(cosines) > _FEWEST_ALONG_PUSH).tolist() or range(len(cosines))
    figure, views = _elevations(layout, planes, title)
    states = states_at(layout, pushover, point)
    for plane, axes in views.items():
        _paint(axes, layout, shapes, plane, corners, states)
        if abs(cosines[plane]) > _FEWEST_ALONG_PUSH:
            axes.set_title("push →" if cosines[plane] > 0 else "← push", loc="right", color=palette.GREY)
    seen = {0, *(states[index] for index, element in enumerate(layout.elements) if element.plane in views)}
    moment = f"At {MM_PER_M * curve.displacement[point]:z.2f} mm and {curve.shear[point]:z.1f} kN; {scale}"
    if curve.stop == "not-converged":
        moment += "; not converged"
    entries = [(DAMAGE[state], DAMAGE_STATES[state]) for state in sorted(seen)]
    _legend(figure, [*entries, *_top_entry(layout, views)], moment)
    return figure


def _top_entry(layout: FrameLayout, planes: Collection[int]) -> list[tuple[DamageStyle, str]]:
    kinds = sorted({top.kind for top in layout.tops if top.plane in planes})
    return [(DamageStyle(palette.WALL_TOP, "", ()), ", ".join(kinds))] if kinds else []


def _elevations(layout: FrameLayout, planes: Sequence[int], title: str) -> tuple[Figure, dict[int, Axes]]:
    """A view for each plane, all to one scale."""
    extents = {plane: extent(layout, plane) for plane in planes}
    height = max(top for _, _, top in extents.values())
    length = max(end - start for start, end, _ in extents.values()) + 0.3 * height
    if length > 3.0 * height:
        columns = 1 if len(planes) < 4 else 2
    else:
        columns = min(len(planes), 2 if len(planes) == 4 or length > 1.8 * height else 3)
    rows = math.ceil(len(planes) / columns)
    row_height = min((WIDTH / columns - 0.5) * 1.12 * height / length, _TALLEST_ROW)
    figure = new_figure(rows * (row_height + 0.62) + 0.75 + 0.2 * bool(title), title)
    views = {}
    for number, (plane, (start, end, _)) in enumerate(extents.items()):
        axes = views[plane] = figure.add_subplot(rows, columns, number + 1, aspect="equal")
        middle = (start + end) / 2.0
        axes.set(xlim=(middle - length / 2.0, middle + length / 2.0), ylim=(0.0, 1.12 * height))
        axes.set_title(plain(layout.planes[plane].name, 66 // columns - 8))
        axes.grid(False)
        if number % columns == 0:
            axes.set_ylabel("Height (m)")
        if number + columns >= len(planes):
            axes.set_xlabel("Along the wall (m)")
    return figure, views


def _paint(
    axes: Axes, layout: FrameLayout, shapes: FrameShapes, plane: int, corners: Floats, states: np.ndarray
) -> None:
    polygons, fills, edges, marks, inks = [], [], [], [], []
    for facet, quad in zip(shapes.facets, corners, strict=True):
        if facet.plane != plane:
            continue
        fill = edge = palette.WALL_TOP if facet.element == WALL_TOP else palette.RIGID
        if facet.element >= 0:
            kind, state = layout.elements[facet.element].kind, states[facet.element]
            if kind == "junction" and not state:
                continue
            style = DAMAGE[state]
            fill, edge = style.fill if state else palette.KIND_FILLS.get(kind, palette.CONCRETE), palette.GREY
            marks += [[_within(quad, *end) for end in stroke] for stroke in style.mark]
            inks += [style.ink] * len(style.mark)
        polygons.append(quad)
        fills.append(fill)
        edges.append(edge)
    axes.add_collection(PolyCollection(polygons, facecolors=fills, edgecolors=edges, linewidths=0.5))
    axes.add_collection(LineCollection(marks, colors=inks, linewidths=0.8))


def _within(quad: Floats, across: float, along: float) -> Floats:
    at_i, at_j = quad[0] + across * (quad[1] - quad[0]), quad[3] + across * (quad[2] - quad[3])
    return at_i + along * (at_j - at_i)


class _Swatch(HandlerBase):
    def create_artists(
        self, legend: Any, style: Any, left: float, below: float, width: float, height: float, *_: Any
    ) -> Any:
        box = Rectangle(
            (-left, -below), width, height, facecolor=style.fill, edgecolor=palette.GREY, linewidth=0.5
        )
        strokes = (np.array(stroke) * (width, height) - (left, below) for stroke in style.mark)
        return [box, *(Line2D(*stroke.T, color=style.ink, linewidth=0.8) for stroke in strokes)]


def _legend(figure: Figure, entries: Sequence[tuple[Any, str]], title: str = "") -> None:
    swatches = {DamageStyle: _Swatch()}
    columns = 5 if len(entries) == 5 and max(len(label) for _, label in entries) < 24 else 4
    legend_below(
        figure,
        entries,
        columns,
        handler_map=swatches,
        handlelength=1.6,
        handleheight=1.6,
        columnspacing=1.2,
        title=title,
    )
