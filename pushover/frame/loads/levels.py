"""The masses of all levels, put together for the whole frame."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from pushover.frame.elements.builder import Builder
from pushover.frame.loads.inertia import Inertia
from pushover.frame.loads.masses import LevelMass
from pushover.geometry.plan import Line


class WallDofs(NamedTuple):
    """The walls of one level, and how far each moves along itself if the floor moves as a rigid body."""

    master_dof: np.ndarray  # (walls,): the index of each one's mean movement
    translation: np.ndarray  # (walls, 2): under a unit movement in X, and in Y
    twist: np.ndarray  # (walls,): under a unit rotation about the origin


def level_dofs(lines: dict[int, Line]) -> WallDofs:
    """`lines` gives the axis of each wall, by the index of its master DOF."""
    return WallDofs(
        master_dof=np.array(list(lines)),
        translation=np.array([(line.cos, line.sin) for line in lines.values()]),
        twist=np.array([line.offset(0.0, 0.0) for line in lines.values()]),
    )


def whole_inertia(levels: list[LevelMass], master_dofs: sparse.csr_matrix) -> Inertia:
    counts = [len(level.mass) for level in levels]
    return Inertia(
        position=np.concatenate([level.position for level in levels]),
        storey=np.repeat(np.arange(len(levels)), counts),
        mass=np.concatenate([level.mass for level in levels]),
        motion=sparse.block_diag([level.motion for level in levels], format="csr"),
        master_dofs=master_dofs,
        master_direction=np.concatenate([level.master_direction for level in levels]),
        control=None if levels[-1].control is None else sum(counts[:-1]) + levels[-1].control,
    )


def node_across(builder: Builder, levels: list[LevelMass]) -> sparse.csr_matrix:
    """From the master DOFs to each node's movement across its plane."""
    rows, columns, values, first = [], [], [], 0
    for level in levels:
        node, master_dof = np.nonzero(np.abs(level.node_across) > 1e-9)
        rows.append(np.array(level.nodes)[node])
        columns.append(first + master_dof)
        values.append(level.node_across[node, master_dof])
        first += len(level.master_dofs)
    places = (np.concatenate(rows), np.concatenate(columns))
    return sparse.csr_matrix((np.concatenate(values), places), (len(builder.nodes), first))


def wall_dofs(levels: list[LevelMass]) -> list[WallDofs]:
    tables, first = [], 0
    for level in levels:
        tables.append(level_dofs({dof: wall.line for dof, wall in enumerate(level.walls, first)}))
        first += len(level.master_dofs)
    return tables
