"""A measured or computed curve, cut into one clean push from the origin for each direction that it has."""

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
BRIEF = 0.2  # of the displacement at the peak: the widest dip that may be noise, and the latest early one
HOLLOW = 0.45  # of the box round the rising branch: a straight line fills 0.5, and a curve that yields more
STRAIGHT = 0.05  # how far two slopes may differ on one straight line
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
    if sway := _sway_after_origin(displacement, force):
        displacement = np.where((displacement == 0) & (force == 0), 0.0, displacement - sway)  # origins stay
        start = int((np.abs(force) > ROUND_OFF * np.abs(force).max()).argmax())
        displacement, force = np.append(0.0, displacement[start:]), np.append(0.0, force[start:])
        notes.append(note("origin-shifted", offset_mm=abs(sway) / MM))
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


def _sway_after_origin(d: Floats, f: Floats) -> float:
    """How far a curve that starts at (0, 0) moves before it takes any force, as it does under gravity.

    A curve that then takes up its force only softly is bedding in, which is part of the push.
    """
    peak = int(np.abs(f).argmax())
    loaded = int((np.abs(f) > ROUND_OFF * abs(f[peak])).argmax())
    if not loaded or d[0] != 0:
        return 0.0
    sway = float(d[loaded - 1])
    soft = abs(f[loaded] * (d[peak] - sway)) < 0.5 * abs(f[peak] * (d[loaded] - sway))
    return 0.0 if soft else sway


def _sway_before_first_row(d: Floats, f: Floats) -> float:
    """Where a curve without an unloaded point starts, if its first three points lie on a line that shows it.

    Otherwise 0. A line that starts behind the origin shows nothing, since a yielded curve has one too.
    """
    if len(d) < 3 or not ((np.diff(d[:3]) > 0).all() and (np.diff(f[:3]) > 0).all()):
        return 0.0
    first, second = np.diff(f[:3]) / np.diff(d[:3])
    origin = float(d[0] - f[0] / first)
    straight = abs(second / first - 1) < STRAIGHT
    return origin if straight and (d[0] <= 0 or origin > STRAIGHT * d[0]) else 0.0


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
        elif unloaded < 0 and (origin := _sway_before_first_row(d, f)):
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


def stiffens(side: Side) -> bool:
    """Whether the curve bends upwards on its way to the peak, as one does whose two axes are swapped."""
    peak = int(side.force.argmax())
    d, f = side.displacement[: peak + 1], side.force[: peak + 1]
    return bool(0.5 * (f[1:] + f[:-1]) @ np.diff(d) < HOLLOW * d[-1] * f[-1])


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
    apart = np.flatnonzero(np.diff(rims) > 1)
    for start, end in zip(rims[apart], rims[apart + 1], strict=True):
        if f[start:end].min() > (1.0 - fall + 1e-6) * f[start]:
            continue
        if f[start] < EARLY * f[peak] and d[start] < BRIEF * d[peak]:
            keep[start + 1 : end], early = False, True
        elif f[start] < RISING * f[peak] and d[end] - d[start] < BRIEF * d[peak]:
            keep[start + 1 : end] = False
            top, bottom, at = float(f[start]), float(f[start:end].min()), float(d[start])
            brief.append(note("dip", from_kn=top, to_kn=bottom, at_mm=at / MM))
    notes = (note("early-dips-left-out", peak_percent=100 * EARLY),) if early else ()
    warnings = (note("brief-dips-left-out", dips=brief[:5]),) if brief else ()
    return Side(side.sign, d[keep], f[keep], side.notes + notes), warnings
