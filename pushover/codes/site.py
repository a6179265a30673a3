"""From the `[site]` table to its spectra."""

from cases.errors import InputError
from cases.schema.building import Site
from materials.units import GRAVITY
from pushover.codes import en1998_1, hungary, ntc2018
from results.records.assessment import DAMAGE, ULTIMATE
from results.records.spectrum import Spectrum

DAMAGE_FRACTION = 0.5  # of the ultimate ag, where the damage limit state has none of its own


def site_spectra(site: Site) -> dict[str, Spectrum]:
    """The elastic spectrum of each limit state.

    The importance factor multiplies both accelerations; the Chamber's factor only the reference one.
    """
    ag = (
        site.importance
        * reference_acceleration(site)
        * (hungary.CHAMBER_FACTOR if site.chamber_factor else 1.0)
    )
    given = _in_ms2(site.ag_damage_ms2, site.ag_damage_g)
    ag_damage = DAMAGE_FRACTION * ag if given is None else site.importance * given
    return {
        ULTIMATE: _spectrum(site, ag, site.f0, site.tc_star_s),
        DAMAGE: _spectrum(
            site, ag_damage, site.f0_damage or site.f0, site.tc_star_damage_s or site.tc_star_s
        ),
    }


def site_design_acceleration(site: Site, period: float, q: float) -> float:
    """Sd(T) at the ultimate limit state in m/s2, by the standard that gives the site its spectrum."""
    standard = en1998_1 if site.f0 is None else ntc2018
    return standard.design_acceleration(site_spectra(site)[ULTIMATE], period, q)


def _in_ms2(ms2: float | None, g: float | None) -> float | None:
    return ms2 if g is None else g * GRAVITY


def reference_acceleration(site: Site) -> float:
    """The peak acceleration on rock in m/s2, before any factor."""
    ag = _in_ms2(site.ag_ms2, site.ag_g)
    if ag is None:
        if site.hungarian_zone is None:
            raise InputError("give one of ag_ms2, ag_g and hungarian_zone", "site")
        ag = hungary.reference_acceleration(site.hungarian_zone)
    return ag


def _spectrum(site: Site, ag: float, f0: float | None, tc_star: float | None) -> Spectrum:
    if f0 is None and tc_star is None:
        return en1998_1.elastic_spectrum(
            ag, site.ground, site.spectrum_type, site.damping_percent, site.topography
        )
    if f0 is None or tc_star is None:
        raise InputError("the NTC spectrum needs both f0 and tc_star_s", "site")
    return ntc2018.elastic_spectrum(ag, f0, tc_star, site.ground, site.damping_percent, site.topography)
