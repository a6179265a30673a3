"""OpenSeesPy at its best: a lean model, and a push that spares it all the work it can."""

import math
import time
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from pushover.interop.opensees.opensees_analysis import OpenSeesPush
from pushover.interop.opensees.opensees_model import TURN, UP, Model
from pushover.interop.opensees.opensees_ties import TIE

ACCURACY = 0.02  # of the peak


class Reference(NamedTuple):
    """Our push, which OpenSees is to repeat."""

    tables: dict
    control: np.ndarray
    shear: np.ndarray
    moved: float  # the load's own displacement at the end


class Settings(NamedTuple):
    lean: bool = True
    system: str = "ProfileSPD"
    numberer: str = "RCM"
    algorithm: str = "Newton"
    tolerance: float = 1e-2  # on the unbalanced forces, over the peak
    growth: float = 2.0  # step k of n ends at (k/n) to this power
    steps: int = 0


class Timing(NamedTuple):
    seconds: float
    error: float
    iterations: int
    settings: Settings


class Driven(Model):
    """The exported model, with a node that moves as the load does."""

    def __init__(self, frame: dict, *, apart: bool) -> None:
        self.apart, self.copies = apart, {}
        super().__init__(frame, elastic=False)

    def beam(self, name: str, kind: str, ends: tuple, section: tuple, strength: tuple) -> None:
        """SparseSYM assembles wrongly where both ends share an equation, so `apart` takes that one out."""
        if self.apart and self.movement(ends[0][0]) == self.movement(ends[1][0]):
            ends = tuple((self.held_copy(node), *place) for node, *place in ends)
        super().beam(name, kind, ends, section, strength)

    def held_copy(self, node: int) -> int:
        if node not in self.copies:
            copy = self.copies[node] = next(self.tags)
            self.nodes[copy] = self.nodes[node]
            ops.node(copy, *self.nodes[node][1:])
            ops.fix(copy, 1, 0, 0)
            ops.equalDOF(node, copy, UP, TURN)
        return self.copies[node]

    def write_matrix(self) -> None:
        self.driven = self.gauge(self.frame["lateral"])
        super().write_matrix()


class Lean(Driven):
    """Three sections for each member: one pair of hinges, which yield both ways, and the middle."""

    def senses(self, strength: float) -> list[tuple[float, float]]:
        return [(-strength, strength)]

    def beam(self, name: str, kind: str, ends: tuple, section: tuple, strength: tuple) -> None:
        shear, hinges, limits = strength
        if len(hinges) > 1:
            # One line through the polygon's points for a member fixed at both ends, and for a cantilever.
            arm = math.dist(ends[0][1:], ends[1][1:]) / 2
            fixed, cantilever = (min(m / (at + shift) for at, m in hinges) for shift in (0.0, arm))
            distance = max(arm * cantilever / (fixed - cantilever), arm)
            hinges = [(distance, fixed * distance)]
        super().beam(name, kind, ends, section, (shear, hinges, limits))


def misfit(reference: Reference, curve: np.ndarray) -> float:
    """The largest gap between the two curves, each taken as straight between its points, over the peak."""
    if not np.isfinite(curve).all() or abs(curve[-1, 0] / reference.control[-1] - 1) > ACCURACY:
        return math.inf
    at = np.union1d(reference.control, curve[:, 0])
    gap = np.interp(at, *curve.T) - np.interp(at, reference.control, reference.shear)
    return float(np.abs(gap).max() / reference.shear.max())


def _ready(reference: Reference, settings: Settings) -> tuple[OpenSeesPush, int, list[float]]:
    """Everything before the push. A stiff spring under a rising force imposes the load's displacement.

    That spares the solution with which DisplacementControl begins each step, and lets the steps grow
    without a new integrator, for which OpenSees would number its equations again.
    """
    model = (Lean if settings.lean else Driven)(reference.tables, apart=settings.system == "SparseSYM")
    pushover = OpenSeesPush(model)
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(ground := next(model.tags), model.driven - 1.0)
    ops.fix(ground, 1)
    ops.element(
        "Truss", spring := next(model.tags), ground, model.driven, 1.0, model.material("Elastic", TIE)
    )
    fractions = (np.arange(settings.steps + 2) / settings.steps) ** settings.growth
    forces = (ops.basicForce(spring)[0] + TIE * reference.moved * fractions).tolist()
    ops.timeSeries("Path", 2, "-dt", 1.0, "-values", *forces)
    ops.pattern("Plain", 2, 2)
    ops.load(model.driven, 1.0)
    _choose(settings, reference.shear.max())
    return pushover, spring, forces[1:-1]


def _choose(settings: Settings, peak: float) -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer(settings.numberer)
    ops.system(settings.system)
    ops.test(
        "NormUnbalance", settings.tolerance * peak, 10 if settings.algorithm.startswith("Newton") else 40
    )
    ops.algorithm(settings.algorithm)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.initialize()


def timed(reference: Reference, settings: Settings, limit: float = math.inf) -> Timing:
    """The CPU time of the push alone. It is given up past `limit`."""
    pushover, spring, forces = _ready(reference, settings)
    curve, iterations, control = [(0.0, 0.0)], 0, pushover.model.control
    pushover.integrator = ("LoadControl", 1.0)
    start = time.process_time()
    for force in forces:
        if not pushover.advance(("LoadControl",), 1.0, 2) or time.process_time() - start > limit:
            return Timing(time.process_time() - start, math.inf, iterations, settings)
        curve.append((ops.nodeDisp(control, 1) - pushover.origin, force - ops.basicForce(spring)[0]))
        iterations += 1 if settings.algorithm == "Linear" else ops.testIter()
    seconds = time.process_time() - start
    return Timing(seconds, misfit(reference, np.array(curve)), iterations, settings)


def elastic_step(reference: Reference, settings: Settings, limit: float) -> float:
    """The least CPU time of a few steps that take one iteration each."""
    _ready(reference, settings._replace(steps=10_000))
    laps = [math.inf]
    while len(laps) < 20 and sum(laps[1:]) < 0.1 and (len(laps) < 3 or min(laps) < limit):
        start = time.process_time()
        laps.append(math.inf if ops.analyze(1) else time.process_time() - start)
    return min(laps)
