"""The force on each frame of a hall, under each assumption about its roof."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from results.views.plots.palette import LINES
from results.views.plots.style import legend_below, line_style, new_figure, styled


@styled
def hall_figure(forces: Mapping[str, Mapping[str, Sequence[float]]], title: str = "") -> Figure:
    """A panel for each load case, with a line for each assumption. Forces are in kN."""
    figure = new_figure(3.6, title)
    panels = figure.subplots(1, len(forces), sharey=True, squeeze=False)[0]
    entries = {}
    for axes, (case, assumptions) in zip(panels, forces.items(), strict=True):
        for index, (name, values) in enumerate(assumptions.items()):
            colour, dashes, marker = LINES[index]
            (entries[name],) = axes.plot(
                range(1, len(values) + 1),
                values,
                color=colour,
                linestyle=line_style(dashes),
                linewidth=1.1,
                marker=marker,
                markersize=8.0 - 0.8 * index,  # so that lines which coincide all show
                markerfacecolor="none",
            )
        axes.set(title=case, xlabel="Frame")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    panels[0].set_ylabel("Force on the frame (kN)")
    legend_below(figure, [(line, name) for name, line in entries.items()], 3)
    return figure
