"""The rows and steps of a curve that a diverged analysis or a slip of the pen leaves in it."""

import numpy as np
from numpy.typing import NDArray

from cases.notes import InputNote, note
from cases.readers.curve_sides import RETREAT, RISING, Floats, Side
from materials.units import MM

FALLEN = 0.8  # of the largest force so far: at or under it, and far out, the push has ended
WILD_FORCE = 1.5  # times the largest force
WILD_DISPLACEMENT = 3.0  # times the largest displacement, or the longest step
FAR = 10.0  # times the displacement before it: a step that runs away even if the force holds
SETTLED = 4  # the rows that a curve needs before any can be judged against them
MOST_PASSES = 20


def wild_rows(displacement: Floats, force: Floats) -> NDArray[np.bool_]:
    """Mark the rows to leave out. Values that are not finite are given as NaN.

    These are: rows of NaN at the end; a lone spike on a curve that has begun to yield; and, once the push has
    ended, a row that jumps out of line, with all after it if they are few.
    """
    wild = np.logical_and.accumulate(np.isnan(displacement + force)[::-1])[::-1].copy()
    for _ in range(MOST_PASSES):
        kept = np.flatnonzero(~wild)
        d, f = displacement[kept], force[kept]
        found = (_jump_after_end(d, f) or _spike(d, f)) if len(kept) > SETTLED else None
        if found is None:
            break
        wild[kept[found]] = True
    return wild


def _jump_after_end(d: Floats, f: Floats) -> slice | None:
    farthest, strongest = np.fmax.accumulate(np.abs(d))[:-1], np.fmax.accumulate(np.abs(f))[:-1]
    ended = (np.abs(f[:-1]) <= FALLEN * strongest) & (np.abs(d[:-1]) >= (1 - RETREAT) * farthest)
    huge = ~((np.abs(f[1:]) <= WILD_FORCE * strongest) & (np.abs(d[1:]) <= WILD_DISPLACEMENT * farthest))
    back = np.sign(d[:-1]) * (d[:-1] - d[1:]) > RETREAT * farthest
    for before in np.flatnonzero(ended & (huge | back)).tolist():
        row, left = before + 1, len(d) - before - 1
        if row < SETTLED:
            continue
        if left == 1 or (huge[before] and left <= max(3, len(d) // 20) and row >= 2 * left):
            return slice(row, None)
        goes_on = np.sign(d[before]) * (d[row + 1] - d[before]) >= 0
        if goes_on and abs(f[row + 1]) <= strongest[before]:
            return slice(row, row + 1)
    return None


def _spike(d: Floats, f: Floats) -> slice | None:
    """One force far over all others. A curve that has begun to yield does not stiffen again to reach it."""
    row = int(np.nan_to_num(np.abs(f)).argmax())
    if row < SETTLED - 1 or not abs(f[row]) > WILD_FORCE * np.delete(np.abs(f), row).max():
        return None
    (d0, d1, d2), (f0, f1, f2) = np.abs(d[row - 2 : row + 1]), np.abs(f[row - 2 : row + 1])
    if not 0 < d0 < d1 <= d2:
        return None
    slope = (f1 - f0) / (d1 - d0)
    yielded = slope < RISING * f1 / d1 and f1 >= RISING * np.abs(f[:row]).max()
    return slice(row, row + 1) if yielded and f2 - f1 > 2 * slope * (d2 - d1) else None


def without_runaway_step(side: Side, fall: float) -> tuple[Side, tuple[InputNote, ...]]:
    """End the side before a step so long that most of its ultimate displacement would rest on no data.

    `fall` is the loss of strength, as a fraction, at which a curve ends. Returns the side and any warning.
    """
    d, f = side.displacement, side.force
    steps, floor = np.diff(d), (1 - fall) * np.maximum.accumulate(f)
    fallen = (f <= floor) & (floor > 0)
    last = int(fallen.argmax()) or len(d) - 1
    for start in (np.flatnonzero(steps[SETTLED:last] > d[SETTLED:last]) + SETTLED).tolist():
        end = start + 1
        if f[start] < RISING * f[: end + 1].max() or steps[start] <= WILD_DISPLACEMENT * steps[:start].max():
            continue
        interpolated = (f[start] - floor[end]) / (f[start] - f[end]) * steps[start] if fallen[end] else 0.0
        if interpolated > d[start] or steps[start] > FAR * d[start]:
            warning = note("runaway-step-left-out", from_mm=float(d[start] / MM), to_mm=float(d[end] / MM))
            count = end + int(fallen[end])  # a fall is kept, as a vertical drop
            return side._replace(displacement=np.minimum(d[:count], d[start]), force=f[:count]), (warning,)
    return side, ()
