"""A reinforced concrete section, and its strengths, in kN and m."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from materials.concrete import Concrete
from materials.steel import Steel


@dataclass(frozen=True)
class Section:
    """A rectangle with half of its bars at each face, `bar_inset` from it."""

    concrete: Concrete
    steel: Steel
    width: float
    depth: float
    bar_area: float
    bar_inset: float
    stirrup_area_per_m: float

    @property
    def effective_depth(self) -> float:
        return self.depth - self.bar_inset

    @property
    def tension_capacity(self) -> float:
        return self.bar_area * self.steel.fy

    @property
    def compression_capacity(self) -> float:
        return self.width * self.depth * self.concrete.fc + self.tension_capacity


class SectionStrength(NamedTuple):
    """A section's strengths by a standard. Compression is positive."""

    interaction_axial: np.ndarray  # the corners of a polygon inside the interaction diagram
    interaction_moment: np.ndarray
    shear: float  # with its stirrups
    plain_shear: float  # without them, and with no axial force
    shear_per_axial: float  # the growth of that with compression
    helping_axial: float  # up to this force
