"""The capacity curve of one analysis, and its acceleration-displacement diagram."""

from matplotlib.figure import Figure

from results.records.assessment import Assessment
from results.records.building import CapacityCurve, Floats
from results.tables.headings import shown, verdict
from results.views.plots.charts import Chart, capacity_chart, demand_chart
from results.views.plots.style import legend_below, line_style, new_figure, styled


@styled
def capacity_figure(curve: CapacityCurve, assessment: Assessment | None, title: str = "") -> Figure:
    """The curve with its bilinear curve, and the target and capacity at both limit states."""
    return _chart_figure(capacity_chart(curve, assessment), assessment, title)


@styled
def demand_figure(
    curve: CapacityCurve, assessment: Assessment, spectrum_samples: Floats, title: str = ""
) -> Figure:
    """The equivalent oscillator against the elastic spectra of both limit states."""
    return _chart_figure(demand_chart(curve, assessment, spectrum_samples), assessment, title)


def _chart_figure(chart: Chart, assessment: Assessment | None, title: str) -> Figure:
    figure = new_figure(4.1, title)
    axes = figure.subplots()
    entries = []
    for series in chart.series:
        (line,) = axes.plot(
            series.x,
            series.y,
            color=series.colour,
            linewidth=series.width,
            linestyle="none" if series.marker else line_style(series.dashes),
            marker=series.marker,
            markersize=5.5,
            markerfacecolor="white" if series.hollow else series.colour,
            clip_on=not series.marker,
            zorder=4 if series.marker else 2,
        )
        if series.label:
            entries.append((line, series.label))
    axes.set(xlim=(0, chart.x_max), ylim=(0, chart.y_max), xlabel=chart.x_label, ylabel=chart.y_label)
    axes.set_title(_result(assessment), pad=9)
    legend_below(figure, entries, 3)
    return figure


def _result(assessment: Assessment | None) -> str:
    if assessment is None:
        return "No verdict: the analysis could not be completed"
    symbols = {"alpha_u": r"$\alpha_u$", "alpha_e": r"$\alpha_e$", "q_star": "$q^*$"}
    values = (f"{symbol} = {shown(name, getattr(assessment, name))}" for name, symbol in symbols.items())
    return f"This analysis {verdict(assessment.passes)} in plane:  " + ",  ".join(values)
