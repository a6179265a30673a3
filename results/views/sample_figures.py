"""The figures of one variant's samples, by kind."""

from matplotlib.figure import Figure

from results.library import Results
from results.selection import chosen_pushover, name_of
from results.store import capacity_curves, design_of
from results.tables.verdict import governing_index
from results.views.findings.uncertainty import Spread
from results.views.plots.uncertainty import (
    Fan,
    distribution_figure,
    fan_figure,
    fragility_figure,
    influence_figure,
)

SAMPLE_KINDS = ("distribution", "fan", "fragility", "influence")


def sample_kinds(results: Results, variant: str) -> list[str]:
    """Those that can be drawn. A fan needs the nominal building's analyses."""
    return [
        kind
        for kind in SAMPLE_KINDS
        if design_of(results).sampling and not (kind == "fan" and variant in results.failed)
    ]


def sample_figure(results: Results, spread: Spread, kind: str, title: str, analysis: str = "") -> Figure:
    if kind == "fan":
        return fan_figure(_fans(results, spread, analysis), title)
    draw = {"distribution": distribution_figure, "fragility": fragility_figure, "influence": influence_figure}
    return draw[kind](spread, title)


def _fans(results: Results, spread: Spread, analysis: str) -> dict[str, Fan]:
    """The analysis that the words choose; else those that govern the nominal building along X and along Y."""
    nominal = results.variant(spread.variant)
    if analysis:
        chosen = [chosen_pushover(nominal, analysis)]
    else:
        along = [[one for one in nominal.pushovers if axis in one.direction] for axis in "XY"]
        chosen = [pushovers[governing_index(pushovers)] for pushovers in along if pushovers]
    indices = [at for one in chosen for at, other in enumerate(nominal.pushovers) if other is one]
    curves = capacity_curves(results, spread.names, indices)
    return {name_of(one): Fan(one.curve, [each[n] for each in curves]) for n, one in enumerate(chosen)}
