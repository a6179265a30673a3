import math

import pandas as pd

from results.records.plans import Pricing
from results.views.findings.strengthening import Choice


def choice(*factors):
    names = ["as built", "rods", "grouting"]
    sets = {"variant": names, "measures": names, "cost": [0, 10, 20], "least_factor": factors}
    pricing = Pricing(axis="measures", currency="EUR", measures=(), sets={})
    return Choice("as built", pricing, pd.DataFrame({**sets, "outcome": "fails", "rank": math.nan}))


def test_a_measure_that_gains_nothing_is_not_called_the_safest():
    assert "none raises the least factor of 0.53" in choice(0.5272, 0.5273, 0.52).headline()
    assert "The safest is rods" in choice(0.53, 0.7001, 0.7002).headline()


def test_sets_without_any_factor_name_no_safest():
    assert choice(math.nan, math.nan, math.nan).headline() == "Of 2 sets of measures, none passes."
