"""A study's samples and measures, as the records that go into its results file."""

from cases.study.variants import Study
from results.records.plans import PricedMeasure, Pricing, SampledInput, Sampling


def stored_sampling(study: Study) -> Sampling | None:
    if study.samples is None:
        return None
    plan, drawn = study.samples.plan, study.samples.drawn
    inputs = tuple(
        SampledInput(name, spec.paths, spec.described(), tuple(drawn[name]))
        for name, spec in plan.inputs.items()
    )
    correlations = tuple((each.inputs, each.coefficient) for each in plan.correlations)
    return Sampling(
        study.samples.axis.name, plan.method, plan.seed, plan.record_scatter, inputs, correlations
    )


def stored_pricing(study: Study) -> Pricing | None:
    if study.measures is None:
        return None
    plan = study.measures.plan
    measures = tuple(PricedMeasure(name, each.cost, each.described()) for name, each in plan.measures.items())
    return Pricing(study.measures.axis.name, plan.currency, measures, study.measures.sets)
