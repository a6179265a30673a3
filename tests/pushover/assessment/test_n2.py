"""The N2 method against hand calculations. Curves are written in mm and kN, and areas in kN mm.

The working uses these rules of EN 1998-1 Annex B, where Fy and dy are those of the building's bilinear curve:

    m* = sum(m phi)    gamma = m* / sum(m phi^2)    Fy* = Fy / gamma    dy* = dy / gamma
    T* = 2 pi sqrt(m* dy / Fy)                      q* = Se(T*) m* / Fy*
    target = q* dy if T* >= TC or q* <= 1, and otherwise dy (1 + (q* - 1) TC / T*)

Solving the last for q* at a capacity of mu dy gives q_available = 1 + (mu - 1) T* / TC, or mu in the first
case. Each alpha is q_available / q*. The ultimate capacity is 0.75 du, but du itself under ntc2008.

Ground C has S = 1.15, TB = 0.2 s and TC = 0.6 s. Se is ag S (1 + 1.5 T / TB) up to TB, then 2.5 ag S up to
TC, then 2.5 ag S TC / T. Unless a test says otherwise, ag S = 0.14 x 9.81 x 1.15 = 1.5794 m/s2, the damage
limit state has half of that, gamma is 1 and m* is 100 t.
"""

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
from results.notes import note
from results.records.building import CapacityCurve, YieldedWall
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


def codes(assessment):
    return [note.code for note in assessment.coded_notes]


def close(expected):
    return approx(expected, rel=2e-4)


def test_single_rocking_wall():
    """The curve is bilinear already, and m* = 200 / 9.81 = 20.387 t.

    T* = 2 pi sqrt(20.387 x 0.004868 / 57.952) = 0.2600 s, so Se = 2.5 x 1.4 x 1.15 = 4.025 m/s2.
    q* = 4.025 x 20.387 / 57.952 = 1.4160, and the target is 4.868 (1 + 0.4160 x 0.6 / 0.26) = 9.541 mm.
    The capacity is 0.75 x 30 = 22.5 mm, so mu = 4.622 and q_available = 1 + 3.622 x 0.26 / 0.6 = 2.5696.
    alpha_u = 2.5696 / 1.4160 = 1.8147. The damage capacity is dy, so alpha_e = 1 / (1.4160 / 2) = 1.4124.
    """
    wall = curve([0, 4.868, 30, 30], [0, 57.952, 57.952, 0], [3], first_yield_shear=57.952)
    a = run(wall, "ntc2018", (1.0, 200 / 9.81), elastic_spectrum(1.4, "C"))
    assert (a.dy_star, a.t_star, a.q_star) == close((4.868e-3, 0.2600, 1.4160))
    assert (a.dmax_uls, a.du_uls, a.alpha_u, a.alpha_e) == close((9.541e-3, 22.5e-3, 1.8147, 1.4124))
    assert (a.overstrength, a.displacement_reserve) == close((1.0, 22.5 / 9.541))
    assert codes(a) == []


@pytest.mark.parametrize(("ag_g", "target"), [(0.6, 0.23733), (0.3, 0.11866), (0.15, 0.05933)])
def test_four_storey_frame(ag_g, target):
    """An oscillator with Fy* = 830 kN and dy* = 61 mm, whose period is past TC.

    m* = 24.36 + 44.72 + 65.36 + 83 = 217.44 t, and sum(m phi^2) = 162.75 t, so gamma = 1.3360.
    T* = 2 pi sqrt(217.44 x 0.061 / 830) = 0.7943 s. At 0.6 g, Se = 2.5 x 5.886 x 0.6 / 0.7943 = 11.116 m/s2.
    The target is the elastic one, 1.3360 x 11.116 x (0.7943 / 2 pi)^2 = 0.2373 m, and is proportional to ag.
    """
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
    """m* = 60 + 80 = 140 t, and gamma = 140 / (30 + 80) = 1.27273.

    The curve falls to 0.8 x 620 = 496 kN at du = 12 + 2 x 64 / 120 = 13.067 mm. Its area is
    150 + 390 + 1080 + 2440 = 4060 up to the peak, and 4060 + 2360 + 563.2 = 6983.2 up to du.

    Secant rule (ntc2018): 0.7 x 620 = 434 kN is reached at 1 + 134 / 180 = 1.7444 mm, so k = 248.79 kN/mm.
        Fy = k (du - sqrt(du^2 - 2 x 6983.2 / k)) = 587.52 kN, and dy = Fy / k = 2.3615 mm
        Fy* = 461.62 kN, dy* = 1.8555 mm, and T* = 2 pi sqrt(140 / 248,790) = 0.14905 s
        Se = 1.5794 (1 + 1.5 x 0.14905 / 0.2) = 3.3450 m/s2, and q* = 3.3450 x 140 / 461.62 = 1.01446
        target = 2.3615 (1 + 0.01446 x 0.6 / 0.14905) = 2.499 mm

    Annex B (ec8): Fy = 620 kN, and dy = 2 (8 - 4060 / 620) = 2.9032 mm.
        Fy* = 487.14 kN, dy* = 2.2811 mm, and T* = 2 pi sqrt(140 x 0.0029032 / 620) = 0.16087 s
        Se = 1.5794 (1 + 1.5 x 0.16087 / 0.2) = 3.4851 m/s2, and q* = 3.4851 x 140 / 487.14 = 1.00157
        target = 2.9032 (1 + 0.00157 x 0.6 / 0.16087) = 2.920 mm
    """
    a = run(curve(*SOFTENING), rules, TWO_STOREYS)
    assert (a.gamma, a.du) == close((1.27273, 13.067e-3))
    assert (a.fy_star, a.dy_star, a.t_star, a.q_star, a.dmax_uls) == approx(expected, rel=4e-4)
    assert math.isnan(a.overstrength)


def test_alphas_of_the_softening_curve():
    """From the secant rule above, dy = 2.3615 mm, q* = 1.01446 and T* / TC = 0.24841.

    Capacity du:       mu = 13.067 / 2.3615 = 5.5332, and (1 + 4.5332 x 0.24841) / 1.01446 = 2.0958
    Capacity 0.75 du:  mu = 4.1499, and (1 + 3.1499 x 0.24841) / 1.01446 = 1.7571
    Capacity dy:       mu = 1, and 1 / 1.01446 = 0.9857 under the whole of ag
    """
    assert run(curve(*SOFTENING), "ntc2008", TWO_STOREYS).alpha_u == close(2.0958)
    a = run(curve(*SOFTENING), "ntc2018", TWO_STOREYS, dls=SITE)
    assert (a.alpha_u, a.alpha_e) == close((1.7571, 0.9857))


def stiff_wall(ductility):
    """T* = 0.08 s with m* = 100 t, and a capacity of `ductility` yield displacements under ec8."""
    dy = 1e3 * (0.08 / math.tau) ** 2
    return curve([0, dy, dy * ductility / 0.75], [0, 100, 100])


def test_the_cap_changes_the_target_but_no_alpha():
    """Se = 1.5794 x 1.6 = 2.527 m/s2, and Fy / m* = 1 m/s2, so q* = 2.527.

    The free target is 1 + 1.527 x 0.6 / 0.08 = 12.45 dy, over the cap of 3 q* = 7.58 dy.
    q_available = 1 + 9 x 0.08 / 0.6 = 2.2, where the cap would have given 10 / 3.
    """
    free, capped = run(stiff_wall(10)), run(stiff_wall(10), cap_target=True)
    assert capped.dmax_uls == approx(3 * capped.se_uls * (0.08 / math.tau) ** 2)
    assert capped.dmax_uls < free.dmax_uls
    assert capped.q_available == approx(2.2)
    assert capped.alpha_u == free.alpha_u
    assert "target-capped" in codes(capped) and "target-capped" not in codes(free)


def test_the_limit_on_q_star_fails_a_building_with_displacement_to_spare():
    """q* = Se = 2 x 1.15 x 1.6 = 3.68. The target is 1 + 2.68 x 0.6 / 0.08 = 21.1 dy, of 100 dy."""
    a = run(stiff_wall(100), "ntc2018", uls=SITE._replace(ag=2.0))
    assert (a.q_star, a.q_available, a.alpha_u) == approx((3.68, 3.0, 3 / 3.68))
    assert a.displacement_reserve > 1
    assert note("q-star-over-limit", q_star=approx(3.68), limit=3) in a.coded_notes


def test_a_fall_over_a_run_of_drops_ends_the_curve_before_the_run():
    """The second drop passes 80 kN. The first starts at 10 mm, where the area is 100 + 800."""
    a = run(curve([0, 2, 10, 9.9, 9.7, 12], [0, 100, 100, 90, 60, 65], [3, 4]), "ntc2018")
    assert (a.du, a.area_star) == approx((0.010, 0.9))


def test_a_small_drop_is_passed_and_its_step_back_counts_against_the_area():
    """90 kN is over 80 % of the peak. The step from 10 back to 9 mm has an area of -1 x 95."""
    a = run(curve([0, 2, 10, 9, 20, 20], [0, 100, 100, 90, 90, 0], [3, 5]), "ntc2018")
    assert (a.du, a.area_star) == approx((0.020, (100 + 800 - 95 + 990) / 1e3))


def test_the_first_fall_counts_and_a_later_peak_does_not():
    """80 kN is halfway from 100 kN at 2 mm to 60 kN at 4 mm."""
    a = run(curve([0, 2, 4, 10, 12], [0, 100, 60, 150, 0]))
    assert (a.du, a.peak_shear) == approx((0.003, 100))
    assert note("curve-recovers", drop_percent=20, shear_kn=150) in a.coded_notes


def test_a_lost_wall_ends_the_curve_before_the_last_run_of_drops():
    d, v = [0, 2, 5, 5, 8, 8.2, 8.5], [0, 100, 100, 95, 100, 104, 90]
    a = run(curve(d, v, [3, 5, 6], lost_wall="north"))
    assert (a.du, a.peak_shear, codes(a)) == (approx(0.008), 100, [])


def test_a_curve_that_never_falls_says_so():
    a = run(curve([0, 2, 50], [0, 100, 95], stop="displacement-limit"))
    assert a.du == approx(0.05)
    assert note("curve-never-falls", drop_percent=20) in a.coded_notes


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
    """While the first peak is the higher, dy = 2 (2 - 100 / 100) = 2 mm.

    With a second peak of 102 kN the area up to it is 100 + 185 + 374. With one just over 100 kN, the
    standard's own rule gives dy = 2 (8 - 655 / 100) = 2.9 mm, which is a jump of 45 %.
    """
    fits = [twin_peaks(second) for second in np.linspace(99.5, 102, 251)]
    dy = np.array([a.dy_star for a in fits])
    assert dy[0] == approx(0.002)
    assert dy[-1] == approx(2 * (8 - (100 + 185 + 374) / 102) / 1e3)  # to the letter
    assert np.abs(np.diff(dy)).max() < 0.006 * dy[0]
    assert dy == approx([2 * (a.dm_star - a.area_star / a.fy_star) for a in fits])


def test_twin_peaks_do_not_depend_on_the_step():
    assert twin_peaks(100.5, pieces=7).dy_star == approx(twin_peaks(100.5).dy_star, rel=1e-9)


@pytest.mark.parametrize("rules", ["ec8", "ntc2018"])
def test_an_elastic_brittle_curve_has_no_ductility(rules):
    """A straight line is its own bilinear curve, so dy = du, and q_available = mu = 0.75."""
    a = run(curve([0, 1, 3, 3], [0, 100, 300, 0], [3]), rules)
    assert (a.fy_star, a.dy_star, a.q_available) == approx((300, 0.003, 0.75))
    assert codes(a) == ["brittle-curve"]


@pytest.mark.parametrize(("du", "strength"), [(12, 84), (15, 100)])
def test_secant_rule_without_a_root_keeps_the_stiffness_and_stays_under_the_peak(du, strength):
    """70 kN is reached at 10 mm, so k = 7 kN/mm. The area is 845 up to 12 mm, and 1145 up to 15 mm.

    Both exceed the most that this stiffness can give, k du^2 / 2 = 504 and 787.5. The strength is then
    k du = 84 kN, or the peak of 100 kN in place of 105.
    """
    a = run(curve([0, 1, 10, 11, du], [0, 69, 70, 100, 100]), "ntc2018")
    assert (a.fy_star, a.fy_star / a.dy_star) == approx((strength, 7000))
    assert "secant-area-unmatched" in codes(a)


def test_damage_capacity_is_never_past_du():
    """The area is 30 + 60, so dy = 2 (4 - 90 / 100) = 6.2 mm, which is past du = 4 mm."""
    a = run(curve([0, 3, 4, 4], [0, 20, 100, 0], [3]))
    assert (a.dy_star, a.dd_dls) == approx((0.0062, 0.004))


@pytest.mark.parametrize(("drift_at_8_mm", "expected"), [(0.002, 6.76), (0.004, 6.0)])
def test_damage_capacity_is_the_peak_or_an_earlier_drift(drift_at_8_mm, expected):
    """99 % of the peak is 613.8 kN, reached at 4 + 4 x 13.8 / 20 = 6.76 mm.

    The drift limit of 0.003 is reached at 8 x 0.003 / 0.002 = 12 mm, or at 8 x 0.003 / 0.004 = 6 mm.
    """
    drift = np.outer(SOFTENING[0], [0.5, 1]) * drift_at_8_mm / 8
    assert run(curve(*SOFTENING, storey_drift=drift), "ntc2008").dd_dls == approx(expected / 1e3)


def test_unknown_drifts_are_noted():
    a = run(curve(*SOFTENING), "ntc2008")
    assert note("storey-drifts-unknown", drift_percent=0.3) in a.coded_notes
    assert any("The limit of 0.3 % drift is not checked" in sentence for sentence in a.notes)


def test_iterated_annex_b_fits_the_curve_up_to_its_own_target():
    """At 2 mm the curve has 480 kN and an area of 150 + 390. From there it rises by 60 kN/mm."""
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
    ("bad", "code"),
    [
        (curve([0], [0]), "curve-too-short"),
        (curve([0, 1], [0, -5]), "curve-without-shear"),
        (curve([0, 0], [0, 5], [1]), "curve-without-shear"),
        (curve([0, -1], [0, 5]), "curve-without-displacement"),
        (curve([1, 2], [4, 5]), "curve-off-origin"),
        (curve([0, 1], [0, math.nan]), "curve-not-finite"),
        (curve([0, 1], [0, 5], stop="not-converged"), "not-converged"),
    ],
)
def test_curves_without_an_oscillator(bad, code, rules):
    with pytest.raises(NoBilinearCurve) as refusal:
        run(bad, rules)
    assert refusal.value.reason.code == code


@pytest.mark.parametrize(
    ("rules", "code"), [("ec8", "peak-without-displacement"), ("ntc2018", "strength-without-displacement")]
)
def test_a_curve_that_rises_without_moving_has_no_oscillator(rules, code):
    with pytest.raises(NoBilinearCurve, match="without moving") as refusal:
        run(curve([0, 0, 3], [0, 5, 5]), rules)
    assert refusal.value.reason.code == code


@pytest.mark.parametrize(
    ("rules", "point", "capacity"),
    [("ntc2018", 1, 1.9167), ("ntc2018", 2, 2.0), ("ntc2018", 3, 2.3615), ("ec8", 1, 2.9032)],
)
def test_a_wall_at_its_strength_limits_damage_from_three_quarters_of_the_peak(rules, point, capacity):
    """465 kN come at 1 + 165 / 180 mm. The yield points are 1.27273 times 1.8555 and 2.2811 mm."""
    a = run(curve(*SOFTENING, yielded_wall=YieldedWall("north", "ground", point)), rules, TWO_STOREYS)
    assert a.dd_dls == close(capacity / 1e3)
    assert ("wall-at-strength" in codes(a)) == (capacity < 2.1)


def test_past_dips_the_curve_ends_at_the_fall_from_which_it_does_not_recover():
    """120 kN, which is 80 % of the second peak, is a fifth of the way from 10 to 12 mm."""
    dipping = curve([0, 2, 4, 10, 12], [0, 100, 60, 150, 0])
    a = assess(dipping, 1.0, 100.0, {"ultimate": SITE}, RULE_SETS["ec8"], past_dips=True)
    assert (a.du, a.peak_shear) == approx((0.0104, 150))
