"""The seismic mass, as points. Along its wall a point moves with its own node; across, as it is braced."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from materials.units import GRAVITY
from pushover.frame.builder import Builder, Row, combine
from pushover.frame.elements.diaphragms import Region
from pushover.frame.loads.bracing import Bracing
from pushover.geometry.floor_mesh import FloorMesh
from pushover.geometry.pier_layout import Pier, Piers, pier_under, wall_area
from pushover.geometry.plan import NEAR, Plan, Run

GAUSS = 0.5 / math.sqrt(3)  # two points this far from a strip's middle have its rotational inertia


@dataclass(frozen=True)
class LevelMass:
    """The mass at the top of one storey. Its movement is a linear function of a few wall movements.

    Those `channels` are the mean movement of each wall along itself, followed by that of each node.
    """

    position: np.ndarray  # (points, 2)
    mass: np.ndarray
    motion: sparse.csr_matrix  # from channels to the points' X and Y movements, interleaved
    channels: list[Row]
    channel_direction: np.ndarray  # (channels, 2)
    walls: list[Run]  # of the leading channels
    nodes: list[int]  # of the rest
    node_across: np.ndarray  # from the wall channels to each node's movement across its plane
    wall_mass: dict[Run, float]
    unbraced: list[Run]  # nothing takes their mass across their plane
    control: int | None  # a massless point that the user named


def _wall_points(plan: Plan, piers: list[Pier], *, upper_half: bool) -> list[tuple[float, float, int]]:
    """Half of a run's height, with all on its top if that is the upper half: position, mass and node."""
    run = piers[0].run
    height, points = plan.height(run.storey), []
    bottom, top = (height / 2, height) if upper_half else (0.0, height / 2)
    for stretch in run.stretches:
        edges = {stretch.start, stretch.end, *(edge for hole in stretch.holes for edge in hole[:2])}
        edges |= {pier.strip_end for pier in piers if stretch.start < pier.strip_end < stretch.end}
        crown = stretch.top if upper_half else None
        edges |= set(crown.along[1:-1] if crown else ())
        for start, end in pairwise(sorted(edges)):
            weight = stretch.weight * wall_area(stretch, start, end, bottom, top)
            weight += stretch.wall.top_load_kn_m * (end - start) * upper_half
            middle = 0.5 * (start + end)
            pier = pier_under(piers, middle)
            node = pier.head if upper_half else pier.base
            for along in (middle + side * (end - start) for side in (-GAUSS, GAUSS)):
                on_top = crown.weight * crown.rise_at(along) * (end - start) if crown else 0.0
                points.append((along, (weight + on_top) / 2 / GRAVITY, node))
    return points


def _motion(by_walls: np.ndarray, directions: np.ndarray, node: np.ndarray) -> sparse.csr_matrix:
    """The wall channels' part of every point's motion, beside the nodes' part of the last points'."""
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
    """The floors on top of a storey, and the halves of the walls below and above them."""
    level = Bracing(plan, piers, storey, mesh, regions)
    on_run = {run: _wall_points(plan, piers[run], upper_half=True) for run in plan.runs[storey]}
    for above in plan.runs[storey + 1] if storey + 1 < len(plan.runs) else ():
        on_run[plan.run_below(above)] += _wall_points(plan, piers[above], upper_half=False)
    parts = [level.floor_points()] if mesh else []
    control_index = None
    if control and (floor_motion := level.on_floor(np.array(control))) is not None:
        control_index = len(parts[0][1])
        parts.append((np.array([control]), np.zeros(1), floor_motion[None]))

    nodes: list[int] = []
    node_lines, node_across, point_nodes = [], [], []
    for run, points in on_run.items():
        line = run.line
        at = line.along(*control) if control and abs(line.offset(*control)) <= NEAR else math.inf
        if control_index is None and run.reaches(at):
            control_index = sum(len(part[1]) for part in parts)
            points.insert(0, (at, 0.0, pier_under(piers[run], at).head))
        along, mass, its_nodes = (np.array(column) for column in zip(*points, strict=True))
        distinct = np.unique(its_nodes).tolist()
        across = level.across(run, np.append(along, [builder.nodes[node].along_m for node in distinct]))
        position = np.array([line.x, line.y]) + np.outer(along, (line.cos, line.sin))
        parts.append((position, mass, line.normal[:, None] * across[: len(along), np.newaxis]))
        point_nodes.append(len(nodes) + np.searchsorted(distinct, its_nodes))
        nodes += distinct
        node_lines += [line] * len(distinct)
        node_across.append(across[len(along) :])

    position, mass, by_walls = (np.concatenate(column) for column in zip(*parts, strict=True))
    walls, node = [group[0].run for group in level.channel], np.concatenate(point_nodes)
    directions = np.array([(line.cos, line.sin) for line in [run.line for run in walls] + node_lines])
    means = [_mean_movement(builder, group) for group in level.channel]
    return LevelMass(
        position=position,
        mass=mass,
        motion=_motion(by_walls, directions[len(walls) + node], node),
        channels=means + [builder.sideways(node) for node in nodes],
        channel_direction=directions,
        walls=walls,
        nodes=nodes,
        node_across=np.concatenate(node_across),
        wall_mass={run: sum(point[1] for point in points) for run, points in on_run.items()},
        unbraced=[run for run, anchors in level.anchors.items() if not anchors],
        control=control_index,
    )


def _mean_movement(builder: Builder, piers: tuple[Pier, ...]) -> Row:
    """A wall takes a floor's inertia along its piers, in proportion to their lengths."""
    total = sum(pier.length for pier in piers)
    return combine((pier.length / total, builder.sideways(pier.head)) for pier in piers)
