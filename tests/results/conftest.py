"""Real runs, made once, for the tests of tables, plots and the report."""

from dataclasses import replace
from pathlib import Path

import pytest

import pushover
from results.library import open_results
from results.store import write_results

HOUSE = Path(__file__).with_name("town-house.toml")


@pytest.fixture(scope="session")
def town_house(tmp_path_factory):
    return pushover.run(HOUSE, tmp_path_factory.mktemp("house"), tables_only=True, jobs=1)


@pytest.fixture(scope="session")
def unfinished(tmp_path_factory, town_house):
    """A run in which no push converged, beside a variant that could not be analysed."""
    result = town_house.variant()
    first = result.pushovers[0]
    stuck = replace(first, assessment=None, snapshots=None, curve=replace(first.curve, stop="not-converged"))
    variants = [
        ("stuck", {"case": "stuck"}, replace(result, pushovers=(stuck,), mechanisms=())),
        ("bad", {"case": "bad"}, "crushed"),
    ]
    path = tmp_path_factory.mktemp("unfinished") / "results.h5"
    write_results(path, "Unfinished", {"case": ["stuck", "bad"]}, variants)
    return open_results(path)
