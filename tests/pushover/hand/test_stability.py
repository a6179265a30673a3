"""Expected values: the published grid study, hand calculations, and a storey-by-storey eigenvalue model."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh
from scipy.optimize import brentq

from cases.errors import InputError
from cases.schema.hand.stability import StabilityCase
from cases.schema.validation import validated
from pushover.hand.stability import stability
from results.notes import sentence

PLAN = [[0, 0], [30, 0], [30, 18], [0, 18]]
SYMMETRIC = [((9, 6), (9, 12)), ((21, 6), (21, 12)), ((12, 3), (18, 3)), ((12, 15), (18, 15))]
UNSYMMETRIC = [((0, 5), (0, 13)), ((6, 0), (12, 0)), ((26, 18), (30, 14)), ((10, 12), (10, 16))]


def run(walls=(), **keys):
    values = {"storeys": 6, "storey_height_m": 3, "load_kn_m2": 20, "e_mpa": 10000} | keys
    if walls:
        values["walls"] = [{"from_m": list(a), "to_m": list(b), "thickness_m": 0.2} for a, b in walls]
        values.setdefault("outline_m", PLAN)
    return stability(validated(StabilityCase, {k: v for k, v in values.items() if v is not None}))


def grid(bays=15, offset=4.5, **keys):
    table = {"bays": [bays, bays], "bay_m": 6, "wall_offsets": [offset, offset], "wall_thickness_m": 0.2}
    return run(grid=table, **keys)


def storey_model(walls, storeys, h=3.0):
    """The buckling load of beam elements under rigid floors, with the load on 60 x 36 leaning columns.

    It shares no formula with the product: each floor has two sways and a twist about the plan's corner,
    and each wall a rotation at each floor. The walls carry no load themselves.
    """
    size = storeys * (3 + len(walls))
    elastic, geometric = np.zeros((2, size, size))
    unit = np.eye(size)

    def moved(level, point, along):
        if level == 0:
            return np.zeros(size)
        u, v, twist = unit[3 * level - 3 : 3 * level]
        return along[0] * (u - twist * point[1]) + along[1] * (v + twist * point[0])

    beam = np.array(
        [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h * h, -6 * h, 2 * h * h],
         [-12, -6 * h, 12, -6 * h], [6 * h, 2 * h * h, -6 * h, 4 * h * h]]
    ) / h**3  # fmt: skip
    columns = [(x, y) for x in np.arange(0.25, 30, 0.5) for y in np.arange(0.25, 18, 0.5)]
    for top in range(1, storeys + 1):
        for index, (start, end) in enumerate(walls):
            length = math.dist(start, end)
            along, rows = np.subtract(end, start) / length, []
            for level in (top - 1, top):
                rows += [moved(level, start, along), unit[(3 + index) * storeys + level - 1] * (level > 0)]
            elastic += 1e7 * 0.2 * length**3 / 12 * np.transpose(rows) @ beam @ np.array(rows)
        for along in np.eye(2):
            drifts = np.array([moved(top, at, along) - moved(top - 1, at, along) for at in columns])
            geometric += (storeys + 1 - top) / storeys / len(columns) / h * drifts.T @ drifts
    return 1 / eigh(geometric, elastic, eigvals_only=True)[-1]


@pytest.mark.parametrize("walls", [SYMMETRIC, UNSYMMETRIC], ids=["symmetric", "unsymmetric"])
@pytest.mark.parametrize("storeys", [3, 6, 12])
def test_against_a_storey_model(walls, storeys):
    assert run(walls, storeys=storeys).critical_kn == approx(storey_model(walls, storeys), rel=0.05)


def test_one_storey_is_eulers_cantilever():
    assert run(SYMMETRIC, storeys=1).sway_kn == approx(math.pi**2 / 4 * 2 * 3.6e7 / 9)


def test_two_storeys_are_a_cantilever_with_two_equal_loads():
    # With P on each floor and k^2 = P/EI, it buckles at tan(k h) tan(sqrt 2 k h) = sqrt 2.
    kh = brentq(lambda x: math.tan(x) * math.tan(math.sqrt(2) * x) - math.sqrt(2), 0.1, 1.1)
    assert run(SYMMETRIC, storeys=2).sway_kn == approx(2 * kh**2 / 9 * 2 * 3.6e7, rel=2e-3)


def test_symmetric_layout_by_hand():
    result = run(SYMMETRIC)
    factor = 7.837 * 6 / 7.588 / 18**2
    assert result.general.shear_centre_m == approx((15, 9))
    assert result.sway_kn == approx(factor * 2 * 3.6e7)
    assert result.torsion_kn == approx(factor * 4 * 3.6e7 * 36 / 102)
    assert (result.governs, result.load_kn) == ("torsion", approx(64800))


def test_turning_and_moving_the_building_changes_no_load():
    def placed(point):
        return [1e5 + 0.8 * point[0] - 0.6 * point[1], 2e5 + 0.6 * point[0] + 0.8 * point[1]]

    here = run(UNSYMMETRIC).general
    there = run(
        [tuple(map(placed, wall)) for wall in UNSYMMETRIC], outline_m=[*map(placed, PLAN)][::-1]
    ).general
    assert there.shear_centre_m == approx(placed(here.shear_centre_m), abs=1e-6)
    assert (there.sway_kn, there.torsion_kn, there.coupled_kn) == approx(
        (here.sway_kn, here.torsion_kn, here.coupled_kn)
    )
    assert here.coupled_kn < min(here.sway_kn, here.torsion_kn)


def test_core_under_a_top_load():
    core = {"at_m": [15, 9], "inertia_m4": [4, 6], "angle_deg": 30, "warping_m6": 9, "torsion_m4": 2}
    result = run(cores=[core], outline_m=PLAN, load_on="top", g_mpa=4000)
    assert result.torsion_kn == approx((math.pi**2 * 9e7 / (4 * 18**2) + 8e6) / 102)
    assert (result.sway_kn, result.general.sway_direction_deg) == approx((math.pi**2 * 4e7 / (4 * 18**2), 30))
    assert result.load_kn == approx(10800)


def test_four_walls_and_four_columns():
    four = {"wall_inertia_m4": 0.45, "wall_distance_m": 3, "column_distance_m": 6}
    result = run(four_walls=four, storeys=1, load_kn_m2=None, floor_load_kn=1e4)
    assert (result.sway_kn, result.torsion_kn) == approx((6.0e6, 3.0e6))
    assert result.critical_kn == approx(math.pi**2 / 4 * 4.5e6 * 36 / 9 / 22.5)


def test_the_64_cells():
    assert (
        " ".join(grid().mode_map) == "TTTTTTTS TTTTTTSS TTTTTTSS TTTTTTSS TTTTTSSS TTTTSSSS TSSSSSSS SSSSSSSS"
    )


@pytest.mark.parametrize(
    ("bays", "sway", "torsion", "together"),
    [
        (15, [7] * 8, [2, 3, 5, 6, 7, 8, 9, 10], [4.5]),
        (11, [9] * 6, [3, 5, 7, 9, 11, 13], [3.5]),
        (9, [10, 11, 11, 11, 11], [3, 7, 9, 12, 14], []),
    ],
)
def test_storey_counts(bays, sway, torsion, together):
    limits = grid(bays, 1.5).storey_limits
    assert [limit.sway for limit in limits] == sway
    assert [limit.torsion for limit in limits] == torsion
    assert [limit.offset for limit in limits if limit.sway == limit.torsion] == together


def test_a_grids_safety_factor_is_the_least_of_any_method():
    result = grid()
    assert result.sway_kn == approx(16 * 3.6e7 * 6 / (6 + 5 / 3) * 256 / (324 * 248))
    assert result.safety_factor == approx(result.torsion_kn / 972000)
    assert grid(offset=7.5).safety_factor == approx(7.837 * 6 / 7.588 * 7.2e7 / 324 / 972000)


def test_warnings():
    assert run(SYMMETRIC, storeys=12, load_kn_m2=2).warnings == []
    assert "slender" in sentence(run(SYMMETRIC, storeys=2).warnings[0])
    assert "buckles" in sentence(grid(storeys=9).warnings[0])
    assert "wall 5" in sentence(run([*SYMMETRIC, ((40, 0), (44, 0))]).warnings[-1])
    star = run([((0, 9), (5, 9)), ((15, 0), (15, 5)), ((16, 10), (20, 14))])
    assert star.safety_factor == 0 and "meet in one point" in sentence(star.warnings[0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: run(SYMMETRIC[:2]), "parallel"),
        (lambda: run(SYMMETRIC, outline_m=[[0, 0], [9, 9], [9, 0], [0, 9]]), "outline_m"),
        (lambda: run(SYMMETRIC, outline_m=[[0, 0], [9, 9]]), "outline_m"),
        (lambda: run(SYMMETRIC, e_mpa=1e10), "if it is in Pa"),
        (lambda: grid(14), "odd"),
        (lambda: grid(9, 5.5), "4.5 bays"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
