"""A prepared building's out-of-plane mechanisms."""

from pushover.analysis.prepared import Prepared
from pushover.assessment.out_of_plane.checks import Shaking
from pushover.assessment.out_of_plane.search import find_mechanisms
from results.records.mechanisms import Mechanism


def mechanisms_of(prepared: Prepared) -> tuple[Mechanism, ...] | None:
    """None for an imported frame, which says nothing of what holds its walls."""
    if prepared.discretisation is None:
        return None
    levels = prepared.discretisation.plan.levels
    shaking = Shaking(
        spectra=prepared.spectra,
        damping_percent=prepared.building.site.damping_percent,
        vibration=prepared.vibration,
        mass=prepared.layout.mass_t,
        height=levels[-1],
        storeys=len(levels) - 1,
        cracked=prepared.building.analysis.cracked_stiffness,
    )
    return find_mechanisms(prepared.discretisation, shaking)
