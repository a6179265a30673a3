"""Variants side by side: their worst values over the study's axes, each axis's effect, and their curves."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from materials.units import MM_PER_M
from results.records.building import CapacityCurve
from results.tables.rows import axes_of, least_alpha
from results.views.plots.palette import BLUE, GREY, INK, LINES, RULE, VERMILION
from results.views.plots.style import legend_below, line_style, new_figure, plain, styled

_MEASURES = {
    "q_star": "Largest $q^*$ (–)",
    "alpha_u": r"Least $\alpha_u$ (–)",
    "alpha_e": r"Least $\alpha_e$ (–)",
}
_MOST_ROWS = 30
_MOST_OPTIONS = 12
_MOST_PANELS = 6
_MOST_VECTOR_MARKS = 3000
_ROW = 0.24  # inches


def varied_axes(summary: pd.DataFrame) -> list[str]:
    return [axis for axis in axes_of(summary) if summary[axis].nunique() > 1]


@styled
def comparison_figure(summary: pd.DataFrame) -> Figure:
    """Each variant's worst values. One axis gives the markers, and the others the rows."""
    axes = varied_axes(summary)
    marked = next((axis for axis in reversed(axes) if summary[axis].nunique() <= len(LINES)), None)
    if len(axes) < 2:
        marked = None
    keys = [axis for axis in axes if axis != marked] or ["variant"]
    while len(keys) > 1 and len(summary[keys].drop_duplicates()) > _MOST_ROWS:
        keys.pop()
    names = summary[keys].agg(", ".join, axis=1)
    labels, title = list(names.unique()), ""
    if len(labels) > _MOST_ROWS:
        title = f"The {_MOST_ROWS} worst of {len(labels)}"
        labels = list(least_alpha(summary).groupby(names).min().nsmallest(_MOST_ROWS).index)
    rows = names.map({name: row for row, name in enumerate(labels)})
    figure, panels = _measure_panels(
        [plain(label, 36) for label in labels], row_height=0.34 if len(labels) < 13 else _ROW
    )
    panels["q_star"].set_title(title)
    groups = list(summary.groupby(marked, sort=False)) if marked else [("", summary)]
    entries = []
    for number, ((option, group), style) in enumerate(zip(groups, LINES, strict=False)):
        offset = 0.6 * ((number + 0.5) / len(groups) - 0.5)
        for measure, panel in panels.items():
            size = 4.0 if len(summary) < 200 else 2.0
            (line,) = panel.plot(
                _final(group, measure),
                rows[group.index] + offset,
                style.marker,
                color=style.colour,
                markersize=size,
                rasterized=len(summary) > _MOST_VECTOR_MARKS,
            )
        entries.append((line, plain(str(option), 24)))
    if marked:
        legend_below(figure, entries, 4, title=plain(marked))
    _finish(panels)
    return figure


@styled
def effects_figure(summary: pd.DataFrame) -> Figure:
    """For each option of each axis, the mean and the range over the variants that have it."""
    labels: list[str] = []
    rows: dict[int, pd.DataFrame] = {}
    for axis in varied_axes(summary):
        options = list(summary[axis].unique())
        some = f" ({_MOST_OPTIONS} of {len(options)})" if len(options) > _MOST_OPTIONS else ""
        labels.append(plain(axis, 20) + some)
        for option in spread(options, _MOST_OPTIONS):
            rows[len(labels)] = summary[summary[axis] == option]
            labels.append(plain(option, 30))
    figure, panels = _measure_panels(labels, row_height=0.2)
    for measure, panel in panels.items():
        values = [_final(group, measure) for group in rows.values()]
        panel.hlines(
            list(rows), [v.min() for v in values], [v.max() for v in values], color="#9fc9e4", linewidth=4
        )
        panel.plot([v.mean() for v in values], list(rows), "o", color=BLUE, markersize=4.5)
        panel.axvline(_final(summary, measure).mean(), color=GREY, linewidth=0.8, linestyle=":")
    for row, label in enumerate(panels["q_star"].get_yticklabels()):
        label.set_fontweight("normal" if row in rows else "bold")
    entries = [
        (Line2D([], [], color=BLUE, marker="o", markersize=4.5, linestyle="none"), "mean with this option"),
        (Line2D([], [], color="#9fc9e4", linewidth=4), "range"),
        (Line2D([], [], color=GREY, linewidth=0.8, linestyle=":"), "mean of all variants"),
    ]
    legend_below(figure, entries, 3)
    _finish(panels)
    return figure


@styled
def curves_figure(curves: Mapping[str, CapacityCurve], summary: pd.DataFrame, title: str = "") -> Figure:
    """Curves by variant. A few are named one by one; more are drawn once for each axis, by option."""
    table = summary[summary["variant"].isin(list(curves))]
    axes = [axis for axis in varied_axes(table) if table[axis].nunique() <= len(LINES)][:_MOST_PANELS]
    if len(table) <= len(LINES) or not axes:
        axes = ["variant"]
    columns = min(len(axes), 3 if len(axes) != 4 else 2)
    rows = math.ceil(len(axes) / columns)
    legend_height = 0.18 * min(max(table[axis].nunique() for axis in axes), len(LINES))
    figure = new_figure(4.2 if len(axes) == 1 else (2.7 + legend_height) * rows, title)
    for number, axis in enumerate(axes):
        panel = figure.add_subplot(rows, columns, number + 1, xlabel="Control displacement (mm)")
        panel.set_ylabel("Base shear (kN)" if number % columns == 0 else "")
        groups = {str(option): group["variant"] for option, group in table.groupby(axis, sort=False)}
        if len(groups) > len(LINES):
            groups = {f"{len(table)} variants": table["variant"]}
        entries = {}
        for (option, names), style in zip(groups.items(), LINES, strict=False):
            lines = [
                np.column_stack((MM_PER_M * curves[name].displacement, curves[name].shear)) for name in names
            ]
            width = 1.4 if len(table) <= len(LINES) else 0.9
            drawn = LineCollection(
                lines, colors=style.colour, linestyles=[line_style(style.dashes)], linewidths=width
            )
            entries[panel.add_collection(drawn)] = plain(option, 44 if columns == 1 else 22)
        panel.autoscale_view()
        panel.set(xlim=(0, None), ylim=(0, None))
        options: dict[str, Any] = {
            "loc": "upper center",
            "bbox_to_anchor": (0.5, 0.0),
            "borderaxespad": 4.2,  # in letters' heights: below the axis's label
            "ncols": 2 if columns == 1 else 1,
        }
        panel.legend(list(entries), list(entries.values()), **options)
        if axis != "variant":
            panel.set_title(f"By {plain(axis, 22)}")
    return figure


def _final(summary: pd.DataFrame, measure: str) -> pd.Series:
    """A variant without a verdict has no known worst value, and is not drawn."""
    return summary[measure].where(summary["passes_in_plane"].notna())


def spread(labels: Sequence[str], most: int) -> list[str]:
    """At most so many labels, evenly from the first to the last."""
    return [
        labels[index] for index in np.linspace(0, len(labels) - 1, min(most, len(labels))).round().astype(int)
    ]


def _measure_panels(labels: Sequence[str], row_height: float) -> tuple[Figure, dict[str, Axes]]:
    figure = new_figure(1.1 + row_height * max(len(labels), 3))
    panels = dict(zip(_MEASURES, figure.subplots(1, len(_MEASURES), sharey=True), strict=True))
    for measure, panel in panels.items():
        panel.set_xlabel(_MEASURES[measure])
        panel.grid(False, axis="y")
        panel.tick_params(axis="y", length=0)
        panel.hlines(
            np.arange(len(labels) - 1) + 0.5,
            0,
            1,
            transform=panel.get_yaxis_transform(),
            color=RULE,
            linewidth=0.5,
        )
    panels["q_star"].set_yticks(range(len(labels)), labels, color=INK)
    panels["q_star"].set_ylim(len(labels) - 0.5, -0.5)
    return figure, panels


def _finish(panels: Mapping[str, Axes]) -> None:
    for measure, panel in panels.items():
        panel.set_xlim(0.0, 1.06 * max(panel.dataLim.x1, 1.0))
        if measure != "q_star":
            panel.axvspan(0.0, 1.0, color=VERMILION, alpha=0.09, linewidth=0, zorder=0)
            panel.axvline(1.0, color=VERMILION, linewidth=0.9, zorder=1)
            panel.set_title("fails below 1", color=VERMILION, fontsize=7.5, pad=3)
