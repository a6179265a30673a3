"""The checking engineer's job: work out each printed line, and compare with the printed result."""

import math
import re
from dataclasses import asdict, replace

import pytest

from cases.schema.building import AssessmentOptions
from pushover.assessment.n2 import assess
from pushover.codes.rule_sets import rule_set
from results.views.report.calculation import calculation_steps


def worked_out(numbers):
    python = numbers.translate(str.maketrans({"×": "*", "−": "-", "√": "sqrt", "π": "pi", "²": "**2"}))
    assert re.fullmatch(r"([\d.+\-*/(), ]|sqrt|pi|min)+", python)
    return eval(python, {"sqrt": math.sqrt, "pi": math.pi})


@pytest.mark.parametrize(
    "options",
    [
        {"rules": "ec8"},
        {"rules": "ntc2018"},
        {"rules": "ntc2008"},
        {"cap_target": True},
        {"iterate_annex_b": True},
    ],
)
@pytest.mark.parametrize(("ag", "mass"), [(0.3, 1.0), (9.0, 0.05), (3.0, 1.0), (1.4, 30.0), (1.4, 400.0)])
def test_every_line_gives_its_result(town_house, options, ag, mass):
    """The masses move the period through all four branches of the spectrum."""
    result = town_house.variant()
    rules = rule_set(AssessmentOptions(**options))
    uls, dls = result.spectrum_uls._replace(ag=ag), result.spectrum_dls._replace(ag=ag / 2)
    result = replace(result, rules=asdict(rules), spectra={"ultimate": uls, "damage": dls})
    for pushover in result.pushovers[::5]:
        old = pushover.assessment
        assessment = assess(
            pushover.curve, old.gamma, mass * old.m_star, {"ultimate": uls, "damage": dls}, rules
        )
        groups = calculation_steps(result, replace(pushover, assessment=assessment))
        steps = [step for group in groups.values() for step in group if step.numbers]
        assert len(steps) >= 9
        for step in steps:
            assert worked_out(step.numbers) == pytest.approx(step.value, rel=2e-3), step
        assert groups["Ultimate limit state"][-1].value == assessment.alpha_u
        assert groups["Damage limit state"][-1].value == assessment.alpha_e


def test_the_storeys_masses_and_shape_give_m_star(town_house):
    result = town_house.variant()
    masses = [storey.mass_t for storey in result.layout.storeys]
    for pushover in result.pushovers:
        assert masses @ pushover.storey_shape == pytest.approx(pushover.assessment.m_star, rel=1e-3)


def test_the_strengths_shown_are_those_after_the_confidence_factor(town_house):
    """Knowledge level 2 divides by 1.2; the wall weighs 0.38 x 18."""
    expected = {"fm_mpa": 2.875, "tau0_mpa": 0.075, "e_mpa": 1500, "g_mpa": 500, "weight_kn_m2": 6.84}
    assert town_house.variant().masonry["main"] == pytest.approx({"confidence_factor": 1.2, **expected})
