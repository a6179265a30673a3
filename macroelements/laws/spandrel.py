"""The masonry spandrel (NTC 2018, 7.8.2.2.4; Circolare 2019, C8.7.1.3.1.1), in kN and m."""

from macroelements.failure import drift, largest_index, mark_failure, note_yielding
from macroelements.jit.decorators import Record, inline_kernel
from macroelements.pier_strength import TENSILE_OVER_SHEAR_STRENGTH, diagonal_shear, rocking_moment
from macroelements.plasticity import (
    commit_plastic,
    respond_axially,
    return_to_surface,
)
from macroelements.records import SPANDREL, DriftLimits, Member, beam_stiffness, cracked
from macroelements.yield_surface import YieldSurface, plain_surface
from materials.damage import BENDING, DIAGONAL, SHEAR
from materials.masonry import Masonry

STRESS_BLOCK = 0.85
RESIDUAL_BY_LINTEL = {"concrete": 0.6, "steel": 0.6, "timber": 0.4, "arch": 0.1}


def _cohesion(masonry: Masonry) -> float:
    """fv0, or 1.5 tau0 where the masonry has only that."""
    return masonry.fv0 or TENSILE_OVER_SHEAR_STRENGTH * (masonry.tau0 or 0.0)


def strut_force(masonry: Masonry, depth: float, thickness: float, tie_strength: float) -> float:
    """Hp: the compression that a ring beam or tie can hold the spandrel in."""
    return min(tie_strength, 0.4 * masonry.horizontal_strength * depth * thickness)


def _squash_load(masonry: Masonry, depth: float, thickness: float) -> float:
    return STRESS_BLOCK * masonry.horizontal_strength * depth * thickness


def tied_moment(masonry: Masonry, depth: float, thickness: float, tie_strength: float) -> float:
    """Bending strength with a ring beam or tie."""
    strut = strut_force(masonry, depth, thickness, tie_strength)
    return rocking_moment(strut, depth, _squash_load(masonry, depth, thickness))


def tied_shear(masonry: Masonry, depth: float, thickness: float) -> float:
    """Shear strength with a ring beam or tie."""
    return depth * thickness * _cohesion(masonry)


def interlocking_moment(masonry: Masonry, depth: float, thickness: float, pier_stress: float) -> float:
    """Bending strength with no tie, from the units' interlocking with piers under `pier_stress`."""
    ft = _cohesion(masonry) + masonry.friction * 0.5 * pier_stress / masonry.interlocking
    if masonry.unit_tensile_strength is not None:
        ft = min(ft, masonry.unit_tensile_strength / 2)
    fc = STRESS_BLOCK * masonry.horizontal_strength
    return 0.5 * thickness * depth**2 * ft * fc / (ft + fc)


def spandrel_member(
    masonry: Masonry,
    span: float,
    depth: float,
    thickness: float,
    *,
    lintel: str,
    tie_strength: float,
    limits: DriftLimits,
    stiffness_factor: float,
) -> Member:
    """A spandrel. One with no tie has the bending strength for unloaded piers, until gravity is known."""
    ft = _cohesion(masonry) if masonry.tau0 is None else TENSILE_OVER_SHEAR_STRENGTH * masonry.tau0
    diagonal = diagonal_shear(0.0, depth, thickness, span, ft)
    shear, criterion = diagonal, DIAGONAL
    if tie_strength > 0:
        moment = tied_moment(masonry, depth, thickness, tie_strength)
        shear, criterion = min((diagonal, DIAGONAL), (tied_shear(masonry, depth, thickness), SHEAR))
    else:
        moment = interlocking_moment(masonry, depth, thickness, 0.0)
    return cracked(beam_stiffness(span, depth, thickness, masonry.e, masonry.g), stiffness_factor) | {
        "kind": SPANDREL,
        "length": depth,
        "thickness": thickness,
        "compression": _squash_load(masonry, depth, thickness),
        "moment": moment,
        "shear": shear,
        "shear_criterion": criterion,
        "residual_shear": RESIDUAL_BY_LINTEL[lintel] * shear,
        **limits._asdict(),
    }


@inline_kernel
def spandrel_surface(spandrel: Record, state: Record) -> YieldSurface:
    """What failure has left of its strengths, which do not follow its axial force."""
    moment, shear = min(spandrel.moment, state.moment_cap), min(spandrel.shear, state.shear_cap)
    return plain_surface(moment, shear, spandrel.span, int(spandrel.shear_criterion) + 0)


@inline_kernel
def respond(spandrel: Record, state: Record) -> None:
    respond_axially(spandrel, state)
    return_to_surface(spandrel, state, spandrel_surface(spandrel, state))


@inline_kernel
def commit(spandrel: Record, state: Record) -> None:
    note_yielding(state, state.criterion == BENDING, False, True)
    commit_plastic(spandrel, state)


@inline_kernel
def failure_index(spandrel: Record, state: Record, predict: bool) -> float:
    return largest_index(spandrel, state, drift(spandrel, state) / spandrel.bending_drift, predict)


@inline_kernel
def fail(spandrel: Record, state: Record) -> None:
    mark_failure(spandrel, state, drift(spandrel, state) / spandrel.bending_drift)
