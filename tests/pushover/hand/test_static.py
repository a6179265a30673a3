"""The four examples are Dulácska and Kollár's, recalculated by hand. Values hold to their last digit."""

import pytest
from pytest import approx

from cases.errors import InputError
from cases.schema.hand.static import StaticCase
from cases.schema.validation import validated
from pushover.codes import hsm
from pushover.hand.static import equivalent_static
from results.notes import sentence


def run(weights, stiffnesses=None, **keys):
    storeys = [{"height_m": 3.2, "weight_kn": weight} for weight in weights]
    for storey, stiffness in zip(storeys, stiffnesses or (), strict=False):
        storey["stiffness_kn_m"] = stiffness
    values = {"kg": 0.08, "ks": 1.0, "kt": 1.4, "q": 2.0, "storeys": storeys} | keys
    return equivalent_static(validated(StaticCase, {k: v for k, v in values.items() if v is not None}))


def rounded(values, digits):
    return [round(value, digits) for value in values]


def test_steel_hall():
    result = run([63], [90], q=2.5, wind_kn=3.6, roof_load_kn_m2=3.5)
    assert rounded([result.period_s, result.base_shear_kn, result.vertical_kn_m2], 3) == [1.678, 1.682, 0.327]
    assert result.governs == "wind"


def test_concrete_frame():
    result = run([444.8, 382.4], [22834, 11417], wind_kn=100)
    assert rounded(result.single_mass_periods_s, 3) == [0.280, 0.367]
    assert round(result.period_s, 4) == 0.4617
    assert rounded([result.base_shear_kn, *result.storey_forces_kn], 2) == [100.33, 36.89, 63.44]
    assert result.governs == "earthquake"


def test_concrete_frame_from_its_members():
    frame = {"e_mpa": 28800, "column_inertia_m4": 0.675e-3, "beam_inertia_m4": 3.391e-3, "span_m": 8}
    result = run([444.8, 382.4], frame=frame)
    assert [round(1e6 / k / n, 1) for n, k in enumerate(result.stiffnesses_kn_m, 1)] == [
        140.1
    ] * 2  # 1e-9 m/N


def test_shear_walls():
    result = run([6518.4] * 3 + [5659.2], cantilever={"e_mpa": 28800, "inertia_m4": 5.4, "area_m2": 1.8})
    assert [round(k / 1e3) for k in result.stiffnesses_kn_m] == [3805, 1056, 404, 190]
    assert rounded(result.single_mass_periods_s, 4) == [0.0830, 0.1576, 0.2548, 0.3463]
    assert rounded([result.period_s, result.periods_s["exact"]], 4) == [0.4654, 0.4484]
    assert rounded([result.base_shear_kn, *result.storey_forces_kn], 1) == [
        3034.3,
        320.3,
        640.6,
        961.0,
        1112.4,
    ]
    assert any("3.8 % larger" in sentence(note) for note in result.notes)


@pytest.mark.parametrize("keys", [{"beta": 2.5}, {"period": "walls"}, {"period_s": 0.1}, {}])
def test_masonry(keys):
    result = run([202.6, 189.8], q=1.5, **keys)
    assert rounded([result.base_shear_kn, *result.storey_forces_kn], 2) == [73.25, 25.49, 47.76]
    assert round(result.vertical_ratio, 3) == 0.093


def test_periods_of_two_equal_storeys():
    # m = 1 t, k = 100 kN/m: omega^2 = 100/3, 100 x 5/13 and 100 (3 - sqrt 5)/2.
    result = run([9.81, 9.81], [100, 50], period="rayleigh")
    assert result.periods_s == approx({"dunkerley": 1.08828, "rayleigh": 1.01313, "exact": 1.01664}, abs=1e-5)
    assert result.beta == approx(1 / 1.01313, rel=1e-5)


def test_empirical_period_is_the_short_end():
    result = run([100] * 8, period="frames")
    assert result.empirical_periods_s == {"walls": approx((0.16, 0.48)), "frames": approx((0.5, 1.5))}
    assert result.beta == approx(2.0)


def test_least_force():
    assert run([1000], period_s=4.0).base_shear_kn == approx(0.2 * 1000 * 0.112)


def test_factors_by_name():
    blank = dict.fromkeys(("kg", "ks", "kt", "q"))
    result = run([100], **blank, county="Tolna", importance_category=1, soil="dry", material="rolled-steel")
    assert (result.kg, result.ks, result.kt, result.q) == (0.06, 1.4, 1.2, 2.5)
    assert run([100], kg=None, ag_g=0.14).kg == approx(0.098)


@pytest.mark.parametrize(
    ("county", "zone"),
    [("Csongrád-Csanád", 2), ("gyor moson sopron", 3), ("Budapest", 3), ("Komárom-Esztergom vármegye", 4)],
)
def test_counties(county, zone):
    assert hsm.county_zone(county) == zone


@pytest.mark.parametrize(
    ("storeys", "keys", "rule"),
    [
        (6, {}, "at most 5 storeys"),
        (5, {"plan_m": [3, 20]}, "no taller than 5 widths"),
        (1, {"plan_m": [10, 20], "eccentricity_m": [0.9, -2.2]}, "along Y they are 11.0 % apart"),
        (1, {"regular": False}, "regular buildings only"),
        (1, {"plan_shape": "L"}, "needs a joint"),
        (6, {"kg": 0.1}, "at most 4 storeys above"),
    ],
)
def test_scope_warnings_name_the_rule(storeys, keys, rule):
    assert rule in sentence(run([100] * storeys, **keys).warnings[-1])


def test_no_warning_inside_the_scope():
    assert run([100] * 5, plan_m=[10, 10], eccentricity_m=[1, 1], regular=True, kg=0.1).warnings == []


@pytest.mark.parametrize(
    ("stiffnesses", "keys", "message"),
    [
        ([100, 100], {}, "storey 2: stiffness_kn_m is 100, no less"),
        ([100], {}, "storey 2 has no stiffness_kn_m"),
        (None, {"zone": 2}, "kg and zone exclude each other"),
        (None, {"kg": None, "county": "Veszprim"}, 'did you mean "Veszprém"'),
        (None, {"period": "exact"}, "needs stiffness_kn_m"),
        (None, {"kt": None}, "give one of kt, soil"),
    ],
)
def test_bad_input(stiffnesses, keys, message):
    with pytest.raises(InputError, match=message):
        run([100, 100], stiffnesses, **keys)
