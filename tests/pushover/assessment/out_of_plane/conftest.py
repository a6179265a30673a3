import pytest

from cases.reading import building_from
from pushover.analysis import prepare
from pushover.analysis.out_of_plane import mechanisms_of


@pytest.fixture
def factors():
    """Call `factors(values)` for each mechanism's measures, by storey, kind and place either side of Y."""

    def found(values):
        return {
            (one.storey, one.kind, round(abs(one.middle[0]), 4), round(one.middle[1], 4), name): getattr(
                one.check, name
            )
            for one in mechanisms_of(prepare(building_from(values)))
            for name in ("a0", "d0", "safety_factor", "nonlinear_factor")
        }

    return found
