"""Strength polygons as hinges. Expected values are by hand."""

import pytest

from macroelements.records import UNLIMITED
from macroelements.yield_surface import YieldSurface, plain_surface
from pushover.interop.opensees.members import hinges_of


def test_bending_is_a_hinge_at_each_end():
    assert hinges_of(plain_surface(moment=30.0, shear=20.0, span=2.0, criterion=0)) == (20.0, [(1.0, 30.0)])


def test_a_shear_strength_that_bending_never_lets_it_reach_is_left_out():
    assert hinges_of(plain_surface(moment=30.0, shear=31.0, span=2.0, criterion=0)) == (None, [(1.0, 30.0)])


def test_a_sliding_line_is_a_hinge_beyond_the_end():
    # V + M/2 = 20 is M + 2 V = 40: the moment 2 m from mid-span.
    surface = YieldSurface((30.0, UNLIMITED, 20.0, UNLIMITED), (1.0, 0.0, 0.5, 0.0), 0)
    assert hinges_of(surface) == (None, [(1.0, 30.0), (2.0, 40.0)])


@pytest.mark.parametrize(("intercept", "hinges"), [(29.97, 1), (29.85, 2)])
def test_a_side_is_dropped_only_if_it_cuts_off_a_sliver(intercept, hinges):
    # On the V axis it cuts 0.1 % or 0.5 % off the bending line's 30.
    surface = YieldSurface((30.0, UNLIMITED, intercept, UNLIMITED), (1.0, 0.0, 0.5, 0.0), 0)
    assert len(hinges_of(surface)[1]) == hinges


def test_a_lifted_pier_keeps_one_hinge_with_no_strength():
    assert hinges_of(plain_surface(moment=0.0, shear=20.0, span=2.0, criterion=0)) == (None, [(1.0, 0.0)])
