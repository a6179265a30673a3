"""The frame under its own weight, and what in it depends on the gravity forces."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from cases.errors import InputError
from macroelements.laws.spandrel import interlocking_moment
from materials.damage import COMPRESSION_FAILURE
from materials.units import MPA
from pushover.frame.frame import Frame
from pushover.solver.sparse.pattern import symmetric_lu
from pushover.solver.static.push import Settled, Structure, elastic_stiffness, settle


def _with_interlocking(frame: Frame, axial: np.ndarray) -> np.ndarray:
    """A tie never weakens a spandrel: it has the larger of its tied and interlocking moments."""
    members = frame.structure.members.copy()
    depth, thickness = members["length"], members["thickness"]
    for element, masonry, piers in frame.interlocking:
        stress = np.mean([max(axial[pier], 0.0) / (depth[pier] * thickness[pier]) for pier in piers])
        interlocked = interlocking_moment(masonry, depth[element], thickness[element], stress)
        members["moment"][element] = max(members["moment"][element], interlocked)
    return members


def _geometric_stiffness(frame: Frame, axial: np.ndarray) -> sparse.csr_matrix:
    """P-delta: each pier's gravity load leans from node to node, both along its wall and across it."""
    piers = [frame.layout.elements[index] for index in frame.piers]
    base, head = [pier.node_i for pier in piers], [pier.node_j for pier in piers]
    z = np.array([node.z_m for node in frame.layout.nodes])
    along = frame.node_own[0::3]
    across = (frame.node_across[head] - frame.node_across[base]) @ frame.inertia.master_dofs
    sway = sparse.vstack([along[head] - along[base], across], format="csr")
    return -sway.T @ sparse.diags(np.tile(axial[frame.piers] / (z[head] - z[base]), 2)) @ sway


def _refuse_collapse(frame: Frame, settled: Settled, elastic_axial: np.ndarray) -> None:
    members, piers = settled.structure.members, frame.piers
    crushed = settled.states["damage"][piers] == COMPRESSION_FAILURE
    use = elastic_axial[piers] / members["compression"][piers]
    if crushed.any() or (not settled.stands and use.max() >= 1):
        pier = piers[np.argmax(use + crushed)]
        member, element = members[pier], frame.layout.elements[pier]
        area = member["length"] * member["thickness"]
        load = max(elastic_axial[pier], member["compression"])
        cause = (
            f'is crushed by its own load: "{element.name}", {member["length"]:.2f} m long, carries '
            f"{load:.0f} kN ({load / area / MPA:.2f} MPa), and crushes at {member['compression']:.0f} kN. "
            "Check the loads, the thickness and fm_mpa"
        )
        raise InputError(cause, f'wall "{element.wall}"')
    if not settled.stands:
        element = frame.layout.elements[
            piers[np.argmax(np.nan_to_num(np.abs(settled.states["bend"][piers])))]
        ]
        cause = (
            f'cannot carry its own load: no equilibrium was found under gravity, and "{element.name}" '
            "tilts most. Check where the piers above it stand"
        )
        raise InputError(cause, f'wall "{element.wall}"')


def under_gravity(frame: Frame, *, p_delta: bool) -> Settled:
    """The elastic axial forces set the spandrels' interlocking and P-delta; then gravity acts in full."""
    structure: Structure = frame.structure
    elastic = symmetric_lu(elastic_stiffness(structure, at_gravity=True)).solve(structure.gravity)
    axial = structure.members["k_axial"] * (structure.compatibility @ elastic)[0::3]
    structure = replace(structure, members=_with_interlocking(frame, axial))
    if p_delta:
        structure = replace(
            structure, linear=sparse.csr_matrix(structure.linear + _geometric_stiffness(frame, axial))
        )
    settled = settle(structure, elastic)
    _refuse_collapse(frame, settled, axial)
    return settled


def gravity_warnings(frame: Frame, settled: Settled) -> list[str]:
    failed = np.flatnonzero(settled.states["broken"] | settled.states["cracked"])
    names = "; ".join(frame.layout.elements[element].name for element in failed[:5])
    more = f", and {len(failed) - 5} more" if len(failed) > 5 else ""
    return [f"Gravity alone fails these elements: {names}{more}."] if len(failed) else []
