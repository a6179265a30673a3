"""The seismic mass, as points. A wall's mass follows its node in plane, and its bracing out of plane."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from materials.units import GRAVITY
from pushover.frame.elements.builder import Builder, Row, combine
from pushover.frame.elements.diaphragms import Region
from pushover.frame.loads.bracing import LevelBracing
from pushover.geometry.floor_mesh import FloorMesh
from pushover.geometry.pier_layout import Pier, Piers, pier_under, wall_area
from pushover.geometry.plan import NEAR, Plan, WallLine

GAUSS = 0.5 / math.sqrt(3)  # two points this far from a strip's middle have its rotational inertia


@dataclass(frozen=True)
class LevelMass:
    """The mass at the top of one storey. Its movement is a linear function of a few wall movements.

    Those master DOFs are the mean movement of each wall along itself, followed by that of each node.
    """

    position: np.ndarray  # (points, 2)
    mass: np.ndarray
    motion: sparse.csr_matrix  # from master DOFs to the points' X and Y movements, interleaved
    master_dofs: list[Row]
    master_direction: np.ndarray  # (master DOFs, 2)
    walls: list[WallLine]  # of the leading master DOFs
    nodes: list[int]  # of the other master DOFs
    node_across: np.ndarray  # from the walls' master DOFs to each node's movement across its plane
    wall_mass: dict[WallLine, float]
    unbraced: list[WallLine]  # nothing takes their mass across their plane
    control: int | None  # the index of a massless point at the control position that the user named


class _WallPoint(NamedTuple):
    along: float
    mass: float
    node: int  # that it follows in the wall's plane


def _wall_points(plan: Plan, piers: list[Pier], *, upper_half: bool) -> list[_WallPoint]:
    """The mass of the upper or lower half of a wall line. The upper half includes all that stands on it."""
    wall_line = piers[0].wall_line
    height, points = plan.height(wall_line.storey), []
    bottom, top = (height / 2, height) if upper_half else (0.0, height / 2)
    for panel in wall_line.panels:
        edges = {
            panel.start,
            panel.end,
            *(edge for opening in panel.openings for edge in (opening.start, opening.end)),
        }
        edges |= {pier.strip_end for pier in piers if panel.start < pier.strip_end < panel.end}
        wall_top = panel.top if upper_half else None
        edges |= set(wall_top.along[1:-1] if wall_top else ())
        for start, end in pairwise(sorted(edges)):
            weight = panel.weight * wall_area(panel, start, end, bottom, top)
            weight += panel.wall.top_load_kn_m * (end - start) * upper_half
            middle = 0.5 * (start + end)
            pier = pier_under(piers, middle)
            node = pier.head if upper_half else pier.base
            for along in (middle + side * (end - start) for side in (-GAUSS, GAUSS)):
                on_top = wall_top.weight * wall_top.rise_at(along) * (end - start) if wall_top else 0.0
                points.append(_WallPoint(along, (weight + on_top) / 2 / GRAVITY, node))
    return points


def _motion(by_walls: np.ndarray, directions: np.ndarray, node: np.ndarray) -> sparse.csr_matrix:
    """The matrix from the master DOFs to the points' movements.

    `by_walls` is every point's motion with the walls. The last points lie in walls, and each of those also
    follows its `node` along its direction.
    """
    rows = by_walls.reshape(2 * len(by_walls), -1)
    places = (np.arange(len(rows) - directions.size, len(rows)), np.repeat(node, 2))
    own = sparse.csr_matrix((directions.ravel(), places), (len(rows), node.max() + 1))
    return sparse.hstack([sparse.csr_matrix(np.where(np.abs(rows) > 1e-12, rows, 0.0)), own], "csr")


def level_mass(
    plan: Plan,
    builder: Builder,
    piers: Piers,
    storey: int,
    mesh: FloorMesh | None,
    regions: list[Region],
    control: tuple[float, float] | None,
) -> LevelMass:
    """The mass at the top of a storey: its floors, and the nearer halves of the walls below and above."""
    level = LevelBracing(plan, piers, storey, mesh, regions)
    on_line = {
        wall_line: _wall_points(plan, piers[wall_line], upper_half=True)
        for wall_line in plan.wall_lines[storey]
    }
    for above in plan.wall_lines[storey + 1] if storey + 1 < len(plan.wall_lines) else ():
        on_line[plan.line_below(above)] += _wall_points(plan, piers[above], upper_half=False)
    parts = [level.floor_points()] if mesh else []
    control_index = None
    if control and (floor_motion := level.on_floor(np.array(control))) is not None:
        control_index = len(parts[0][1])
        parts.append((np.array([control]), np.zeros(1), floor_motion[None]))

    nodes: list[int] = []
    node_lines, node_across, point_nodes = [], [], []
    for wall_line, points in on_line.items():
        line = wall_line.line
        at = line.along(*control) if control and abs(line.offset(*control)) <= NEAR else math.inf
        if control_index is None and wall_line.reaches(at):
            control_index = sum(len(part[1]) for part in parts)
            points.insert(0, _WallPoint(at, 0.0, pier_under(piers[wall_line], at).head))
        along, mass, its_nodes = (np.array(column) for column in zip(*points, strict=True))
        distinct = np.unique(its_nodes).tolist()
        across = level.across(wall_line, np.append(along, [builder.nodes[node].along_m for node in distinct]))
        position = np.array([line.x, line.y]) + np.outer(along, (line.cos, line.sin))
        parts.append((position, mass, line.normal[:, None] * across[: len(along), np.newaxis]))
        point_nodes.append(len(nodes) + np.searchsorted(distinct, its_nodes))
        nodes += distinct
        node_lines += [line] * len(distinct)
        node_across.append(across[len(along) :])

    position, mass, by_walls = (np.concatenate(column) for column in zip(*parts, strict=True))
    walls, node = [group[0].wall_line for group in level.dof_of_piers], np.concatenate(point_nodes)
    directions = np.array(
        [(line.cos, line.sin) for line in [wall_line.line for wall_line in walls] + node_lines]
    )
    means = [_mean_movement(builder, group) for group in level.dof_of_piers]
    return LevelMass(
        position=position,
        mass=mass,
        motion=_motion(by_walls, directions[len(walls) + node], node),
        master_dofs=means + [builder.sideways(node) for node in nodes],
        master_direction=directions,
        walls=walls,
        nodes=nodes,
        node_across=np.concatenate(node_across),
        wall_mass={wall_line: sum(point.mass for point in points) for wall_line, points in on_line.items()},
        unbraced=[wall_line for wall_line, supports in level.supports.items() if not supports],
        control=control_index,
    )


def _mean_movement(builder: Builder, piers: tuple[Pier, ...]) -> Row:
    """The mean movement of some piers' heads, weighted by length. They share a floor's inertia alike."""
    total = sum(pier.length for pier in piers)
    return combine((pier.length / total, builder.sideways(pier.head)) for pier in piers)
