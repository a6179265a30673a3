"""Another control point, read from the snapshots, against a push that really has that control point."""

import pytest
from pytest import approx

from pushover.analysis import analyse
from results.notes import note

WALLS = [(4, 100), (2, 100)]
SOFT_FLOOR = {"kind": "membrane", "shear_stiffness_kn_m": 50}


def warnings_of(result):
    return [warning.values for warning in result.coded_warnings if warning.code == "control-point-decides"]


@pytest.mark.parametrize(("pattern", "wall", "top"), [("mass", "w1", [1, 4]), ("mode", "w0", [2, 0])])
def test_a_soft_floor_lets_the_control_point_decide(parallel_walls, pattern, wall, top):
    """One wall fails while the other lags far behind. In the mode, gamma changes with the point too."""

    def analysed(ag, control="mean"):
        options = {"control": control, "patterns": [pattern], "directions": ["-X"]}
        tables = {"site": {"ag_ms2": ag, "ground": "C"}, "assessment": {"rules": "ec8"}}
        result = analyse(parallel_walls(WALLS, SOFT_FLOOR, analysis=options, **tables))
        return min(one.assessment.alpha_u for one in result.pushovers), result

    (at_mean, calm), (at_wall, _) = analysed(1.0), analysed(1.0, top)
    assert {one.governing_wall for one in calm.pushovers} == {wall}
    assert min(at_mean, at_wall) > 1 and not warnings_of(calm)

    between = (at_mean + at_wall) / 2
    (warning,) = warnings_of(analysed(between)[1])
    assert warning["place"] == note("top-of-governing-wall")
    assert (warning["alpha_u"], warning["other_alpha_u"]) == approx(
        (at_mean / between, at_wall / between), rel=0.01
    )
    (warning,) = warnings_of(analysed(between, top)[1])
    assert warning["place"] == note("mean-of-top-floor")
    assert warning["other_alpha_u"] == approx(at_mean / between, rel=0.01)


def test_a_light_turret_is_set_against_the_storey_below(parallel_walls):
    """With almost no mass above it, the lower storey is the single wall: alpha_u is 1.8147 at 1.4 m/s2."""
    tables = {
        "site": {"ag_ms2": 1.4 * 1.8147 / 0.9, "ground": "C"},
        "assessment": {"rules": "ntc2018", "confidence_factor": 1.0, "shape": "pattern"},
        "storeys": [{"name": "ground", "height_m": 3.0}, {"name": "turret", "height_m": 2.0}],
        "floor_types": {"slab": {"kind": "rigid", "load_kn_m2": 50}},
        "floors": [
            {"name": "slab", "type": "slab", "storeys": ["ground"], "span": "y"}
            | {"outline_m": [[0, -1], [2, -1], [2, 1], [0, 1]]}
        ],
    }
    building = parallel_walls([(2, 0.05)], **tables)
    (warning,) = warnings_of(analyse(building))
    assert warning["place"] == note("below-small-storey", storey="ground")
    assert warning["alpha_u"] > 1 and warning["other_alpha_u"] == approx(0.9, rel=0.01)
