"""How peak responses add up: over modes (EN 1998-1 4.3.3.3.2) and over directions (4.3.3.5.1).

The first axis of `responses` runs over the modes. Each holds signed values.
"""

import numpy as np

from results.records.building import Floats

OTHER_DIRECTION = 0.3
INDEPENDENT_PERIODS = 0.9  # SRSS holds while each period is at most this much of the one before


def srss(responses: Floats) -> Floats:
    """The square root of the sum of the squares (4.16)."""
    return np.sqrt(np.square(responses).sum(axis=0))


def correlation(periods: Floats, damping_percent: float) -> Floats:
    """Der Kiureghian's correlation between each two modes of equal damping."""
    ratio, damping = np.divide.outer(periods, periods), max(damping_percent / 100.0, 1e-6)
    coupling = 4.0 * damping**2 * (1.0 + ratio)
    return 2.0 * coupling * ratio**1.5 / ((1.0 - ratio**2) ** 2 + coupling * ratio * (1.0 + ratio))


def cqc(responses: Floats, periods: Floats, damping_percent: float) -> Floats:
    """The complete quadratic combination, which also holds for close periods."""
    mixed = np.tensordot(correlation(periods, damping_percent), responses, axes=1)
    return np.sqrt(np.maximum((responses * mixed).sum(axis=0), 0.0))


def are_independent(periods: Floats) -> bool:
    """Whether SRSS may combine modes with these periods (4.15)."""
    rising = np.sort(periods)
    return bool((rising[:-1] <= INDEPENDENT_PERIODS * rising[1:]).all())


def direction_weights(directions: int) -> Floats:
    """A row for each combination: one direction in full, with 30 % of the other (4.18, 4.19)."""
    return np.where(np.eye(directions, dtype=bool), 1.0, OTHER_DIRECTION)
