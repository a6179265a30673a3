"""Expected values are hand calculations. Curves are written in mm and kN."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from pushover.assessment.bilinear import NoBilinearCurve
from pushover.assessment.n2 import assess, equivalent_oscillator
from pushover.codes.en1998_1 import elastic_spectrum
from pushover.codes.rule_sets import RULE_SETS
from results.records.building import CapacityCurve
from results.records.spectrum import Spectrum

SITE = elastic_spectrum(0.14 * 9.81, "C")
SOFTENING = [0, 1, 2, 4, 8, 12, 14], [0, 300, 480, 600, 620, 560, 440]
TWO_STOREYS = equivalent_oscillator([120, 80], [0.5, 1])


def curve(d, v, drops=(), stop="strength-drop", **more):
    return CapacityCurve(np.array(d) / 1e3, np.array(v, float), np.isin(range(len(d)), drops), stop, **more)


def run(curve, rules="ec8", oscillator=(1.0, 100.0), uls=SITE, dls=None, **overrides):
    dls = dls or uls._replace(ag=uls.ag / 2)
    return assess(
        curve, *oscillator, {"ultimate": uls, "damage": dls}, replace(RULE_SETS[rules], **overrides)
    )


def close(expected):
    return approx(expected, rel=2e-4)


def test_single_rocking_wall():
    wall = curve([0, 4.868, 30, 30], [0, 57.952, 57.952, 0], [3], first_yield_shear=57.952)
    a = run(wall, "ntc2018", (1.0, 200 / 9.81), elastic_spectrum(1.4, "C"))
    assert (a.dy_star, a.t_star, a.q_star) == close((4.868e-3, 0.2600, 1.4160))
    assert (a.dmax_uls, a.du_uls, a.alpha_u, a.alpha_e) == close((9.541e-3, 22.5e-3, 1.8147, 1.4124))
    assert (a.overstrength, a.displacement_reserve) == close((1.0, 22.5 / 9.541))
    assert a.notes == ()


@pytest.mark.parametrize(("ag_g", "target"), [(0.6, 0.23733), (0.3, 0.11866), (0.15, 0.05933)])
def test_four_storey_frame(ag_g, target):
    gamma, m_star = equivalent_oscillator([87, 86, 86, 83], [0.28, 0.52, 0.76, 1])
    frame = curve([0, 61 * gamma, 400], [0, 830 * gamma, 830 * gamma])
    a = run(frame, "ec8", (gamma, m_star), Spectrum(ag_g * 9.81, 1.0, 0.15, 0.6, 2.0))
    assert (m_star, gamma, a.t_star, a.dmax_uls) == close((217.44, 1.3360, 0.7943, target))


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("ntc2018", (461.62, 1.8555e-3, 0.1490, 1.0145, 2.499e-3)),
        ("ec8", (487.14, 2.2811e-3, 0.1609, 1.0016, 2.920e-3)),
    ],
)
def test_softening_curve(rules, expected):
    a = run(curve(*SOFTENING), rules, TWO_STOREYS)
    assert (a.gamma, a.du) == close((1.27273, 13.067e-3))
    assert (a.fy_star, a.dy_star, a.t_star, a.q_star, a.dmax_uls) == approx(expected, rel=4e-4)
    assert math.isnan(a.overstrength)


def test_alphas_of_the_softening_curve():
    assert run(curve(*SOFTENING), "ntc2008", TWO_STOREYS).alpha_u == close(2.0958)
    a = run(curve(*SOFTENING), "ntc2018", TWO_STOREYS, dls=SITE)
    assert (a.alpha_u, a.alpha_e) == close((1.7571, 0.9857))


def stiff_wall(ductility):
    """T* = 0.08 s with m* = 100 t, and a capacity of `ductility` yield displacements under ec8."""
    dy = 1e3 * (0.08 / math.tau) ** 2
    return curve([0, dy, dy * ductility / 0.75], [0, 100, 100])


def test_the_cap_changes_the_target_but_no_alpha():
    free, capped = run(stiff_wall(10)), run(stiff_wall(10), cap_target=True)
    assert capped.dmax_uls == approx(3 * capped.se_uls * (0.08 / math.tau) ** 2)
    assert capped.dmax_uls < free.dmax_uls
    assert capped.q_available == approx(2.2)
    assert capped.alpha_u == free.alpha_u


def test_the_limit_on_q_star_fails_a_building_with_displacement_to_spare():
    a = run(stiff_wall(100), "ntc2018", uls=SITE._replace(ag=2.0))  # Se = 2 x 1.15 x 1.6
    assert (a.q_star, a.q_available, a.alpha_u) == approx((3.68, 3.0, 3 / 3.68))
    assert a.displacement_reserve > 1
    assert any("over the limit" in note for note in a.notes)


def test_a_fall_over_a_run_of_drops_ends_the_curve_before_the_run():
    a = run(curve([0, 2, 10, 9.9, 9.7, 12], [0, 100, 100, 90, 60, 65], [3, 4]), "ntc2018")
    assert (a.du, a.area_star) == approx((0.010, 0.9))


def test_a_small_drop_is_passed_and_its_step_back_counts_against_the_area():
    a = run(curve([0, 2, 10, 9, 20, 20], [0, 100, 100, 90, 90, 0], [3, 5]), "ntc2018")
    assert (a.du, a.area_star) == approx((0.020, (100 + 800 - 95 + 990) / 1e3))


def test_the_first_fall_counts_and_a_later_peak_does_not():
    a = run(curve([0, 2, 4, 10, 12], [0, 100, 60, 150, 0]))
    assert (a.du, a.peak_shear) == approx((0.003, 100))
    assert any("recovers" in note for note in a.notes)


def test_a_lost_wall_ends_the_curve_before_the_last_run_of_drops():
    d, v = [0, 2, 5, 5, 8, 8.2, 8.5], [0, 100, 100, 95, 100, 104, 90]
    a = run(curve(d, v, [3, 5, 6], lost_wall="north"))
    assert (a.du, a.peak_shear, a.notes) == (approx(0.008), 100, ())


def test_a_curve_that_never_falls_says_so():
    a = run(curve([0, 2, 50], [0, 100, 95], stop="displacement-limit"))
    assert a.du == approx(0.05)
    assert any("never falls" in note for note in a.notes)


@pytest.mark.parametrize("points", [10, 37, 400])
def test_noise_on_a_plateau_leaves_annex_b_alone(points):
    noise = 1e-7 * np.random.default_rng(points).standard_normal(points)
    a = run(curve([0, *np.linspace(2, 40, points)], [0, *(100 + noise)]))
    assert (a.dy_star, a.dm_star) == approx((0.002, 0.002))


def twin_peaks(second, pieces=1):
    d, v = [0, 2, 4, 8, 12], [0, 100, 85, second, 0]
    places = np.linspace(0, 4, 4 * pieces + 1)
    return run(curve(np.interp(places, range(5), d), np.interp(places, range(5), v)))


def test_annex_b_is_continuous_as_the_second_peak_overtakes_the_first():
    fits = [twin_peaks(second) for second in np.linspace(99.5, 102, 251)]
    dy = np.array([a.dy_star for a in fits])
    assert dy[0] == approx(0.002)
    assert dy[-1] == approx(2 * (8 - (100 + 185 + 374) / 102) / 1e3)  # to the letter
    assert np.abs(np.diff(dy)).max() < 0.006 * dy[0]  # to the letter it jumps by 45 %
    assert dy == approx([2 * (a.dm_star - a.area_star / a.fy_star) for a in fits])


def test_twin_peaks_do_not_depend_on_the_step():
    assert twin_peaks(100.5, pieces=7).dy_star == approx(twin_peaks(100.5).dy_star, rel=1e-9)


@pytest.mark.parametrize("rules", ["ec8", "ntc2018"])
def test_an_elastic_brittle_curve_has_no_ductility(rules):
    a = run(curve([0, 1, 3, 3], [0, 100, 300, 0], [3]), rules)
    assert (a.fy_star, a.dy_star, a.q_available) == approx((300, 0.003, 0.75))
    assert len(a.notes) == 1 and "brittle" in a.notes[0]


@pytest.mark.parametrize(("du", "strength"), [(12, 84), (15, 100)])
def test_secant_rule_without_a_root_keeps_the_stiffness_and_stays_under_the_peak(du, strength):
    a = run(curve([0, 1, 10, 11, du], [0, 69, 70, 100, 100]), "ntc2018")
    assert (a.fy_star, a.fy_star / a.dy_star) == approx((strength, 7000))
    assert any("stiffness is kept" in note for note in a.notes)


def test_damage_capacity_is_never_past_du():
    a = run(curve([0, 3, 4, 4], [0, 20, 100, 0], [3]))
    assert (a.dy_star, a.dd_dls) == approx((0.0062, 0.004))


@pytest.mark.parametrize(("drift_at_8_mm", "expected"), [(0.002, 6.76), (0.004, 6.0)])
def test_damage_capacity_is_the_peak_or_an_earlier_drift(drift_at_8_mm, expected):
    drift = np.outer(SOFTENING[0], [0.5, 1]) * drift_at_8_mm / 8
    assert run(curve(*SOFTENING, storey_drift=drift), "ntc2008").dd_dls == approx(expected / 1e3)


def test_unknown_drifts_are_noted():
    assert any("drifts are unknown" in note for note in run(curve(*SOFTENING), "ntc2008").notes)


def test_iterated_annex_b_fits_the_curve_up_to_its_own_target():
    a = run(curve(*SOFTENING), "ec8", TWO_STOREYS, iterate_annex_b=True)
    d = a.dmax_uls * 1e3
    assert 2 < d < 4
    force = 480 + 60 * (d - 2)
    area = 540 + (480 + force) / 2 * (d - 2)
    assert np.array([a.dm_star * 1e3, a.fy_star, a.dy_star * 1e3]) * a.gamma == approx(
        [d, force, 2 * (d - area / force)]
    )


@pytest.mark.parametrize("limit", [None, 1.3])
def test_iterated_alpha_u_is_the_factor_that_exhausts_the_building(limit):
    options = {"oscillator": TWO_STOREYS, "iterate_annex_b": True, "q_star_limit": limit}
    alpha = run(curve(*SOFTENING), **options).alpha_u
    a = run(curve(*SOFTENING), uls=SITE._replace(ag=alpha * SITE.ag), **options)
    assert a.q_star == approx(limit) if limit else a.dmax_uls == approx(a.du_uls)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.floats(0.1, 20), st.floats(50, 100)), min_size=1, max_size=8),
    st.sampled_from(sorted(RULE_SETS)),
    st.floats(5, 2000),
)
def test_each_alpha_brings_its_target_to_the_capacity(steps, rules, mass):
    shape = curve([0, *np.cumsum([d for d, _ in steps])], [0, *(v for _, v in steps)])
    a = run(shape, rules, (1.2, mass), dls=SITE, q_star_limit=None)
    uls, dls = (SITE._replace(ag=alpha * SITE.ag) for alpha in (a.alpha_u, a.alpha_e))
    scaled = run(shape, rules, (1.2, mass), uls, dls)
    assert (scaled.dmax_uls, scaled.dmax_dls, scaled.q_star) == approx((a.du_uls, a.dd_dls, a.q_available))
    assert a.fy_star * 1.2 <= a.peak_shear * (1 + 1e-12)


@pytest.mark.parametrize("rules", ["ec8", "ntc2018"])
@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        (curve([0], [0]), "two points"),
        (curve([0, 1], [0, -5]), "any base shear"),
        (curve([0, 0], [0, 5], [1]), "any base shear"),
        (curve([0, -1], [0, 5]), "not moved"),
        (curve([0, 0, 3], [0, 5, 5]), "without moving"),
        (curve([1, 2], [4, 5]), "start at zero"),
        (curve([0, 1], [0, math.nan]), "finite"),
        (curve([0, 1], [0, 5], stop="not-converged"), "converge"),
    ],
)
def test_curves_without_an_oscillator(bad, reason, rules):
    with pytest.raises(NoBilinearCurve, match=reason):
        run(bad, rules)
