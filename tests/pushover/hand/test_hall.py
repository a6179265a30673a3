"""The hall of a 2014 Budapest study. "Published" values are its 3D model's; the rest are by hand."""

import numpy as np
import pytest
from pytest import approx

from cases.errors import InputError
from cases.readers.hand import read_case
from cases.schema.hand.hall import HallCase
from cases.schema.validation import validated
from pushover.codes.site import site_design_acceleration
from pushover.hand import braces
from pushover.hand.hall import hall_forces
from results.notes import sentence

HALL = read_case("hall", "hall", HallCase)[0]


def run(**changes):
    values = HALL.model_dump(mode="json", exclude_unset=True) | changes
    return hall_forces(validated(HallCase, {k: v for k, v in values.items() if v is not None}))


def half(values, digits=3):
    assert values == approx(values[::-1])
    return [round(value, digits) for value in values[:3]]


def test_simplified():
    sharing = run().assumptions["simplified"]
    assert half(sharing.frame_forces_kn) == [6.959, 6.468, 5.977]
    assert (round(sharing.periods_s[0], 4), round(sharing.base_shear_kn, 2)) == (0.3032, 34.39)
    assert round(site_design_acceleration(HALL.site, 0.3032, 1.5), 4) == 2.6487


def test_independent():
    sharing = run().assumptions["independent"]
    assert half(sharing.frame_forces_kn) == [5.040, 6.523, 5.631]
    assert half(sharing.periods_s, 4) == [0.2843, 0.3234, 0.3005]


def test_plain_shear_chain():
    sharing = run(bracing=None, stressed_skin={"roof_kn_m": 3450}).assumptions["stressed_skin"]
    assert half(sharing.centric_forces_kn) == [5.617, 5.801, 5.772]


def test_side_walls_take_their_share_of_the_torque():
    twist = 34.3877 * 1.5 / (929.454 * 630 + 4 * 4976 * 9.45**2)
    expected = [34.3877 / 6 + 929.454 * twist * x for x in (15, 9, 3)]
    assert run().assumptions["rigid_braced"].frame_forces_kn[:3] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("assumption", "key", "published"),
    [
        ("rigid", "centric_forces_kn", (5.46, 5.52, 5.52)),
        ("stressed_skin", "centric_forces_kn", (5.54, 5.48, 5.50)),
        ("measured", "centric_forces_kn", (5.44, 5.42, 5.46)),
        ("independent", "centric_forces_kn", (4.86, 6.20, 5.42)),
        ("rigid", "frame_forces_kn", (6.60, 6.22, 5.76)),
        ("rigid_braced", "frame_forces_kn", (5.78, 5.82, 5.60)),
        ("stressed_skin", "frame_forces_kn", (6.14, 6.02, 5.68)),
        ("measured", "frame_forces_kn", (6.10, 5.96, 5.66)),
    ],
)
def test_against_the_published_3d_model(assumption, key, published):
    ours = np.array(getattr(run().assumptions[assumption], key)[:3])
    assert ours[0] / ours[2] == approx(published[0] / published[2], rel=0.03)
    assert ours / ours.sum() == approx(np.array(published) / sum(published), rel=0.03)


def test_a_flexible_roof_has_the_rigid_one_and_independent_frames_as_limits():
    found = run(
        frame_masses_kg=[1000, 3000, 2000, 5000],
        bracing=None,
        stressed_skin={"roof_kn_m": 1e9},
        measured={"roof_kn_m": 1e-4},
    ).assumptions
    assert found["stressed_skin"].frame_forces_kn == approx(found["rigid"].frame_forces_kn, rel=1e-4)
    assert found["measured"].centric_forces_kn == approx(found["independent"].frame_forces_kn, rel=1e-4)


def test_simplified_counts_the_masses_own_eccentricity():
    forces = run(frame_masses_kg=[1000, 3000]).assumptions["simplified"].centric_forces_kn
    assert forces == approx([2.6487, 3 * 2.6487])


def test_crossed_rods():
    assert round(braces.cross_stiffness(0.016, 6, 6)) == 4976


def test_a_roof_bay_is_two_slopes_in_series_along_the_hall():
    along_the_hall = braces.cross_stiffness(0.016, 6, 9) / 2
    assert braces.roof_bay_stiffness(0.016, 18, 6, 0) == approx(along_the_hall * (18 / 6) ** 2)


@pytest.mark.parametrize(
    ("kn_mm", "rod", "with_brace"),
    [(1.397, 4.7, 16.7), (3.454, 7.2, 17.5), (1.489, 4.7, 16.7), (4.078, 8, 17.9)],
)
def test_published_sheeting_as_rods(kn_mm, rod, with_brace):
    # The study's own panel has close to 0.065 d^2 kN/mm.
    assert braces.equivalent_diameter(kn_mm, 0.065) == approx(rod, abs=0.1)
    roof = run(measured={"roof_rod_mm": rod}).assumptions["measured"].panels["roof"]
    assert round(roof.end_bay_rod_mm, 1) == with_brace
    back = run(measured={"roof_kn_m": roof.stiffness_kn_m}).assumptions["measured"].panels["roof"]
    assert back.rod_mm == approx(rod)


def test_assumptions_without_inputs_are_left_out_with_a_note():
    result = run(bracing=None, stressed_skin=None, measured=None, eaves_m=None)
    assert list(result.assumptions) == ["simplified", "rigid", "independent"]
    assert [sentence(note).split()[0] for note in result.notes[:-1]] == [
        "rigid_braced",
        "stressed_skin",
        "measured",
    ]
    assert result.notes[-1].code == "hall-advice"


def test_scope_warnings():
    assert run().warnings == []
    assert "4.3.3.2.1" in sentence(run(frame_stiffness_kn_m=10).warnings[0])
    assert "6.1.2" in sentence(run(q=4).warnings[0])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"eaves_m": None}, "needs eaves_m"),
        ({"frame_masses_kg": [1.9, 2.4]}, "frame_masses_kg"),
        ({"frame_masses_kg": [1900]}, "at least 2"),
        ({"site": {"ground": "D"}}, "no ground acceleration"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(InputError, match=message):
        run(**changes)
