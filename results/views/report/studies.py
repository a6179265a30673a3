"""What the sections on uncertainty and strengthening show."""

from typing import Any

from results.selection import Selection
from results.store import design_of
from results.views.findings.strengthening import choice_warnings, choices, failures
from results.views.findings.uncertainty import method_text, spreads
from results.views.plots.cost import cost_figure
from results.views.sample_figures import sample_figure, sample_kinds

MOST_VARIANTS = 4  # each has figures of its own


def study_sections(selection: Selection) -> dict[str, Any]:
    results = selection.results
    sampling = design_of(results).sampling
    sampled, spreads_left_out = spreads(selection, MOST_VARIANTS)
    priced, choices_left_out = choices(selection, MOST_VARIANTS)
    return {
        "sampling_method": sampling and method_text(sampling),
        "spreads": [
            (
                one,
                {kind: sample_figure(results, one, kind, "") for kind in sample_kinds(results, one.variant)},
            )
            for one in sampled
        ],
        "spreads_left_out": spreads_left_out,
        "choices": [
            (one, failures(results, one.as_built), choice_warnings(results, one), cost_figure(one))
            for one in priced
        ],
        "choices_left_out": choices_left_out,
    }
