"""Steps and events on springs side by side, whose curves follow by hand."""

import numpy as np
from pytest import approx

from materials.damage import SHEAR_DAMAGE, SHEAR_FAILURE


def test_the_curve_has_a_point_at_each_corner(springs, shear_spring, pushed):
    """The springs yield at 1 and 4 mm: at 10 + 5 and at 10 + 20 kN."""
    structure = springs([shear_spring(10_000, 10), shear_spring(5000, 20)], [[1], [1]], [0])
    path = pushed(structure, displacement_limit=0.01, watched=np.array([0, 1]))
    between = np.linspace(0, 0.01, 101)
    by_hand = np.minimum(10_000 * between, 10) + np.minimum(5000 * between, 20)
    assert np.interp(between, path.control, path.load) == approx(by_hand, rel=1e-4)
    assert (path.stop, path.first_yield) == ("displacement-limit", approx(15, rel=1e-4))


def test_a_push_lands_on_each_failure_and_goes_on_after_a_small_one(springs, shear_spring, pushed):
    """Losing 10 of 100 kN at 7 mm is under a fifth. Losing the rest at 13 mm ends the push."""
    structure = springs([shear_spring(1e4, 10, 0.007), shear_spring(9e4, 90, 0.013)], [[1], [1]], [0])
    path = pushed(structure)
    assert path.control[path.drop] == approx([0.007, 0.013], rel=2e-4)
    assert path.load[path.drop] == approx([90, 0], abs=1e-4)
    assert path.events["state"].tolist() == [SHEAR_DAMAGE, SHEAR_DAMAGE, SHEAR_FAILURE, SHEAR_FAILURE]
    assert path.stop == "strength-drop"


def test_a_failure_can_bring_on_another_at_the_same_displacement(springs, shear_spring, pushed):
    """Two springs stand side by side on a soft one, 5000 kN/m. At 3 mm on the pair, and 3 + 100/5 mm in all,
    the first fails. The soft one then gives back 10/5 mm, which takes the second past its 4 mm.
    """
    members = [shear_spring(1e4, 10, 0.003), shear_spring(9e4, 90, 0.004), shear_spring(5000, 1000)]
    path = pushed(springs(members, [[0, 1], [0, 1], [1, -1]], [0, 0]))
    assert path.drop[-2:].all() and path.control[-3:] == approx(0.023, rel=2e-4)
    assert path.load[-3:] == approx([100, 90, 0], abs=1e-4)


def test_the_loss_of_a_group_ends_the_push(springs, shear_spring, pushed):
    structure = springs([shear_spring(1e4, 10, 0.007), shear_spring(9e4, 90)], [[1], [1]], [0])
    path = pushed(structure, groups=(np.array([1]), np.array([0])))
    assert (path.stop, path.lost_group, path.load[-1]) == ("strength-drop", 1, approx(90))


def test_a_failure_that_leaves_no_equilibrium_is_reported_as_such(springs, shear_spring, pushed):
    """A weight of 15 kN hangs on two springs of 10 kN. The push sways one of them until it fails."""
    members = [shear_spring(1e4, 100), shear_spring(1e4, 10, 0.005), shear_spring(1e4, 10)]
    path = pushed(springs(members, [[1, 0], [1, 1], [0, 1]], [0, 15]))
    assert path.stop == "not-converged" and not path.drop.any()
    # It fails at a sway of 5 mm, while the weight's other spring holds 5 kN at 0.5 mm: the pushed point is
    # then at 4.5 mm. Gravity had left that point at -0.5 mm, from where the curve counts.
    assert path.control[-1] == approx(0.0045 + 0.0005, rel=1e-3)
    assert path.effort["fallbacks"] > 0
