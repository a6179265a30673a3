"""Elements with one force: the vertical link at a wall junction, and the steel tie rod."""

from macroelements.failure import show
from macroelements.jit.decorators import Record, inline_kernel
from macroelements.plasticity import (
    commit_plastic,
    respond_axially,
    trial_axial,
)
from macroelements.records import BAR, SHEAR_FACTOR, Member
from materials.damage import SHEAR, TENSION, YIELDED
from materials.masonry import Masonry
from materials.steel import Steel

CONNECTION_FACTORS = {"good": 1.0, "poor": 0.25, "none": 0.0}


def bar(stiffness: float, compression: float, tension: float) -> Member:
    """An elastic-perfectly-plastic spring on the first deformation alone. It never fails."""
    return {"kind": BAR, "span": 1.0, "k_axial": stiffness, "compression": compression, "tension": tension}


def junction_member(
    masonries: list[Masonry],
    thickness: float,
    height: float,
    arm: float,
    factor: float,
    stiffness_factor: float,
) -> Member:
    """The masonry between two piers' axes, `arm` apart along their walls, in vertical shear.

    The softer and the weaker of the walls' masonries count.
    """
    area = factor * thickness * height
    g = min(masonry.g for masonry in masonries)
    strength = area * min(m.fv0 or m.tau0 or 0.0 for m in masonries)
    return bar(stiffness_factor * g * area / (SHEAR_FACTOR * max(arm, thickness)), strength, strength)


def tie_rod_member(steel: Steel, area: float, length: float) -> Member:
    """A rod anchored at its ends. It goes slack in compression."""
    return bar(steel.e * area / length, 0.0, steel.fy * area)


@inline_kernel
def respond(member: Record, state: Record) -> None:
    respond_axially(member, state)
    trial = trial_axial(member, state)
    state.utilisation = max(-trial, 0.0 if member.compression == 0 else trial) / max(member.tension, 1e-30)


@inline_kernel
def commit(member: Record, state: Record) -> None:
    if state.utilisation > 1:
        show(state, YIELDED, TENSION if member.compression == 0 else SHEAR)
    commit_plastic(member, state)
