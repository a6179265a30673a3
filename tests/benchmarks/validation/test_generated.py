"""Properties of generated buildings. The validation command runs the same checks on many more."""

import numpy as np
import pytest

from benchmarks.buildings import with_analysis
from benchmarks.validation import invariants
from benchmarks.validation.generator import generated_building
from benchmarks.validation.robustness import STEP_TARGETS, step_study
from pushover.analysis import analyse, prepare
from pushover.analysis.patterns import load_cases

each_pier = pytest.mark.parametrize("piers", ["beam", "macroelement"])


def assert_invariant(gaps, piers, name=""):
    """Friction can give a pier that lifts two answers, so one of a building's analyses may differ."""
    assert sum(gap >= invariants.TOLERANCE for gap in gaps) <= (piers == "macroelement"), name


def drawn(seed, piers):
    return with_analysis(generated_building(seed), piers=piers)


@each_pier
@pytest.mark.parametrize("seed", range(36))
def test_every_push_reaches_its_strength_drop(seed, piers):
    pushovers = analyse(drawn(seed, piers), snapshots="governing").pushovers
    assert [(p.curve.stop, p.assessment is not None) for p in pushovers] == [("strength-drop", True)] * 24


@each_pier
def test_a_quarter_of_the_step_changes_little(piers):
    moves = np.concatenate([step_study(drawn(seed, piers))[2] for seed in range(10)])
    assert (moves < list(STEP_TARGETS.values())).all(axis=1).mean() >= 0.99


@each_pier
@pytest.mark.parametrize("seed", range(4))
def test_the_results_do_not_depend_on_how_the_building_is_drawn(seed, piers):
    building = drawn(seed, piers)
    original = invariants.by_case(building)
    for name, change in invariants.CHANGES.items():
        assert_invariant(invariants.change_gaps(building, original, change), piers, name)
    assert_invariant(invariants.symmetry_gaps(building), piers)


@each_pier
@pytest.mark.parametrize("seed", range(4))
def test_a_very_stiff_membrane_is_a_rigid_floor(seed, piers):
    assert_invariant(invariants.stiff_floor_gaps(drawn(seed, piers)), piers)


@pytest.mark.parametrize(("piers", "tolerance"), [("beam", 1e-9), ("macroelement", 1e-3)])
@pytest.mark.parametrize("seed", range(6))
def test_every_step_is_in_equilibrium_and_within_the_strengths(seed, piers, tolerance):
    """A beam returns exactly to its strength. A macroelement may be iterated to within 1 % of its own."""
    prepared = prepare(drawn(seed, piers))
    unbalance, outside = invariants.step_errors(prepared, load_cases(prepared)[5 * seed % 24])
    assert unbalance < 1e-6 and outside < tolerance
