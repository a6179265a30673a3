"""A beam that never yields. With no stiffness, it holds the place of a member that carries nothing."""

from macroelements.jit.decorators import Record, inline_kernel
from macroelements.records import ELASTIC, Member


def elastic_beam(span: float, modulus: float, area: float, inertia: float) -> Member:
    """An Euler-Bernoulli beam, in kN and m."""
    return {
        "kind": ELASTIC,
        "span": span,
        "k_axial": modulus * area / span,
        "k_shear": 12 * modulus * inertia / span**3,
        "k_bending": modulus * inertia / span,
    }


@inline_kernel
def respond(beam: Record, state: Record) -> None:
    tangent = state.tangent
    tangent[0, 0], tangent[1, 1], tangent[2, 2] = beam.k_axial, beam.k_shear, beam.k_bending
    state.axial = beam.k_axial * state.shortening
    state.shear = beam.k_shear * state.sway
    state.moment = beam.k_bending * state.bend
