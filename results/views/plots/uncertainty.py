"""The samples of one variant: their safety factors, their curves, fragility, and the inputs that matter."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from materials.units import MM_PER_M
from results.records.building import CapacityCurve
from results.studies.uncertainty.statistics import shears_at
from results.studies.uncertainty.tables import LIMIT_STATES
from results.tables.columns import FACTORS, OUT_OF_PLANE, PERCENTS
from results.views.findings.uncertainty import Spread
from results.views.plots.palette import BLUE, GREY, INK, LINES, VERMILION
from results.views.plots.style import legend_below, line_style, new_figure, plain, styled

MOST_CURVES = 150
MOST_INPUTS = 20
_PALE, _MIDDLE = "#d6e8f4", "#9fc9e4"
_LABELS = {
    "alpha_u": r"Least $\alpha_u$",
    "q_star": "Largest $q^*$",
    "alpha_e": r"Least $\alpha_e$",
    OUT_OF_PLANE: "Out-of-plane factor",
}


class Fan(NamedTuple):
    """One analysis of the nominal building and of each sample. None stands for a sample with no curve."""

    nominal: CapacityCurve
    samples: Sequence[CapacityCurve | None]


def _unknown_note(spread: Spread) -> str:
    unknown = spread.percentiles["unknown"].max()
    return f"{unknown:,} of {spread.count:,} samples have no result, and count as the worst" * bool(unknown)


@styled
def distribution_figure(spread: Spread, title: str = "") -> Figure:
    """The share of the samples below each value. Those without a result lie beyond the unsafe end."""
    figure = new_figure(2.9, title)
    panels = figure.subplots(1, len(spread.percentiles), sharey=True)
    for panel, (quantity, row) in zip(panels, spread.percentiles.iterrows(), strict=True):
        values = np.sort(spread.samples[quantity].to_numpy(float))
        values = values[np.isfinite(values)]
        first = row["unknown"] if quantity in FACTORS else 0
        shares = 100 * (first + np.arange(len(values) + 1)) / spread.count
        (line,) = panel.step([0.0, *values], shares, where="post", color=BLUE, linewidth=1.4)
        right = 1.08 * np.max(values, initial=1.0)
        low, high = np.nan_to_num(row["p5"], nan=0.0), np.nan_to_num(row["p95"], nan=right)
        band = panel.axvspan(low, high, color=_PALE, linewidth=0, zorder=0)
        nominal = panel.axvline(row["nominal"], color=INK, linewidth=0.9, linestyle="--")
        if quantity in FACTORS:
            panel.axvline(1.0, color=VERMILION, linewidth=0.9)
        panel.set(xlabel=f"{_LABELS[str(quantity)]} (–)", xlim=(0, right), ylim=(0, 100))
    panels[0].set_ylabel("Samples below the value (%)")
    limit = Line2D([], [], color=VERMILION, linewidth=0.9)
    entries = [(line, "samples"), (band, "5 to 95 %"), (nominal, "nominal"), (limit, "fails below 1")]
    legend_below(figure, entries, 4, title=_unknown_note(spread))
    return figure


@styled
def fan_figure(fans: Mapping[str, Fan], title: str = "") -> Figure:
    """A panel for each analysis. The bands are percentiles of the base shear at each displacement."""
    figure = new_figure(3.7, title)
    for panel, (name, fan) in zip(figure.subplots(1, len(fans), squeeze=False)[0], fans.items(), strict=True):
        curves = [curve for curve in fan.samples if curve is not None]
        ends = [curve.displacement.max() for curve in curves or [fan.nominal]]
        reach = np.linspace(0.0, 1.08 * max(np.percentile(ends, 96), fan.nominal.displacement.max()), 400)
        low, lower, median, upper, high = np.percentile(shears_at(fan.samples, reach), PERCENTS, axis=0)
        wide = panel.fill_between(MM_PER_M * reach, low, high, color=_PALE, linewidth=0)
        narrow = panel.fill_between(MM_PER_M * reach, lower, upper, color=_MIDDLE, linewidth=0)
        points = [
            np.column_stack((MM_PER_M * curve.displacement, curve.shear)) for curve in curves[:MOST_CURVES]
        ]
        panel.add_collection(LineCollection(points, colors=GREY, linewidths=0.3, alpha=0.3))
        (middle,) = panel.plot(MM_PER_M * reach, median, color=BLUE, linewidth=1.6)
        (nominal,) = panel.plot(
            MM_PER_M * fan.nominal.displacement, fan.nominal.shear, "--", color=INK, linewidth=1.2
        )
        panel.set(
            title=name,
            xlabel="Control displacement (mm)",
            xlim=(0, MM_PER_M * reach[-1] or 1),
            ylim=(0, None),
        )
        panel.set_ylabel("Base shear (kN)")
    some = f"the first {MOST_CURVES} samples" if len(curves) > MOST_CURVES else "samples"
    entries = [(nominal, "nominal"), (middle, "median"), (narrow, "16 to 84 %"), (wide, "5 to 95 %")]
    missing = len(fan.samples) - len(curves)
    note = f"{missing:,} samples have no curve, and count as carrying nothing" * bool(missing)
    legend_below(figure, [*entries, (Line2D([], [], color=GREY, linewidth=0.5), some)], 5, title=note)
    return figure


@styled
def fragility_figure(spread: Spread, title: str = "") -> Figure:
    """A marker stands at the site's ground acceleration for each limit state."""
    figure = new_figure(3.9, title)
    panel = figure.add_subplot(xlabel="Ground acceleration on rock, $a_g$ (m/s²)", ylim=(0, 101))
    panel.set_ylabel("Probability of reaching the limit state (%)")
    entries, right = [], 0.0
    for (name, state), style in zip(LIMIT_STATES.items(), LINES, strict=False):
        curve = spread.fragility[spread.fragility["limit_state"] == name]
        if curve.empty:
            continue
        levels, most = curve["ag_ms2"].to_numpy(), 100 * curve["probability"].to_numpy()
        site = spread.samples[state.acceleration].median()
        levels, most = np.append(levels, 1e3 * levels[-1]), np.append(most, most[-1])
        least = 100 * np.append(curve["probability_least"], curve["probability_least"].iloc[-1])
        look = {"color": style.colour, "linestyle": line_style(style.dashes)}
        panel.plot(levels, most, linewidth=1.5, **look)
        panel.fill_between(levels, least, most, color=style.colour, alpha=0.15, linewidth=0)
        panel.plot(site, np.interp(site, levels, most), style.marker, color=style.colour, clip_on=False)
        where = name if name == "out-of-plane" else f"{name}, in plane"
        entries.append((Line2D([], [], marker=style.marker, **look), where.replace("-", " ")))
        end = np.interp(97.0, most[:-1], levels[:-1])
        right = np.nanmax([right, 1.1 * site, min(end, 8 * site) if name == "out-of-plane" else end])
    panel.set_xlim(0, right or 1.0)
    scatter = spread.sampling.record_scatter
    panel.set_title(f"Record-to-record scatter {scatter:g}. Markers stand at the site's acceleration.")
    note = _unknown_note(spread)
    legend_below(figure, entries, 3, title=note and f"{note}; the band reaches down to the best")
    return figure


@styled
def influence_figure(spread: Spread, title: str = "") -> Figure:
    """Inputs in the order of their influence on alpha_u."""
    table = spread.influence.fillna({"variance_share": 0.0})
    strongest = table.groupby("input")["variance_share"].max().nlargest(MOST_INPUTS).index
    names = [name for name in table["input"].unique() if name in strongest]
    figure = new_figure(1.5 + 0.19 * max(len(names), 3), title)
    panels = figure.subplots(1, len(spread.percentiles), sharex=True, sharey=True)
    looks = {1: (BLUE, "", "more of it raises the result"), -1: (VERMILION, "////", "more of it lowers it")}
    entries = {}
    for panel, (quantity, rows) in zip(panels, table.groupby("quantity", sort=False), strict=True):
        for at, row in enumerate(rows.set_index("input").loc[names].itertuples()):
            colour, hatch, label = looks.get(np.sign(row.rank_correlation), (GREY, "", "has no order"))
            bar = panel.barh(at, 100 * row.variance_share, 0.7, color=colour, hatch=hatch, edgecolor="white")
            if row.variance_share > 0:
                entries[label] = bar
        entries["below this, chance"] = panel.axvline(
            100 * spread.noise, color=GREY, linewidth=0.8, linestyle=":"
        )
        panel.set_title(_LABELS[str(quantity)])
        panel.grid(False, axis="y")
        panel.tick_params(axis="y", length=0)
    panels[0].set_yticks(range(len(names)), [plain(name, 28) for name in names])
    panels[0].set(ylim=(len(names) - 0.4, -0.6), xlim=(0, None))
    legend = [(entries[label], label) for label in sorted(entries, reverse=True)]
    legend_below(figure, legend, 4, title="Share of the variance that would go if the input were known (%)")
    return figure
