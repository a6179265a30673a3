"""The masses of all levels, put together for the whole frame."""

import numpy as np
from scipy import sparse

from pushover.frame.builder import Builder
from pushover.frame.loads.inertia import Inertia
from pushover.frame.loads.masses import LevelMass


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
    """From the channels to each node's movement across its plane."""
    rows, columns, values, first = [], [], [], 0
    for level in levels:
        node, master_dof = np.nonzero(np.abs(level.node_across) > 1e-9)
        rows.append(np.array(level.nodes)[node])
        columns.append(first + master_dof)
        values.append(level.node_across[node, master_dof])
        first += len(level.master_dofs)
    places = (np.concatenate(rows), np.concatenate(columns))
    return sparse.csr_matrix((np.concatenate(values), places), (len(builder.nodes), first))


def wall_dofs(levels: list[LevelMass]) -> list[np.ndarray]:
    """For each level, a row for each wall: its channel, and what a translation and a twist move it by."""
    tables, first = [], 0
    for level in levels:
        lines = [wall_line.line for wall_line in level.walls]
        tables.append(
            np.array([(first + i, ln.cos, ln.sin, ln.offset(0.0, 0.0)) for i, ln in enumerate(lines)])
        )
        first += len(level.master_dofs)
    return tables
