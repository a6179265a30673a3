"""Constraints and coupled masses in OpenSees. The export copies this code into its script."""

from collections import defaultdict
from itertools import combinations, count

import openseespy.opensees as ops

TIE = 1e10  # kN/m: the penalty with which a constraint holds

Freedom = tuple[int, int]  # a node and one of its degrees of freedom
Terms = list[tuple[float, Freedom]]  # a weighted sum of movements


class Ties:
    """Constraints between more than two nodes, and masses between two movements, which OpenSees lacks.

    Both are symmetric matrices, and such a matrix is a set of trusses between one-dimensional nodes.
    """

    def __init__(self, first_tag: int, fixed: set[int]) -> None:
        self.tags, self.fixed = count(first_tag), fixed
        self.leader: dict[Freedom, Freedom] = {}  # what equalDOF has made one
        self.scalars: dict[Freedom, int] = {}
        self.matrix: dict[tuple[int, int], list[float]] = defaultdict(lambda: [0.0, 0.0])  # stiffness, mass

    def unknown(self) -> Freedom:
        freedom = (next(self.tags), 1)
        self.scalars[freedom] = freedom[0]
        return freedom

    def scalar(self, freedom: Freedom) -> int:
        """The one-dimensional node that moves as this degree of freedom does."""
        freedom = self.leader.get(freedom, freedom)
        if freedom not in self.scalars:
            self.scalars[freedom] = next(self.tags)
        return self.scalars[freedom]

    def add(self, a: Freedom, b: Freedom, stiffness: float = 0.0, mass: float = 0.0) -> None:
        """Add to the energy: half the value, times the two movements or the two velocities."""
        low, high = sorted((self.scalar(a), self.scalar(b)))
        self.matrix[low, high][0] += stiffness
        self.matrix[low, high][1] += mass

    def spring(self, terms: Terms, stiffness: float) -> None:
        terms = [(weight, at) for weight, at in terms if abs(weight) > 1e-12 and at[0] not in self.fixed]
        for weight, at in terms:
            self.add(at, at, stiffness * weight**2)
        for (weight, at), (other_weight, other) in combinations(terms, 2):
            self.add(at, other, 2 * stiffness * weight * other_weight)

    def tie(self, these: Terms, those: Terms) -> None:
        self.spring(these + [(-weight, at) for weight, at in those], TIE)

    def total(self, terms: Terms) -> Freedom:
        """A degree of freedom that equals a weighted sum. Long sums go by halves, to stay sparse."""
        merged: dict[Freedom, float] = defaultdict(float)
        for weight, at in terms:
            merged[self.leader.get(at, at)] += weight
        terms = [(weight, at) for at, weight in merged.items() if abs(weight) > 1e-9]
        if len(terms) == 1 and abs(terms[0][0] - 1) < 1e-8:
            return terms[0][1]
        if len(terms) > 8:
            terms = [(1.0, self.total(half)) for half in (terms[: len(terms) // 2], terms[len(terms) // 2 :])]
        self.tie([(1.0, freedom := self.unknown())], terms)
        return freedom

    def write_matrix(self) -> None:
        """Each node stands at its tag, so that every truss has a length."""
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.node(ground := next(self.tags), float(ground))
        ops.fix(ground, 1)
        for (node, freedom), tag in self.scalars.items():
            ops.node(tag, float(tag))
            if tag != node:
                ops.equalDOF_Mixed(node, tag, 1, freedom, 1)
        ops.uniaxialMaterial("Elastic", unit := next(self.tags), 1.0)

        def truss(a: int, b: int, stiffness: float, mass: float) -> None:
            area, density = stiffness * (b - a), mass / (b - a)
            ops.element("Truss", next(self.tags), a, b, area, unit, "-rho", density, "-cMass", 1)

        own = {tag: self.matrix.pop((tag, tag), [0.0, 0.0]) for tag in self.scalars.values()}
        for (a, b), (stiffness, mass) in self.matrix.items():
            truss(a, b, -stiffness / 2, 3 * mass)
            for tag in (a, b):
                own[tag][0] += stiffness / 2
                own[tag][1] -= mass
        for tag, (stiffness, mass) in own.items():
            ops.mass(tag, mass)
            if abs(stiffness) > 1e-14 * TIE:
                truss(tag, ground, stiffness, 0.0)
        ops.model("basic", "-ndm", 2, "-ndf", 3)
