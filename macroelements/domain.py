"""The strength domain at a given axial force, and the projection onto it.

The domain is a convex polygon, symmetric in the shear V and in the mid-span moment M. In the first
quadrant it is bounded by four lines V + slope M = reach: bending, pure shear, and two for sliding.
"""

from typing import NamedTuple

from macroelements.jit.decorators import inline_kernel
from macroelements.records import UNLIMITED

BENDING_LINE, SHEAR_LINE, SLIDING_LINE, UNIT_SLIDING_LINE = range(4)
LINES = 4
# What may end a line, beside another line
OPEN, V_AXIS, M_AXIS = 4, 5, 6


class Domain(NamedTuple):
    reach: tuple[float, float, float, float]
    slope: tuple[float, float, float, float]
    shear_criterion: int  # what the pure shear line stands for


@inline_kernel
def plain_domain(moment: float, shear: float, span: float, criterion: int) -> Domain:
    """The domain of an element with one bending and one shear strength."""
    return Domain((2 * moment / span, shear, UNLIMITED, UNLIMITED), (2 / span, 0.0, 0.0, 0.0), criterion)


@inline_kernel
def line_use(domain: Domain, line: int, shear: float, moment: float) -> float:
    """Forces in the first quadrant over the strength that one line gives."""
    return (shear + domain.slope[line] * moment) / max(domain.reach[line], 1 / UNLIMITED)


@inline_kernel
def shear_use(domain: Domain, shear: float, moment: float) -> float:
    sliding = line_use(domain, SLIDING_LINE, shear, moment)
    unit_sliding = line_use(domain, UNIT_SLIDING_LINE, shear, moment)
    return max(line_use(domain, SHEAR_LINE, shear, moment), sliding, unit_sliding)


@inline_kernel
def _line(domain: Domain, line: int) -> tuple[float, float]:
    """A line's reach and slope. Plain indexing would compile to jumps that the processor mispredicts."""
    reach, slope = domain.reach, domain.slope
    low = (reach[0], slope[0]) if line == 0 else (reach[1], slope[1])
    high = (reach[2], slope[2]) if line == 2 else (reach[3], slope[3])
    return low if line < 2 else high


@inline_kernel
def slope_of(domain: Domain, line: int) -> float:
    return _line(domain, line)[1]


@inline_kernel
def _foot(domain: Domain, line: int, shear: float, moment: float, ratio: float) -> float:
    """The moment at a line's nearest point, in the energy norm; `ratio` is k_bending/k_shear."""
    reach, slope = _line(domain, line)
    return (moment + ratio * slope * (reach - shear)) / (1 + ratio * slope * slope)


@inline_kernel
def _corner(domain: Domain, line: int, end: int) -> float:
    """The moment at which a line meets another, or an axis."""
    if end == V_AXIS:
        return 0.0
    reach, slope = _line(domain, line)
    if end == M_AXIS:
        return reach / slope
    end_reach, end_slope = _line(domain, end)
    return (end_reach - reach) / (end_slope - slope)


@inline_kernel
def nearest_piece(domain: Domain, shear: float, moment: float, ratio: float) -> tuple[int, int]:
    """The side (line, OPEN) or corner (line, what ends it) nearest to a point outside the polygon.

    Walks the boundary from the V axis, until the distance stops falling.
    """
    line, least = 0, domain.reach[0]
    for other in range(1, LINES):
        if domain.reach[other] < least:
            line, least = other, domain.reach[other]
    start, start_moment = V_AXIS, 0.0
    while True:
        foot, slope = _foot(domain, line, shear, moment, ratio), slope_of(domain, line)
        if foot < start_moment:
            return line, start
        end, end_moment = M_AXIS, _corner(domain, line, M_AXIS) if slope > 0 else UNLIMITED
        for other in range(LINES):
            if domain.slope[other] > slope and _corner(domain, line, other) < end_moment:
                end, end_moment = other, _corner(domain, line, other)
        if foot < end_moment:
            return line, OPEN
        if end == M_AXIS:
            return line, M_AXIS
        line, start, start_moment = end, line, end_moment


@inline_kernel
def point_on(
    domain: Domain, line: int, end: int, shear: float, moment: float, ratio: float
) -> tuple[float, float]:
    """The shear and moment that a trial point returns to, on the given side or corner."""
    returned = _foot(domain, line, shear, moment, ratio) if end == OPEN else _corner(domain, line, end)
    reach, slope = _line(domain, line)
    return reach - slope * returned, returned
