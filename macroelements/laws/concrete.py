"""Ring beams and tie-columns: reinforced concrete at its mean strengths, in kN and m."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from macroelements.domain import Domain, plain_domain
from macroelements.jit.decorators import Record, inline_kernel
from macroelements.records import CONCRETE, INTERACTION_POINTS, Member, beam_stiffness
from materials.concrete import Concrete
from materials.damage import SHEAR
from materials.steel import Steel
from materials.units import MPA

CRUSHING_STRAIN = 0.0035
BLOCK_DEPTH = 0.8  # over the depth of the neutral axis (EN 1992-1-1, 3.1.7)
AXIAL_SHEAR_FACTOR = 0.15  # k1 of EN 1992-1-1, 6.2.2
AXIAL_SHEAR_LIMIT = 0.2  # compression helps up to this share of the squash load


@dataclass(frozen=True)
class Section:
    """A rectangle with half of its bars at each face, `bar_inset` from it."""

    concrete: Concrete
    steel: Steel
    width: float
    depth: float
    bar_area: float
    bar_inset: float
    stirrup_area_per_m: float

    @property
    def effective_depth(self) -> float:
        return self.depth - self.bar_inset

    @property
    def tension_capacity(self) -> float:
        return self.bar_area * self.steel.fy

    @property
    def compression_capacity(self) -> float:
        return self.width * self.depth * self.concrete.fc + self.tension_capacity


def plane_section(section: Section, neutral_axis: float) -> tuple[float, float]:
    """Axial force and moment at failure, with the neutral axis at that depth (EN 1992-1-1, 6.1)."""
    block = min(BLOCK_DEPTH * neutral_axis, section.depth)
    axial = block * section.width * section.concrete.fc
    moment = axial * (section.depth - block) / 2
    for bar_depth in (section.bar_inset, section.effective_depth):
        stress = section.steel.e * CRUSHING_STRAIN * (1 - bar_depth / neutral_axis)
        force = 0.5 * section.bar_area * min(max(stress, -section.steel.fy), section.steel.fy)
        axial += force
        moment += force * (section.depth / 2 - bar_depth)
    return axial, moment


@lru_cache(maxsize=64)
def interaction(section: Section) -> tuple[np.ndarray, np.ndarray]:
    """The axial forces and moments of a polygon inside the interaction diagram, from tension to squashing."""
    depths = section.depth * np.geomspace(0.05, 1.1, INTERACTION_POINTS - 2)
    inner = [plane_section(section, depth) for depth in depths]
    axial, moment = np.transpose([(-section.tension_capacity, 0), *inner, (section.compression_capacity, 0)])
    return axial, moment


def plain_shear_strength(section: Section) -> float:
    """Shear strength without stirrups or axial force (EN 1992-1-1, 6.2.2), with no partial factor."""
    d, fc = section.effective_depth, section.concrete.fc / MPA
    size = min(1 + math.sqrt(0.2 / d), 2.0)
    steel_ratio = min(0.5 * section.bar_area / (section.width * d), 0.02)
    stress = max(0.18 * size * (100 * steel_ratio * fc) ** (1 / 3), 0.035 * size**1.5 * math.sqrt(fc))
    return stress * MPA * section.width * d


def stirrup_shear_strength(section: Section) -> float:
    """Shear strength with stirrups at the best strut angle (EN 1992-1-1, 6.2.3), with no partial factor."""
    stirrups = section.stirrup_area_per_m * section.steel.fy
    if stirrups == 0:
        return 0.0
    struts = section.width * 0.6 * (1 - section.concrete.fc / (250 * MPA)) * section.concrete.fc
    cot = min(math.sqrt(max(struts / stirrups - 1, 1.0)), 2.5)
    return 0.9 * section.effective_depth * min(stirrups * cot, struts / (cot + 1 / cot))


@inline_kernel
def concrete_domain(member: Record, axial: float, shear_cap: float, moment_cap: float) -> Domain:
    whole = axial / member.share
    bending_axial = min(whole, -member.tie_force) if member.tie_force > 0 else whole
    forces, moments = member.interaction_axial, member.interaction_moment
    i = 1
    while i < INTERACTION_POINTS - 1 and forces[i] < bending_axial:
        i += 1
    fraction = (bending_axial - forces[i - 1]) / (forces[i] - forces[i - 1])
    moment = max(moments[i - 1] + fraction * (moments[i] - moments[i - 1]), 0.0)
    helping = min(whole, AXIAL_SHEAR_LIMIT * (forces[INTERACTION_POINTS - 1] + forces[0]))
    shear = max(member.shear, member.plain_shear + member.shear_per_axial * helping, 0.0)
    return plain_domain(min(moment, moment_cap), min(shear, shear_cap), member.span, SHEAR)


def concrete_member(
    section: Section,
    span: float,
    *,
    rotation_capacity: float,
    stiffness_factor: float,
    tie_force: float = 0.0,
    share: float = 1.0,
    cast_late: bool = False,
) -> Member:
    """A member that yields in bending, and fails at once when it reaches its shear strength."""
    e, g = stiffness_factor * section.concrete.e, stiffness_factor * section.concrete.g
    beam = beam_stiffness(span, section.depth, section.width, e, g)
    axial, moment = interaction(section)
    return beam | {
        "kind": CONCRETE,
        "breaks": True,
        "cast_late": cast_late,
        "k_axial": share * beam["k_axial"],
        "length": section.depth,
        "thickness": section.width,
        "compression": share * section.compression_capacity,
        "tension": share * section.tension_capacity,
        "share": share,
        "tie_force": tie_force,
        "shear": stirrup_shear_strength(section),
        "plain_shear": plain_shear_strength(section),
        "shear_per_axial": AXIAL_SHEAR_FACTOR * section.effective_depth / section.depth,
        "interaction_axial": axial,
        "interaction_moment": moment,
        "shear_drift": 1e-12,
        "bending_drift": rotation_capacity,
    }
