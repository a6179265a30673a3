"""The two rules that replace a capacity curve by an elastic-perfectly-plastic one."""

import math
from typing import NamedTuple

import numpy as np

from pushover.assessment.curve import Branch, first_reach
from results.notes import Note, note, sentence

TWIN_PEAKS = 0.01  # an earlier peak this close to the highest is partly taken for it
_PLATEAU_NOISE = 1e-5
_ROUND_OFF = 1e-6


class NoBilinearCurve(ValueError):
    """The curve has no elastic-perfectly-plastic equivalent. `reason` says why."""

    def __init__(self, reason: Note) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return sentence(self.reason)


class Bilinear(NamedTuple):
    """An elastic-perfectly-plastic curve, in the units of the curve that it replaces."""

    strength: float
    yield_displacement: float
    matched_displacement: float  # the areas are equal up to here
    area: float  # under the curve, up to there
    notes: tuple[Note, ...] = ()


def equal_area(branch: Branch, strength: float) -> Bilinear:
    """The bilinear curve with the given strength and the branch's own area (EN 1998-1, B.6)."""
    area = branch.area
    dy = 2.0 * (branch.end - area / strength)
    if dy <= 0.0:
        raise NoBilinearCurve(note("peak-without-displacement"))
    return Bilinear(strength, dy, branch.end, area)


def annex_b(branch: Branch) -> Bilinear:
    """The bilinear curve with its plateau at the peak, and equal areas up to the peak (EN 1998-1, B.3)."""
    peak = branch.peak
    rising = branch.up_to(int((branch.shear >= (1.0 - _PLATEAU_NOISE) * peak).argmax()))
    bilinear = equal_area(rising, peak)
    discount = _twin_peak_discount(rising, peak)
    if discount > 0.0:
        # dy is twice the area between plateau and curve, over the peak: stop where that area is reached.
        gap = 0.5 * peak * bilinear.yield_displacement - discount
        bilinear = equal_area(_up_to_gap(rising, peak, gap), peak)
    return bilinear


def _twin_peak_discount(rising: Branch, peak: float) -> float:
    """The area of the valleys that follow a peak almost as high as the highest, weighted by how close it is.

    To the letter, a valley counts in full if the peak after it is the higher by any margin, and otherwise
    not at all. Fading it in over `TWIN_PEAKS` keeps dy continuous, and changes no other curve.
    """
    rim = np.maximum.accumulate(rising.shear)[:-1]
    weight = 1.0 - (peak - rim) / (TWIN_PEAKS * peak)
    start, stop = rim - rising.shear[:-1], rim - rising.shear[1:]
    inside = np.flatnonzero((weight > 0.0) & ((start > 0.0) | (stop > 0.0)))
    if not len(inside):
        return 0.0
    start, stop = start[inside], stop[inside]
    under_rim = np.maximum(stop, 0.0)
    # A line that climbs out of the valley lies under the rim for only a part of its length.
    depth = 0.5 * (start + under_rim) ** 2 / (start + np.abs(stop))
    width = rising.displacement[inside + 1] - rising.displacement[inside]
    return float((weight[inside] * depth) @ width)


def _up_to_gap(rising: Branch, peak: float, gap: float) -> Branch:
    """The branch up to where the area between it and the plateau first equals `gap`."""
    below = peak - rising.shear
    widths = np.diff(rising.displacement)
    gaps = np.concatenate(([0.0], np.cumsum(0.5 * (below[1:] + below[:-1]) * widths)))
    index = min(int(first_reach(gaps, gap * (1.0 - 1e-12))), len(widths) - 1)
    rest = gap - gaps[index]
    if rest <= 0.0 or widths[index] <= 0.0:
        return rising.up_to(index)
    first, slope = below[index], below[index + 1] - below[index]
    root = math.sqrt(max(first**2 + 2.0 * slope * rest / widths[index], 0.0))
    return rising.up_to(index + min(2.0 * rest / widths[index] / (first + root), 1.0))


def secant(branch: Branch, fraction: float) -> Bilinear:
    """Circolare 2019 C7.3.4.2: the secant stiffness at a fraction of the peak, and equal areas up to du.

    Where no plateau at or under the peak gives the curve's area, the stiffness is kept and the area is not:
    the bilinear curve then has less of it than the real one, and never more strength.
    """
    peak, du, area = branch.peak, branch.end, branch.area
    reach = branch.displacement_where(branch.shear, fraction * peak)
    if reach <= 0.0 or area <= 0.0:
        raise NoBilinearCurve(note("strength-without-displacement"))
    stiffness = fraction * peak / reach
    square = du**2 - 2.0 * area / stiffness
    strength = stiffness * (du - math.sqrt(max(square, 0.0)))
    notes: tuple[Note, ...] = ()
    if square < -_ROUND_OFF * du**2 or strength > (1.0 + 10.0 * _PLATEAU_NOISE) * peak:
        notes = (note("secant-area-unmatched"),)
    strength = min(strength, peak)
    return Bilinear(strength, strength / stiffness, du, area, notes)
