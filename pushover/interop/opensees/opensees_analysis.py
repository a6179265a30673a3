"""Modes, gravity and the push in OpenSees. The export copies this code into its script."""

import csv
import math
import sys

import openseespy.opensees as ops

from pushover.interop.opensees.opensees_model import Model

MODES = 3
TOLERANCE = 1e-6  # on the unbalanced forces, over the weight
ITERATIONS = 15
HALVINGS = 12
FALLBACK_TOLERANCE, FALLBACK_ITERATIONS = 1e-4, 100
EXCESS = 1e-4  # the shear that all sliders together may carry over their strengths, over the weight
REPEATS = 30
WEAK_SLIDER = 5e-3  # its strength, over the weight


def periods(frame: dict) -> list[float]:
    """The longest periods of the elastic frame, in s."""
    Model(frame, elastic=True)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    squares = ops.eigen(min(MODES, frame["modes"]))
    return [2 * math.pi / math.sqrt(square) for square in squares]


class OpenSeesPush:
    """The frame under gravity, ready to be pushed."""

    def __init__(self, model: Model, system: str = "UmfPack", numberer: str = "RCM") -> None:
        self.model, frame = model, model.frame
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for tag, _, _, _, weight, moment in frame["nodes"]:
            ops.load(tag, 0.0, -weight, moment)
        ops.constraints("Plain")
        ops.numberer(numberer)
        ops.system(system)
        self.weight = sum(node[4] for node in frame["nodes"])
        self.choose("Newton", TOLERANCE, ITERATIONS)
        self.integrator: tuple = ("LoadControl", 1.0)
        ops.integrator(*self.integrator)
        ops.analysis("Static")
        self.excess = self.largest_excess = 0.0
        if not self.advance(("LoadControl",), 1.0):
            raise RuntimeError("OpenSees found no equilibrium under gravity")
        self.relax(("LoadControl",))
        self.axial = {name: -ops.basicForce(tag)[0] for name, tag in model.beams.items()}
        self.axial |= {name: pier.compression() for name, pier in model.piers.items()}
        ops.loadConst("-time", 0.0)
        self.model.cast_columns()
        self.origin = ops.nodeDisp(self.model.control, 1)

    def choose(self, algorithm: str, tolerance: float, iterations: int) -> None:
        ops.test("NormUnbalance", tolerance * self.weight, iterations)
        ops.algorithm(algorithm)

    def solve(self) -> bool:
        """Newton's method can circle between open and closed joints, and throw a weak slider to and fro.

        Another method then tries the step, with those sliders stiffened. `relax` takes off what they gain.
        """
        solved = ops.analyze(1) == 0
        if not solved and self.model.piers:
            for pier in self.model.piers.values():
                if pier.strength < WEAK_SLIDER * self.weight:
                    pier.harden(1.0)
            self.choose("KrylovNewton", FALLBACK_TOLERANCE, FALLBACK_ITERATIONS)
            solved = ops.analyze(1) == 0
            self.choose("Newton", TOLERANCE, ITERATIONS)
        return solved

    def advance(self, integrator: tuple, step: float, halvings: int = HALVINGS) -> bool:
        """Take a step, in halves where it does not converge. Its end sets the sliders' next strengths."""
        if self.integrator != (*integrator, step):
            self.integrator = (*integrator, step)
            ops.integrator(*self.integrator)
        if self.solve():
            self.excess = sum(pier.update_slider() for pier in self.model.piers.values())
            return True
        return halvings > 0 and all(self.advance(integrator, step / 2, halvings - 1) for _ in range(2))

    def relax(self, integrator: tuple) -> None:
        """Find equilibrium again without moving on, while the sliders carry more than their new strengths."""
        for _ in range(REPEATS):
            if self.excess <= EXCESS * self.weight or not self.advance(integrator, 0.0, halvings=0):
                break
        self.largest_excess = max(self.largest_excess, self.excess)

    def push(self, displacements: list[float]) -> list[tuple[float, float]]:
        """Displacement in m and base shear in kN, up to the last of these displacements that is reached."""
        ops.pattern("Plain", 2, 1)
        for at, force in self.model.frame["lateral"]:
            node, _ = self.model.movement(at)
            ops.load(node, force, *[0.0] * (len(ops.nodeDisp(node)) - 1))
        curve, control = [(0.0, 0.0)], self.model.control
        integrator = ("DisplacementControl", control, 1)
        for displacement in displacements:
            if not self.advance(integrator, displacement - curve[-1][0]):
                break
            self.relax(integrator)
            curve.append((ops.nodeDisp(control, 1) - self.origin, ops.getLoadFactor(2)))
        return curve


def main(frame: dict) -> None:
    """Print the periods and the curve. With a file's name as its argument, also write the curve there."""
    print("periods_s", *(f"{period:.6g}" for period in periods(frame)))
    pushover = OpenSeesPush(Model(frame, elastic=False))
    misfit = max(abs(pushover.axial[name] - axial) for name, axial in frame["gravity_axial"])
    print(f"largest_axial_misfit_kn {misfit:.3g}")
    steps = frame["steps"]
    curve = pushover.push([frame["target"] * (step / steps) ** 2 for step in range(1, steps + 1)])
    if frame["piers"]:
        print(f"largest_excess_shear_kn {pushover.largest_excess:.3g}")
    rows = [("displacement_mm", "base_shear_kn"), *((f"{1000 * d:.6g}", f"{v:.6g}") for d, v in curve)]
    print(*(" ".join(row) for row in rows), sep="\n")
    if len(sys.argv) > 1:
        with open(sys.argv[1], "w", newline="") as file:
            csv.writer(file).writerows(rows)
    if len(curve) <= steps:
        sys.exit(f"OpenSees did not converge beyond {1000 * curve[-1][0]:.4g} mm")
