"""From an element's deformations to its forces and tangent: elastic-perfectly-plastic, by backward Euler."""

from macroelements.domain import (
    BENDING_LINE,
    LINES,
    OPEN,
    SHEAR_LINE,
    SLIDING_LINE,
    Domain,
    line_use,
    nearest_piece,
    plain_domain,
    point_on,
    shear_use,
    slope_of,
)
from macroelements.jit.decorators import Record, inline_kernel
from macroelements.laws.beam_pier import pier_domain
from macroelements.laws.concrete import concrete_domain
from macroelements.records import BAR, CONCRETE, PIER, SPANDREL
from materials.damage import BENDING, NO_CRITERION, SLIDING, UNIT_SLIDING

AXIAL_PROBE = 1e-8  # of the compression capacity: the step of the strength's difference quotient
AXIAL_FACE = 1  # the lowest bit of `face` is set at either axial limit


@inline_kernel
def strength_domain(member: Record, state: Record, axial: float) -> Domain:
    """What is left of an element's strength, at the given axial force."""
    if member.kind == PIER:
        return pier_domain(member, axial, state.shear_cap)
    if member.kind == CONCRETE:
        return concrete_domain(member, axial, state.shear_cap, state.moment_cap)
    moment, shear = min(member.moment, state.moment_cap), min(member.shear, state.shear_cap)
    return plain_domain(moment, shear, member.span, int(member.shear_criterion) + 0)


@inline_kernel
def trial_axial(member: Record, state: Record) -> float:
    return member.k_axial * (state.shortening - state.plastic_shortening)


@inline_kernel
def _criterion(domain: Domain, line: int, end: int) -> int:
    """The criterion of a side or corner. Where bending meets shear, shear counts."""
    if line == BENDING_LINE:
        if end >= LINES:
            return BENDING
        line = end
    if line == SHEAR_LINE:
        return domain.shear_criterion
    return SLIDING if line == SLIDING_LINE else UNIT_SLIDING


@inline_kernel
def respond(member: Record, state: Record, frozen: bool) -> None:
    """Set the trial forces and tangent for the state's deformations.

    With `frozen`, the strength is that at the state's frozen axial force, and the tangent is symmetric.
    """
    tangent = state.tangent
    trial = trial_axial(member, state)
    state.axial = min(max(trial, -member.tension), member.compression)
    state.face = 0 if state.axial == trial else AXIAL_FACE
    state.criterion = NO_CRITERION
    tangent[0, 0] = member.k_axial if state.axial == trial else 0.0
    if member.kind == BAR:
        state.use = max(-trial, 0.0 if member.compression == 0 else trial) / max(member.tension, 1e-30)
        return

    axial = state.frozen_axial if frozen else state.axial
    domain = strength_domain(member, state, axial)
    state.shear = member.k_shear * (state.sway - state.plastic_sway)
    state.moment = member.k_bending * (state.bend - state.plastic_bend)
    shear, moment = abs(state.shear), abs(state.moment)
    state.shear_use = shear_use(domain, shear, moment)
    state.use = max(state.shear_use, line_use(domain, BENDING_LINE, shear, moment))
    tangent[1, 0] = tangent[2, 0] = tangent[1, 2] = tangent[2, 1] = 0.0
    if state.use <= 1:
        tangent[1, 1], tangent[2, 2] = member.k_shear, member.k_bending
        return

    tangent[1, 1] = tangent[2, 2] = 0.0
    if domain.reach[BENDING_LINE] == 0:
        state.shear = state.moment = state.shear_use = 0.0
        state.face += 2
        return
    shear_sign, moment_sign = (1.0 if state.shear > 0 else -1.0), (1.0 if state.moment > 0 else -1.0)
    ratio = member.k_bending / member.k_shear
    line, end = nearest_piece(domain, shear, moment, ratio)
    new_shear, new_moment = point_on(domain, line, end, shear, moment, ratio)
    state.shear, state.moment = shear_sign * new_shear, moment_sign * new_moment
    state.shear_use = shear_use(domain, new_shear, new_moment)
    state.criterion = _criterion(domain, line, end)
    state.face += 4 + 4 * (line + LINES * end)
    if end == OPEN:
        slope = slope_of(domain, line)
        tangent[2, 2] = member.k_bending / (1 + ratio * slope * slope)
        tangent[1, 1] = slope * slope * tangent[2, 2]
        tangent[1, 2] = tangent[2, 1] = -shear_sign * moment_sign * slope * tangent[2, 2]
    if not frozen and member.kind != SPANDREL and tangent[0, 0] > 0:
        probe = AXIAL_PROBE * member.compression
        shifted = strength_domain(member, state, axial + probe)
        shifted_shear, shifted_moment = point_on(shifted, line, end, shear, moment, ratio)
        tangent[1, 0] = shear_sign * (shifted_shear - new_shear) * member.k_axial / probe
        tangent[2, 0] = moment_sign * (shifted_moment - new_moment) * member.k_axial / probe


@inline_kernel
def commit(member: Record, state: Record) -> None:
    """Make the trial state the one that the next step starts from."""
    if state.face & AXIAL_FACE and state.axial != 0:
        state.plastic_shortening = state.shortening - state.axial / member.k_axial
    if state.face > AXIAL_FACE:
        state.plastic_sway = state.sway - state.shear / member.k_shear
        state.plastic_bend = state.bend - state.moment / member.k_bending
