"""Expected values are hand calculations from the clauses' formulas."""

import pytest
from pytest import approx

from cases.errors import InputError
from cases.schema.building import Site
from pushover.codes import en1998_1, ntc2018
from pushover.codes.site import site_design_acceleration, site_spectra
from results.records.assessment import DAMAGE

G = 9.81


@pytest.mark.parametrize(("period", "over_ag_s"), [(0, 1), (0.1, 1.75), (0.4, 2.5), (1.2, 1.25), (3, 1 / 3)])
def test_elastic_branches_on_ground_c(period, over_ag_s):
    spectrum = en1998_1.elastic_spectrum(2.0, "C")
    assert en1998_1.elastic_acceleration(spectrum, period) == approx(2.0 * 1.15 * over_ag_s)


@pytest.mark.parametrize(
    ("period", "expected"), [(0, 2.3 * 2 / 3), (0.1, 2.3 * 23 / 24), (0.4, 2.875), (1.2, 1.4375), (3, 0.4)]
)
def test_design_branches_ignore_damping_and_stop_at_a_fifth_of_ag(period, expected):
    spectrum = en1998_1.elastic_spectrum(2.0, "C", damping_percent=10)
    assert en1998_1.design_acceleration(spectrum, period, 2.0) == approx(expected)


def test_damping_correction():
    assert [en1998_1.damping_correction(x) for x in (5, 10, 40)] == approx([1, 0.8165, 0.55], rel=1e-4)


@pytest.mark.parametrize(("period", "in_g"), [(0.1, 0.53548), (0.3, 0.67776), (1, 0.31764), (3, 0.08470)])
def test_ntc_spectrum(period, in_g):
    uls, _ = site_spectra(Site(ag_g=0.2, f0=2.4, tc_star_s=0.3, ground="C")).values()
    assert en1998_1.elastic_acceleration(uls, period) / G == approx(in_g, rel=1e-4)


def test_ntc_soil_factor_keeps_its_bounds():
    assert [ntc2018.stratigraphic_factor(ag * G, 2.5, "D") for ag in (0.05, 0.3, 0.5)] == approx(
        [1.8, 1.275, 0.9]
    )


def test_ntc_design_spectrum_starts_at_ag_s():
    site = Site(ag_g=0.2, f0=2.4, tc_star_s=0.3, ground="A")
    ordinates = [site_design_acceleration(site, period, 2.0) / G for period in (0, 0.2, 4)]
    assert ordinates == approx([0.2, 0.24, 0.04])


def test_ntc_damage_spectrum_has_its_own_shape():
    site = Site(ag_g=0.2, ag_damage_g=0.07, f0=2.4, tc_star_s=0.3, f0_damage=2.5, ground="C")
    dls = site_spectra(site)[DAMAGE]
    assert (dls.soil, dls.amplification, dls.td) == approx((1.5, 2.5, 1.88))


def test_hungarian_zone_with_importance_and_the_chamber_factor():
    uls, dls = site_spectra(Site(hungarian_zone=4, chamber_factor=True, importance=1.2, ground="B")).values()
    assert (uls.ag, dls.ag) == approx((0.1176 * G, 0.0588 * G))


def test_importance_multiplies_a_given_damage_acceleration():
    _, dls = site_spectra(
        Site(ag_ms2=2, ag_damage_ms2=0.6, importance=1.4, ground="E", spectrum_type=2)
    ).values()
    assert dls[:5] == approx((0.84, 1.6, 0.05, 0.25, 1.2))


@pytest.mark.parametrize("keys", [{}, {"ag_g": 0.1, "f0": 2.4}])
def test_incomplete_site(keys):
    with pytest.raises(InputError, match="site"):
        site_spectra(Site(ground="A", **keys))
