"""A bracing system's plan, and the grid study's two charts."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator

from results.views.plots.palette import BLUE, FLOOR, GREY, INK, LINES, VERMILION
from results.views.plots.style import legend_below, line_style, new_figure, styled

Point = tuple[float, float]
_MODE_FILLS = {"T": "#f6c566", "S": "#cfe6f5"}
_MOST_LETTERED = 16


@styled
def bracing_figure(
    outline: Sequence[Point],
    walls: Sequence[tuple[Point, Point]],
    cores: Sequence[Point],
    centres: tuple[Point, Point],
    title: str = "",
) -> Figure:
    """The plan, with the shear centre and the centre of the load."""
    figure = new_figure(4.4, title)
    axes = figure.subplots()
    axes.fill(*np.transpose(outline), facecolor=FLOOR, edgecolor=GREY, linewidth=0.6)
    entries = {}
    for wall in walls:
        (entries["Wall"],) = axes.plot(*np.transpose(wall), color=INK, linewidth=3.5, solid_capstyle="butt")
    for core in cores:
        (entries["Core"],) = axes.plot(*core, "s", color=INK, markersize=11, fillstyle="none", mew=2)
    (entries["Shear centre"],) = axes.plot(*centres[0], "x", color=VERMILION, markersize=9, mew=2)
    (entries["Centre of the load"],) = axes.plot(*centres[1], "o", color=BLUE, markersize=5)
    axes.set(aspect="equal", xlabel="X (m)", ylabel="Y (m)")
    legend_below(figure, [(mark, name) for name, mark in entries.items()], 4)
    return figure


@styled
def grid_figure(
    modes: Sequence[str], offsets: Point, limits: Sequence[tuple[float, int, int, int]], title: str = ""
) -> Figure:
    """The governing mode at each pair of wall offsets, and the storeys that buckle at equal offsets.

    A row of `limits` is an offset, then the storeys for sway, for torsion and by the general formulas.
    """
    figure = new_figure(3.9, title)
    left, right = figure.subplots(1, 2)
    _draw_map(left, modes, offsets)
    entries: list[tuple[object, str]] = [
        (Patch(color=_MODE_FILLS["T"]), "T: torsion governs"),
        (Patch(color=_MODE_FILLS["S"]), "S: sway governs"),
        (Patch(fill=False, edgecolor=INK, linewidth=1.5), "This building"),
    ]
    offset, *storeys = np.transpose(limits)
    names = ("Grid study: sway", "Grid study: torsion", "General formulas")
    for name, counts, (colour, dashes, marker) in zip(names, storeys, LINES, strict=False):
        (line,) = right.plot(offset, counts, color=colour, linestyle=line_style(dashes), marker=marker, ms=4)
        entries.append((line, name))
    right.set(
        title="First number of storeys that buckles", xlabel="Offset of all walls (bays)", ylabel="Storeys"
    )
    right.set_ylim(bottom=0)
    right.yaxis.set_major_locator(MaxNLocator(integer=True))
    legend_below(figure, entries, 2)
    return figure


def _draw_map(axes: Axes, modes: Sequence[str], offsets: Point) -> None:
    sways = np.array([[letter == "S" for letter in row] for row in modes])
    axes.grid(False)
    axes.pcolormesh(
        sways.T, cmap=ListedColormap(list(_MODE_FILLS.values())), vmin=0, vmax=1, edgecolor="white", lw=0.4
    )
    if max(sways.shape) <= _MOST_LETTERED:
        for x, y in np.ndindex(sways.shape):
            axes.text(x + 0.5, y + 0.5, modes[x][y], ha="center", va="center", fontsize=7)
    corner = offsets[0] - 0.5, offsets[1] - 0.5
    axes.add_patch(Rectangle(corner, 1, 1, fill=False, edgecolor=INK, linewidth=1.5, clip_on=False))
    for axis, count in zip((axes.xaxis, axes.yaxis), sways.shape, strict=True):
        axis.set_ticks(np.arange(0.5, count, -(-count // 8)))
    axes.set(title="Governing mode", xlabel="Offset along X (bays)", ylabel="Offset along Y (bays)")
