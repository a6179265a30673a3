"""The part of a capacity curve that counts: from the origin to the ultimate displacement."""

from typing import NamedTuple

import numpy as np

from results.notes import Note, note
from results.records.building import CapacityCurve, Floats

_ROUND_OFF = 1e-9


class Branch(NamedTuple):
    """A curve up to its end, as straight lines between its points."""

    displacement: Floats
    shear: Floats

    @property
    def end(self) -> float:
        return float(self.displacement[-1])

    @property
    def peak(self) -> float:
        return float(self.shear.max())

    @property
    def area(self) -> float:
        d, v = self.displacement, self.shear
        return 0.5 * float((v[1:] + v[:-1]) @ (d[1:] - d[:-1]))

    def up_to(self, place: float) -> "Branch":
        """The branch up to a place, which is a point's index or lies between two."""
        whole = int(place)
        if whole == place:
            return Branch(self.displacement[: whole + 1], self.shear[: whole + 1])
        d, v = self.displacement[: whole + 2].copy(), self.shear[: whole + 2].copy()
        for values in (d, v):
            values[-1] = values[-2] + (place - whole) * (values[-1] - values[-2])
        return Branch(d, v)

    def displacement_where(self, values: Floats, level: float) -> float:
        """Where `values`, one for each point, first reach a level; the end if they never do."""
        return self.up_to(first_reach(values, level)).end


def first_reach(values: Floats, level: float) -> float:
    """The place, as an interpolated index, at which the values first reach a level; else the last."""
    index = int((values >= level).argmax())
    if values[index] < level:
        return len(values) - 1
    if index == 0:
        return 0
    before, after = float(values[index - 1]), float(values[index])
    return index - 1 + (level - before) / (after - before)


def usable_branch(
    curve: CapacityCurve, strength_drop_percent: float, *, past_dips: bool = False
) -> tuple[Branch, list[Note]]:
    """The curve up to du, and notes on how it ends.

    It ends at the first fall from the running peak, or at the loss of a wall. Failures that follow each
    other with no push between them are one event, and the curve ends before the first of them.
    With `past_dips`, a fall does not count if pushing on lifts the shear over that level again.
    """
    whole = Branch(np.asarray(curve.displacement, float), np.asarray(curve.shear, float))
    shear = whole.shear
    floor = (1.0 - strength_drop_percent / 100.0 + _ROUND_OFF) * np.maximum.accumulate(shear)
    fallen = (shear <= floor) & (floor > 0.0)
    fallen[0] = False
    if past_dips:
        fallen[: np.flatnonzero(~fallen & ~curve.drop).max(initial=0)] = False
    fall = int(fallen.argmax())

    end: float = _before_drops(curve, len(shear) - 1)
    if curve.lost_wall and curve.drop.any():
        end = _before_drops(curve, int(np.flatnonzero(curve.drop)[-1]))
    if fall and curve.drop[fall]:
        end = min(end, _before_drops(curve, fall))
    elif fall:
        end = min(end, fall - 1 + float((shear[fall - 1] - floor[fall]) / (shear[fall - 1] - shear[fall])))

    branch = whole.up_to(end)
    notes = []
    if fall and shear[fall:].max() > floor[fall] and shear[fall:].max() > shear[fall]:
        notes.append(
            note("curve-recovers", drop_percent=strength_drop_percent, shear_kn=float(shear[fall:].max()))
        )
    elif not fall and not curve.lost_wall:
        notes.append(note("curve-never-falls", drop_percent=strength_drop_percent))
    return branch, notes


def _before_drops(curve: CapacityCurve, index: int) -> int:
    while index > 0 and curve.drop[index]:
        index -= 1
    return index
