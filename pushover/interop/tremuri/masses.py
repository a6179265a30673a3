"""A Tremuri model's weights and seismic mass. Each element gives half of its mass to each of its nodes."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from cases.errors import InputError
from cases.readers.tremuri import model as tremuri
from materials.units import GRAVITY
from pushover.frame.elements.builder import NEGLIGIBLE, Row, as_matrix, combine
from pushover.frame.loads.inertia import Inertia
from pushover.geometry.plan import NEAR
from pushover.interop.tremuri.members import beam_ends
from pushover.interop.tremuri.skeleton import Point, Skeleton
from results.notes import Note, note

KILOGRAM = 0.001  # t
_AXES = ((1.0, 0.0), (0.0, 1.0))
_NEAR_CONTROL = 0.5  # m
_MOST_NAMED = 8  # nodes in one warning


class Weights(NamedTuple):
    node_mass: dict[int, float]  # by the node's number
    storey_weight: list[float]


def add_weights(skeleton: Skeleton, model: tremuri.TremuriModel) -> Weights:
    """Add each weight where its mass lies. The skeleton's first elements must be the model's, in order."""
    found = Weights(defaultdict(float), [0.0] * (len(skeleton.levels) - 1))
    numbers = {index: number for (number, _), index in skeleton.index.items()}
    densities = {material.number: material.density_kg_m3 for material in model.materials}

    def add(kilograms: float, node: int, along: float, storey: int | None = None) -> None:
        mass = KILOGRAM * kilograms
        skeleton.add_weight(node, along, GRAVITY * mass)
        found.node_mass[numbers[node]] += mass
        found.storey_weight[max(skeleton.nodes[node].level - 1, 0) if storey is None else storey] += (
            GRAVITY * mass
        )

    for given, element in zip(model.elements, skeleton.elements, strict=False):
        half = densities[given.material] * given.depth_m * given.span_m * given.thickness_m / 2
        ends = (given.along_m,) * 2 if given.kind == "pier" else (element.start_m, element.end_m)
        for node, along in zip((element.node_i, element.node_j), ends, strict=True):
            add(half, node, along, element.storey)
    for beam in model.beams:
        (i, start), (j, end) = beam_ends(skeleton, beam)
        half = densities[beam.material] * beam.area_m2 * math.dist(start, end) / 2
        add(half, i, start[0])
        add(half, j, end[0])
    for owner in model.nodes:
        for block in owner.blocks:
            node = skeleton.index[owner.number, block.wall]
            add(block.mass_kg, node, skeleton.nodes[node].along_m + block.offset_m)
    for mass in model.masses:
        owner = skeleton.given[mass.node]
        node = skeleton.copies(owner)[0]
        add(mass.mass_kg, node, skeleton.nodes[node].along_m + (0.0 if owner.spatial else mass.offset_m[0]))
        if owner.spatial:
            for unknown, rise in skeleton.tilts(owner, (mass.offset_m[0], mass.offset_m[1])).items():
                skeleton.gravity[unknown] -= GRAVITY * KILOGRAM * mass.mass_kg * rise
    return found


class Motions:
    """Each node's movement in X and in Y, as rows over the master DOFs.

    The master DOFs are the horizontal movements that no restraint holds. Across its wall, a plane node
    follows the nodes that /ripartizione names for it.
    """

    def __init__(self, skeleton: Skeleton, model: tremuri.TremuriModel, reduction: sparse.csr_matrix) -> None:
        self._skeleton, self._reduction = skeleton, reduction
        self.master_dofs: list[Row] = []
        self.directions: list[Point] = []
        self.of: dict[int, tuple[Row, Row]] = {}
        sharing = {share.node: share for share in model.sharing}
        for node in (node for node in model.nodes if node.spatial):
            x, y = (self._unless_held(skeleton.moves(node, axis), axis) for axis in _AXES)
            self.of[node.number] = x, y
        for node in (node for node in model.nodes if not node.spatial):
            cos, sin = skeleton.lines[node.walls[0]].direction
            along = self._unless_held(skeleton.sideways(skeleton.copies(node)[0]), (cos, sin))
            share = sharing.get(node.number)
            takers = zip(share.shares, share.to, strict=True) if share else ()
            across = combine((part, self.towards(taker, (-sin, cos))) for part, taker in takers)
            self.of[node.number] = (
                combine([(cos, along), (-sin, across)]),
                combine([(sin, along), (cos, across)]),
            )

    def add_master_dof(self, movement: Row, direction: Point) -> int:
        self.master_dofs.append(movement)
        self.directions.append(direction)
        return len(self.master_dofs) - 1

    def _unless_held(self, movement: Row, direction: Point) -> Row:
        free = (as_matrix([movement], self._skeleton.size) @ self._reduction).data
        return {self.add_master_dof(movement, direction): 1.0} if (np.abs(free) > NEGLIGIBLE).any() else {}

    def towards(self, number: int, direction: Point) -> Row:
        return combine(zip(direction, self.of[number], strict=True))

    def node_across(self) -> sparse.csr_matrix:
        lines = self._skeleton.lines
        rows = [
            self.towards(node, (-lines[wall].sin, lines[wall].cos)) for node, wall in self._skeleton.index
        ]
        return as_matrix(rows, len(self.master_dofs))

    def inertia(self, model: tremuri.TremuriModel, node_mass: dict[int, float]) -> Inertia:
        """A point for each mass that can move, and last a massless one for the control displacement."""
        skeleton = self._skeleton
        nodes = [node for node in model.nodes if node_mass[node.number] > 0 and any(self.of[node.number])]
        if not nodes:
            raise InputError("has no mass that can move: check the densities, /masse and /vincoli")
        control = _control_shares(
            model, [node for node in model.nodes if any(self.of[node.number])], node_mass
        )
        rows = [row for node in nodes for row in self.of[node.number]]
        rows += [combine((share, self.of[node.number][axis]) for node, share in control) for axis in (0, 1)]
        storeys = [max(skeleton.level_of(node) - 1, 0) for node in nodes]
        return Inertia(
            position=np.array([(node.x_m, node.y_m) for node in (*nodes, control[0][0])]),
            storey=np.array([*storeys, len(skeleton.levels) - 2]),
            mass=np.array([*(node_mass[node.number] for node in nodes), 0.0]),
            motion=as_matrix(rows, len(self.master_dofs)),
            master_dofs=as_matrix(self.master_dofs, skeleton.size) @ self._reduction,
            master_direction=np.array(self.directions),
            control=len(nodes),
        )


def _control_shares(
    model: tremuri.TremuriModel, free: list[tremuri.TremuriNode], node_mass: dict[int, float]
) -> list[tuple[tremuri.TremuriNode, float]]:
    """The nodes whose weighted mean is the control displacement, each with its weight.

    They are the one that the user named, or else the top floor's by mass, so that no gable or chimney counts.
    """
    top, control = model.levels_m[-1], model.analysis.control
    heights = {node.number: node.z_m for node in model.nodes}
    corners = {
        n for floor in model.floors if min(map(heights.__getitem__, floor.nodes)) >= top for n in floor.nodes
    }
    nodes = [node for node in free if abs(node.z_m - top) <= 5 * NEAR or node.number in corners]
    if not nodes:
        raise InputError(f"no node of the top floor, at z = {top:g} m, is free to move; check /vincoli")
    if control != "mean":
        distance, _, nearest = min((math.dist(control, (n.x_m, n.y_m)), n.number, n) for n in nodes)
        if distance > _NEAR_CONTROL:
            cause = f"{list(control)} is {distance:.2f} m from the top floor's nearest node; name a node"
            raise InputError(cause, "analysis, control")
        return [(nearest, 1.0)]
    total = sum(node_mass[node.number] for node in nodes)
    return [(node, node_mass[node.number] / total if total else 1 / len(nodes)) for node in nodes]


def unshared_mass(model: tremuri.TremuriModel, motions: Motions, node_mass: dict[int, float]) -> list[Note]:
    """A warning of the plane nodes whose mass no wall takes across their plane, if there are any."""
    shared = {share.node for share in model.sharing}
    alone = [
        node.number
        for node in model.nodes
        if not node.spatial
        and node.number not in shared
        and node_mass[node.number]
        and any(motions.of[node.number])
    ]
    if not alone:
        return []
    mass = sum(node_mass[number] for number in alone)
    if len(alone) == 1:
        return [note("node-mass-unshared", node=alone[0], mass_t=mass)]
    if len(alone) <= _MOST_NAMED:
        return [note("node-masses-unshared", nodes=alone[:-1], last=alone[-1], mass_t=mass)]
    named = alone[: _MOST_NAMED - 1]
    return [note("node-masses-unshared-and-more", nodes=named, more=len(alone) - len(named), mass_t=mass)]
