"""The cube house as a free body: what the ground holds, summed from the element forces that are stored."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from cases.study.variants import read_study
from pushover.analysis import analyse

HEIGHT = 3.0
VARIANTS = {variant.name: variant for variant in read_study("cube-house")}


@cache
def analysed(name):
    return analyse(VARIANTS[name].building())


def open_area(layout, plane, start, end, top):
    return sum(
        max(min(end, o.end_m) - max(start, o.start_m), 0) * max(min(top, o.top_m) - o.bottom_m, 0)
        for o in layout.openings
        if o.plane == plane
    )


def wall_area_under_the_piers(layout):
    """A pier carries only what lies above its middle, so the wall below that bears on the ground directly."""
    area = 0.0
    for plane in range(len(layout.planes)):
        piers = [e for e in layout.elements if e.kind == "pier" and e.plane == plane]
        edges = [piers[0].start_m, *((a.end_m + b.start_m) / 2 for a, b in pairwise(piers)), piers[-1].end_m]
        for pier, (start, end) in zip(piers, pairwise(edges), strict=True):
            middle = (pier.bottom_m + pier.top_m) / 2
            area += (end - start) * middle - open_area(layout, plane, start, end, middle)
    return area


def reactions(layout, forces):
    """For each snapshot: the vertical force, the shear and overturning along X and Y, and the torque."""
    vertical, shear, overturning, torque = 0.0, 0.0, 0.0, 0.0
    for element, (axial, lateral, base_moment, _) in zip(
        layout.elements, forces.transpose(1, 2, 0), strict=True
    ):
        if layout.nodes[element.node_i].level == 0:
            plane = layout.planes[element.plane]
            along = np.array([plane.cos, plane.sin])
            at = np.array([plane.x_m, plane.y_m]) + along * (element.start_m + element.end_m) / 2
            vertical += axial
            shear += np.outer(lateral, along)
            overturning += np.outer(axial, at) + np.outer(base_moment + lateral * element.bottom_m, along)
            torque += lateral * (at[0] * along[1] - at[1] * along[0])
    return vertical, shear, overturning, torque


def test_the_cube_houses_weight_and_mass():
    """Five walls of 30 m2 at 6 kN/m2, less their openings, and 100 m2 of floor at 10 kN/m2."""
    openings = 2 * 1.8 * 1.5 + 3 * 1.2 * 1.5 + 2 * 0.9 * 2.1 + 1.0 * 2.1 + 2 * 0.6 * 0.6  # 17.4 m2
    in_the_upper_half = 2 * 1.8 * 0.9 + 3 * 1.2 * 0.9 + 2 * 0.9 * 0.6 + 1.0 * 0.6 + 2 * 0.6 * 0.6  # 8.88 m2
    layout = analysed("38 cm, no ring beam, rigid").layout
    assert layout.weight_kn == approx(6 * (150 - openings) + 1000) == approx(1795.6)
    assert layout.mass_t == approx((6 * (75 - in_the_upper_half) + 1000) / 9.81) == approx(142.4, abs=0.05)


@pytest.mark.parametrize("name", VARIANTS)
def test_the_reactions_balance_the_weight_and_the_push_in_every_analysis(name):
    result = analysed(name)
    layout = result.layout
    wall_weight = result.inputs["wall_types"]["main"]["weight_kn_m2"]
    carried = layout.weight_kn - wall_weight * wall_area_under_the_piers(layout)
    assert len(result.pushovers) == 24
    for pushover in result.pushovers:
        push = {"+X": (1, 0), "-X": (-1, 0), "+Y": (0, 1), "-Y": (0, -1)}[pushover.direction]
        applied = np.outer(pushover.curve.shear[pushover.snapshots.point], push)
        vertical, shear, overturning, _ = reactions(layout, pushover.snapshots.element_forces.astype(float))
        assert np.abs(vertical - carried).max() < 0.01
        assert np.abs(shear - applied).max() < 0.01
        assert np.abs(overturning - overturning[0] - HEIGHT * applied).max() < 0.05


@pytest.mark.parametrize("name", ["38 cm, ring beam, rigid", "38 cm, no ring beam, joists"])
def test_the_mass_pattern_acts_at_the_centre_of_mass_plus_the_eccentricity(name):
    """Solid walls and the floor have their centre at (5, 5); the upper halves of the openings move it."""
    holes = np.array(
        [  # x, y, area above 1.5 m
            (2.5, 0, 1.62), (7.5, 0, 1.62), (3.65, 5, 0.54), (6.35, 5, 0.54), (2, 10, 1.08), (5, 10, 0.36),
            (8, 10, 1.08), (0, 7.5, 0.36), (10, 2.5, 1.08), (10, 6.3, 0.6),
        ]
    )  # fmt: skip
    x, y = (1450 * 5 - 6 * holes[:, 2] @ holes[:, :2]) / (1450 - 6 * holes[:, 2].sum())
    result = analysed(name)
    by_mass = [pushover for pushover in result.pushovers if pushover.pattern == "mass"]
    assert {pushover.eccentricity for pushover in by_mass} == {0, 0.5, -0.5}
    for pushover in by_mass:
        _, shear, _, torque = reactions(result.layout, pushover.snapshots.element_forces.astype(float))
        e = pushover.eccentricity
        assert np.abs(torque - ((x + e) * shear[:, 1] - (y + e) * shear[:, 0])).max() < 0.05
