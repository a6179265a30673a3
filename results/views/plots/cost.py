"""Cost against safety, for every set of strengthening measures."""

import math

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from results.tables.columns import OUT_OF_PLANE
from results.views.findings.strengthening import Choice
from results.views.plots.palette import BLUE, GREEN, GREY, INK, VERMILION
from results.views.plots.style import legend_below, new_figure, plain, styled


@styled
def cost_figure(choice: Choice, title: str = "") -> Figure:
    """A set without a least factor is drawn at 0."""
    sets, figure = choice.sets, new_figure(4.2, title)
    panel = figure.add_subplot(ylabel="Least safety factor, in and out of plane (–)")
    currency = plain(choice.pricing.currency, 20)
    panel.set_xlabel(f"Cost ({currency})" if currency else "Cost")
    safety = sets["least_factor"].fillna(0.0)
    fails = sets["outcome"] == "fails"
    in_plane, outwards = sets[["alpha_u", "alpha_e"]].min(axis=1) < 1, sets[OUT_OF_PLANE] < 1
    kinds = (
        ("passes", sets["outcome"] == "passes", GREEN, "o"),
        ("fails in plane", fails & in_plane & ~outwards, BLUE, "s"),
        ("fails out of plane", fails & ~in_plane, "#e69f00", "^"),
        ("fails both ways", fails & in_plane & outwards, VERMILION, "v"),
        ("no verdict", ~sets["outcome"].isin(["passes", "fails"]), GREY, "x"),
    )
    size = 5.0 if len(sets) < 300 else 2.5
    entries = [
        (panel.plot(sets["cost"][rows], safety[rows], marker, color=colour, markersize=size)[0], name)
        for name, rows, colour, marker in kinds
        if rows.any()
    ]
    frontier, right = choice.frontier, 1.04 * sets["cost"].max() or 1.0
    steps = np.append(frontier["cost"], right), [*frontier["least_factor"], frontier["least_factor"].max()]
    (line,) = panel.step(*steps, where="post", color=GREY, linewidth=0.9, zorder=1.5)
    entries.append((line, "the safest for the money"))
    top = 1.3 * max(safety[np.isfinite(safety)].max(), 1.0)
    panel.axhspan(0.0, 1.0, color=VERMILION, alpha=0.07, linewidth=0, zorder=0)
    panel.axhline(1.0, color=VERMILION, linewidth=0.9, zorder=1)
    panel.set(xlim=(-0.02 * right, right), ylim=(0, top))
    panel.xaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    best = choice.best
    if math.isfinite(best["least_factor"]):
        point = best["cost"], best["least_factor"]
        panel.plot(*point, "o", markersize=12, markerfacecolor="none", color=INK)
        role = "Safest, and still failing" if choice.passing.empty else "Cheapest that passes"
        panel.annotate(
            f"{role}: {plain(choice.price(best['cost']))}\n{plain(best['measures'], 100)}",
            point,
            (0.02, 0.97),
            textcoords="axes fraction",
            va="top",
            arrowprops={"arrowstyle": "-", "color": INK, "linewidth": 0.6, "shrinkB": 6, "relpos": (0.3, 0)},
        )
    legend_below(figure, entries, 3)
    return figure
