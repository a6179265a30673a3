"""Rectangular cells over each wall, and the unknowns that join the walls and floors."""

import math
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import skfem
from scipy import sparse

from benchmarks.validation.reference.walls import DIGITS, Panel

MOST_UNKNOWNS = 500_000
GRADING = (
    0.7  # the share of cosine spacing, which puts small cells at edges, where joints open and toes crush
)

Combination = dict[Hashable, float]  # a sum of unknowns, each by its name and with its factor


def grid(edges: Iterable[float], size: float) -> np.ndarray:
    """Lines through every edge, on average at most `size` apart, and closer beside the edges."""
    marks = np.unique(np.round(list(edges), DIGITS))
    lines = [marks[:1]]
    for low, high in pairwise(marks):
        even = np.linspace(0, 1, math.ceil(round((high - low) / size, DIGITS)) + 1)[1:]
        lines.append(low + (high - low) * (even + GRADING * ((1 - np.cos(np.pi * even)) / 2 - even)))
    return np.round(np.concatenate(lines), DIGITS)


class Unknowns:
    """Numbers the displacements by name. Whatever stands at height 0 is fixed."""

    def __init__(self, panels: list[Panel], floor_levels: list[float]) -> None:
        self.floor_levels = floor_levels
        self.twists = len(panels) > 2  # two walls cannot hold a floor against turning
        self.numbers: dict[Hashable, int] = {}

    def rows(self, combinations: Iterable[Combination]) -> sparse.csr_matrix:
        """A row for each combination, with room for every unknown that may yet be named."""
        factors, columns, starts = [], [], [0]
        for combination in combinations:
            factors += combination.values()
            columns += [self.numbers.setdefault(name, len(self.numbers)) for name in combination]
            starts.append(len(columns))
        return sparse.csr_matrix((factors, columns, starts), shape=(len(starts) - 1, MOST_UNKNOWNS))

    def floor(self, axis: int, offset: float, height: float) -> Combination:
        """A rigid floor's movement along a line of the plan."""
        twist: Combination = {("twist", height): offset if axis else -offset} if self.twists else {}
        return {("floor", axis, height): 1.0, **twist}

    def along(self, panel: Panel, place: float, height: float) -> Combination:
        if height in self.floor_levels:
            return self.floor(panel.axis, panel.offset, height)
        return {("along", panel.name, place, height): 1.0} if height else {}

    def up(self, panel: Panel, place: float, height: float) -> Combination:
        """Walls that meet rise together."""
        return {("up", panel.plan(place), height): 1.0} if height else {}

    def turn(self, panel: Panel, place: float, height: float) -> Combination:
        """A concrete member's rotation in the wall's plane, from along the wall towards up."""
        return {("turn", panel.name, place, height): 1.0} if height else {}


class WallMesh(NamedTuple):
    panel: Panel
    mesh: skfem.MeshQuad
    along: sparse.csr_matrix  # each node's movement, from the unknowns
    up: sparse.csr_matrix

    @property
    def boxes(self) -> np.ndarray:
        """The rows hold each cell's start, end, bottom and top."""
        places, heights = self.mesh.p[:, self.mesh.t]
        return np.array([places.min(0), places.max(0), heights.min(0), heights.max(0)])


def wall_mesh(panel: Panel, places: np.ndarray, heights: np.ndarray, unknowns: Unknowns) -> WallMesh:
    mesh = skfem.MeshQuad.init_tensor(places, heights)
    centres = mesh.p[:, mesh.t].mean(axis=1)
    hollow = np.zeros(mesh.nelements, bool)
    for opening in panel.openings:
        hollow |= opening.holds(*centres)
    mesh = mesh.restrict(np.flatnonzero(~hollow))
    nodes = mesh.p.T.tolist()
    return WallMesh(
        panel,
        mesh,
        unknowns.rows(unknowns.along(panel, *node) for node in nodes),
        unknowns.rows(unknowns.up(panel, *node) for node in nodes),
    )
