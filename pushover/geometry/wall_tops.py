"""Gables and parapets. The frame carries their weight and mass at the top of the wall under them."""

from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from cases.schema.building import Wall


class WallTop(NamedTuple):
    """A gable or parapet, in kN and m."""

    kind: Literal["gable", "parapet"]
    thickness: float
    weight: float  # kN/m2
    anchored: bool
    along: tuple[float, ...]  # its outline: positions along the plane,
    rise: tuple[float, ...]  # and the height over the wall at each

    @property
    def height(self) -> float:
        return max(self.rise)

    @property
    def section(self) -> tuple[str, float, float, float, bool]:
        """The values that decide how it falls. Neighbours that share them are checked as one."""
        return self.kind, self.height, self.thickness, self.weight, self.anchored

    def rise_at(self, along: float) -> float:
        return float(np.interp(along, self.along, self.rise))

    def weight_between(self, start: float, end: float) -> tuple[float, float]:
        """The weight between two positions, in kN, and its first moment about the wall's top, in kN m."""
        weight = moment = 0.0
        for low, high in pairwise(min(max(along, start), end) for along in self.along):
            a, b = self.rise_at(low), self.rise_at(high)
            weight += self.weight * (high - low) * (a + b) / 2
            moment += self.weight * (high - low) * (a * a + a * b + b * b) / 6
        return weight, moment


def wall_top(
    wall: Wall, thickness: float, weight: float, start: float, end: float, apex: float
) -> WallTop | None:
    """The gable or parapet on a wall of this thickness and weight, if any. Positions are along its plane."""
    spec = wall.gable or wall.parapet
    if spec is None:
        return None
    own = spec.thickness_m or thickness
    if wall.gable:
        outline = {start: 0.0, end: 0.0} | {min(max(apex, start), end): spec.height_m}
    else:
        outline = dict.fromkeys((start, end), spec.height_m)
    along, rise = zip(*sorted(outline.items()), strict=True)
    kind: Literal["gable", "parapet"] = "gable" if wall.gable else "parapet"
    return WallTop(kind, own, weight * own / thickness, spec.anchored, along, rise)
