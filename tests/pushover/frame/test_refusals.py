"""Buildings that cannot stand are refused by name, and near misses are mended with a note."""

import pytest
from pytest import approx

from cases.errors import InputError
from results.notes import note


def upper_wall(box, start, end):
    box["storeys"].append({"name": "upper", "height_m": 3.0})
    box["walls"].append({"name": "new", "type": "plain", "from_m": start, "to_m": end, "storeys": ["upper"]})


def more_floor(box, outline):
    box["floors"].append({"name": "new", "type": "slab", "outline_m": outline})


def keep_walls(box, *names):
    box["walls"] = [wall for wall in box["walls"] if wall["name"] in names]


FAULTS = {
    'wall "new", storey "upper": stands on nothing': lambda box: upper_wall(box, [3, 0], [3, 4]),
    'wall "new", storey "upper": stands on nothing:': lambda box: upper_wall(box, [6, 0], [8, 0]),
    'floor "new", storey "ground": rests on no wall': lambda box: more_floor(box, [[9, 0], [12, 0], [12, 3]]),
    'overlaps floor "roof" by 2 m2': lambda box: more_floor(box, [[0, 0], [2, 0], [2, 2]]),
    'overlaps wall "south" by 2 m': lambda box: box["walls"].append(
        {"name": "new", "type": "plain", "from_m": [4, 0], "to_m": [8, 0]}
    ),
    'wall "south": is crushed by its own load': lambda box: box["walls"][0].update(top_load_kn_m=1500),
    "no wall resists a push along Y": lambda box: keep_walls(box, "south", "north"),
    "nothing keeps it from turning": lambda box: keep_walls(box, "south", "east"),
    "has no mass": lambda box: box.update(floors=[]),
    "lies on no floor or wall": lambda box: box.update(analysis={"control": [20, 20]}),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_named(box, prepared, message):
    FAULTS[message](box)
    with pytest.raises(InputError, match=message):
        prepared(box)


@pytest.mark.parametrize("miss", [0.004, -0.004, 0.15])
def test_an_end_that_misses_is_joined(box, prepared, miss):
    clean = prepared(box)
    box["walls"][0]["to_m"] = [6 - miss, 0]
    mended = prepared(box)
    assert mended.modes.period == approx(clean.modes.period)
    assert (
        note("wall-joined-to-axis", wall="south", other="east", gap_mm=approx(1000 * abs(miss)))
        in mended.notes
    )


def test_a_frame_past_the_limit_is_refused_before_it_is_built(box, prepared, monkeypatch):
    monkeypatch.setattr("pushover.frame.build.lay_out", None)
    box["storeys"] = [{"name": str(n), "height_m": 3.0} for n in range(10)]
    box["walls"] = [
        {"name": str(n), "type": "plain", "from_m": [0, n / 10], "to_m": [6, n / 10]} for n in range(2001)
    ]
    with pytest.raises(InputError, match="the limit is 20,000"):
        prepared(box)


def test_walls_inside_each_other_are_refused(box, prepared):
    box["walls"].append({"name": "twin", "type": "plain", "from_m": [0, 0.2], "to_m": [6, 0.2]})
    with pytest.raises(InputError, match='"twin", storey "ground": runs inside wall "south"'):
        prepared(box)


def test_an_upper_wall_a_little_off_the_lower_stands_on_it(box, prepared):
    box["walls"][0]["storeys"] = ["ground"]
    upper_wall(box, [0, 0.03], [6, 0.03])
    (moved,) = (note for note in prepared(box).notes if note.code == "wall-moved-onto-line")
    assert moved.values["offset_mm"] == approx(30)
