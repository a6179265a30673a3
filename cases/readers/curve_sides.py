"""A measured or computed curve, cut into one clean push from the origin for each direction that it has."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cases.errors import InputError
from cases.notes import InputNote, note
from materials.units import MM

Floats = NDArray[np.float64]

ROUND_OFF = 1e-5  # of the peak: a force that is as good as zero
SLIGHT = 0.02  # of the largest displacement or force: a side within it is noise about the origin
EARLY = 0.25  # of the peak: a dip that starts below it is bedding-in, not a loss of strength
RISING = 0.75  # of the peak: a dip that starts above it always counts
BRIEF = 0.2  # of the displacement at the peak: the widest dip that may be noise
RETREAT = 0.2  # of the largest displacement: to go back so far and push on again is a cycle


class Side(NamedTuple):
    """Both arrays are positive in the direction of the push, and displacements never decrease."""

    sign: int
    displacement: Floats
    force: Floats
    notes: tuple[InputNote, ...]


def sides_of(displacement: Floats, force: Floats) -> list[Side]:
    """Split a curve, by the sign of its displacements, into a push for each direction, positive first."""
    if not displacement.any() or not force.any():
        raise InputError(f"every {'force' if displacement.any() else 'displacement'} is zero")
    notes = []
    if displacement @ force < 0:
        force = -force
        notes.append(note("forces-reversed"))
    sides = []
    for sign in (1, -1):
        d, f = sign * displacement, sign * force
        if ((d > SLIGHT * np.abs(d).max()) & (f > SLIGHT * np.abs(f).max())).any():
            own = list(notes)
            d, f = _cleaned(*_from_origin(*_outward(d, f), own), own)
            sides.append(Side(sign, d, f, tuple(own)))
    if not sides:
        raise InputError("has no point at which both the displacement and the force are clear of zero")
    return sides


def _outward(d: Floats, f: Floats) -> tuple[Floats, Floats, int]:
    """The points in the order of the push, up to this side's last one, and the index of the peak."""
    peak = int(np.where(d > 0, f, -np.inf).argmax())
    outside = np.flatnonzero(d <= 0)
    first, last = outside[outside < peak].max(initial=-1) + 1, outside[outside > peak].min(initial=len(d))
    rest = np.concatenate((np.arange(first), np.arange(last, len(d))))
    if ((d[rest] > RETREAT * d.max()) & (f[rest] > EARLY * f[peak])).any():
        raise _cycles()
    trend = np.sign(np.diff(d[first:last])).sum()
    if trend < 0 or (trend == 0 and first == 0 and last < len(d)):
        return d[first:][::-1], f[first:][::-1], len(d) - 1 - peak
    return d[:last], f[:last], peak


def _cycles() -> InputError:
    return InputError(
        "the displacement goes back and forth, as in a cyclic test, several pushes or rows out of order; "
        "give one push or an envelope, in the order of its points"
    )


def _from_origin(d: Floats, f: Floats, peak: int, notes: list[InputNote]) -> tuple[Floats, Floats]:
    """Start the curve at the file's own (0, 0), or else at the point where the force passes zero."""
    unloaded = int(np.flatnonzero(f[:peak] <= ROUND_OFF * f[peak]).max(initial=-1))
    zeros = np.flatnonzero((d[:peak] == 0) & (f[:peak] == 0))
    if len(zeros):
        start, origin = int(zeros[-1]) + 1, 0.0
    else:
        start, origin = unloaded + 1, 0.0
        # Two points on either side of the origin say nothing of an offset; a point without force does.
        passes = abs(f[unloaded]) <= ROUND_OFF * f[peak] and (
            unloaded == 0 or d[unloaded - 1] < d[unloaded] > d.min()
        )
        if unloaded >= 0 and (d[unloaded] > 0 or d[start] < 0 or passes):
            origin = float(np.interp(0.0, f[unloaded : start + 1], d[unloaded : start + 1]))
            notes.append(note("origin-shifted", offset_mm=abs(origin) / MM))
        elif unloaded < 0:
            notes.append(note("origin-added"))
    if (
        d[:start].max(initial=0.0) - origin > RETREAT * d.max()
        and f[:start].max(initial=0.0) > EARLY * f[peak]
    ):
        raise _cycles()
    return np.append(0.0, d[start:] - origin), np.append(0.0, f[start:])


def _cleaned(d: Floats, f: Floats, notes: list[InputNote]) -> tuple[Floats, Floats]:
    """Hold the displacement at its largest so far where it steps back, and refuse a curve with cycles."""
    reached, highest = np.maximum.accumulate(d), np.maximum.accumulate(f)
    far_back = np.flatnonzero(reached - d > RETREAT * reached[-1])
    if len(far_back):
        later = slice(far_back[0], None)
        if (f[later] - np.minimum.accumulate(f[later])).max() > EARLY * highest[-1] or f[later][0] > highest[
            -1
        ] * 0.99:
            raise _cycles()
    if (retreat := (reached - d).max()) > SLIGHT * reached[-1]:
        notes.append(note("displacement-steps-back", retreat_mm=float(retreat / MM)))
    return reached, f


def without_dips(side: Side, fall: float) -> tuple[Side, tuple[InputNote, ...]]:
    """Remove noisy dips that would end the curve early, and return the side and any warnings.

    Only a dip deeper than the fraction `fall` is looked at. It is noise if it starts very early, or if it
    starts well under the peak and is soon over. The second kind comes with a warning, since a real failure
    can look the same.
    """
    d, f = side.displacement, side.force
    peak = int(f.argmax())
    rims = np.flatnonzero(f[: peak + 1] >= np.maximum.accumulate(f[: peak + 1]))
    keep = np.ones(len(f), bool)
    early, brief = False, []
    for start, end in pairwise(rims):
        if end == start + 1 or f[start:end].min() > (1.0 - fall + 1e-6) * f[start]:
            continue
        if f[start] < EARLY * f[peak]:
            keep[start + 1 : end], early = False, True
        elif f[start] < RISING * f[peak] and d[end] - d[start] < BRIEF * d[peak]:
            keep[start + 1 : end] = False
            top, bottom, at = float(f[start]), float(f[start:end].min()), float(d[start])
            brief.append(note("dip", from_kn=top, to_kn=bottom, at_mm=at / MM))
    notes = (note("early-dips-left-out", peak_percent=100 * EARLY),) if early else ()
    warnings = (note("brief-dips-left-out", dips=brief[:5]),) if brief else ()
    return Side(side.sign, d[keep], f[keep], side.notes + notes), warnings
