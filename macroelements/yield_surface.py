"""The yield surface at a given axial force, and the projection onto it.

The surface is a convex polygon, symmetric in the shear V and in the mid-span moment M. In the first
quadrant it is bounded by four lines V + slope M = intercept: bending, pure shear, and two for sliding.
"""

from typing import NamedTuple

from macroelements.jit.decorators import inline_kernel
from macroelements.records import UNLIMITED
from materials.damage import BENDING, SLIDING, UNIT_SLIDING

BENDING_LINE, SHEAR_LINE, SLIDING_LINE, UNIT_SLIDING_LINE = range(4)
LINES = 4
# What may end a line, beside another line
OPEN, V_AXIS, M_AXIS = 4, 5, 6


class YieldSurface(NamedTuple):
    intercept: tuple[float, float, float, float]
    slope: tuple[float, float, float, float]
    shear_criterion: int  # what the pure shear line stands for


@inline_kernel
def plain_surface(moment: float, shear: float, span: float, criterion: int) -> YieldSurface:
    """The yield surface of an element with one bending and one shear strength."""
    return YieldSurface(
        (2 * moment / span, shear, UNLIMITED, UNLIMITED), (2 / span, 0.0, 0.0, 0.0), criterion
    )


@inline_kernel
def line_utilisation(surface: YieldSurface, line: int, shear: float, moment: float) -> float:
    """Forces in the first quadrant over the strength that one line gives."""
    return (shear + surface.slope[line] * moment) / max(surface.intercept[line], 1 / UNLIMITED)


@inline_kernel
def shear_utilisation(surface: YieldSurface, shear: float, moment: float) -> float:
    sliding = line_utilisation(surface, SLIDING_LINE, shear, moment)
    unit_sliding = line_utilisation(surface, UNIT_SLIDING_LINE, shear, moment)
    return max(line_utilisation(surface, SHEAR_LINE, shear, moment), sliding, unit_sliding)


@inline_kernel
def _line(surface: YieldSurface, line: int) -> tuple[float, float]:
    """A line's intercept and slope. Plain indexing would compile to jumps that the processor mispredicts."""
    intercept, slope = surface.intercept, surface.slope
    low = (intercept[0], slope[0]) if line == 0 else (intercept[1], slope[1])
    high = (intercept[2], slope[2]) if line == 2 else (intercept[3], slope[3])
    return low if line < 2 else high


@inline_kernel
def slope_of(surface: YieldSurface, line: int) -> float:
    return _line(surface, line)[1]


@inline_kernel
def _foot(surface: YieldSurface, line: int, shear: float, moment: float, ratio: float) -> float:
    """The moment at a line's nearest point, in the energy norm; `ratio` is k_bending/k_shear."""
    intercept, slope = _line(surface, line)
    return (moment + ratio * slope * (intercept - shear)) / (1 + ratio * slope * slope)


@inline_kernel
def _corner(surface: YieldSurface, line: int, end: int) -> float:
    """The moment at which a line meets another, or an axis."""
    if end == V_AXIS:
        return 0.0
    intercept, slope = _line(surface, line)
    if end == M_AXIS:
        return intercept / slope
    end_intercept, end_slope = _line(surface, end)
    return (end_intercept - intercept) / (end_slope - slope)


@inline_kernel
def nearest_piece(surface: YieldSurface, shear: float, moment: float, ratio: float) -> tuple[int, int]:
    """The side (line, OPEN) or corner (line, what ends it) nearest to a point outside the polygon.

    Walks the boundary from the V axis, until the distance stops falling.
    """
    line, least = 0, surface.intercept[0]
    for other in range(1, LINES):
        if surface.intercept[other] < least:
            line, least = other, surface.intercept[other]
    start, start_moment = V_AXIS, 0.0
    while True:
        foot, slope = _foot(surface, line, shear, moment, ratio), slope_of(surface, line)
        if foot < start_moment:
            return line, start
        end, end_moment = M_AXIS, _corner(surface, line, M_AXIS) if slope > 0 else UNLIMITED
        for other in range(LINES):
            if surface.slope[other] > slope and _corner(surface, line, other) < end_moment:
                end, end_moment = other, _corner(surface, line, other)
        if foot < end_moment:
            return line, OPEN
        if end == M_AXIS:
            return line, M_AXIS
        line, start, start_moment = end, line, end_moment


@inline_kernel
def point_on(
    surface: YieldSurface, line: int, end: int, shear: float, moment: float, ratio: float
) -> tuple[float, float]:
    """The shear and moment that a trial point returns to, on the given side or corner."""
    returned = _foot(surface, line, shear, moment, ratio) if end == OPEN else _corner(surface, line, end)
    intercept, slope = _line(surface, line)
    return intercept - slope * returned, returned


@inline_kernel
def criterion_at(surface: YieldSurface, line: int, end: int) -> int:
    """The criterion of a side or corner. Where bending meets shear, shear counts."""
    if line == BENDING_LINE:
        if end >= LINES:
            return BENDING
        line = end
    if line == SHEAR_LINE:
        return surface.shear_criterion
    return SLIDING if line == SLIDING_LINE else UNIT_SLIDING


@inline_kernel
def governing_line(surface: YieldSurface, shear: float, moment: float) -> tuple[float, int]:
    """Forces in the first quadrant over the strength, and the criterion of the line that gives it."""
    worst, line = 0.0, BENDING_LINE + 0
    for other in range(LINES):
        utilisation = line_utilisation(surface, other, shear, moment)
        if utilisation > worst:
            worst, line = utilisation, other
    return worst, criterion_at(surface, line, OPEN)
