"""The first period of masses on a structure, from its flexibility matrix in m/kN. Masses are in t."""

import math

import numpy as np

from results.records.building import Floats


def single_mass_periods(masses: Floats, own_flexibility: Floats) -> Floats:
    """The period of each mass, were it alone on the structure."""
    return math.tau * np.sqrt(masses * own_flexibility)


def dunkerley_period(masses: Floats, own_flexibility: Floats) -> float:
    """Dunkerley's estimate, from the flexibility matrix's diagonal. It is never under the exact period."""
    return math.hypot(*single_mass_periods(masses, own_flexibility))


def rayleigh_period(masses: Floats, flexibility: Floats) -> float:
    """Rayleigh's estimate, from the sway under the weights turned sideways. It is never too long."""
    deflection = flexibility @ masses
    return math.tau * math.sqrt((masses @ deflection**2) / (masses @ deflection))


def exact_period(masses: Floats, flexibility: Floats) -> float:
    roots = np.sqrt(masses)
    return math.tau * math.sqrt(np.linalg.eigvalsh(flexibility * np.outer(roots, roots))[-1])


def shear_building_flexibility(own_flexibility: Floats) -> Floats:
    """The flexibility matrix of storeys that only shear, so that everything above a force moves as one."""
    return np.minimum.outer(own_flexibility, own_flexibility)


def cantilever_flexibility(levels: Floats, bending_stiffness: float, shear_stiffness: float) -> Floats:
    """The flexibility matrix of a uniform Timoshenko cantilever, at these heights."""
    low, high = np.minimum.outer(levels, levels), np.maximum.outer(levels, levels)
    return low**2 * (3.0 * high - low) / (6.0 * bending_stiffness) + low / shear_stiffness


def portal_storey_flexibility(heights: Floats, span: float, column_ei: float, beam_ei: float) -> Floats:
    """Drift over shear for each storey of a one-bay frame whose members bend about their midpoints."""
    return heights**3 / (24.0 * column_ei) + heights**2 * span / (12.0 * beam_ei)
