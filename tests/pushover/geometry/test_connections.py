"""Walls that do not meet: whole parts that nothing joins, and loose ends."""

import pytest

from cases.reading import building_from
from pushover.geometry.joining import lay_out
from results.notes import note


def plan(walls, floors=()):
    """Each wall is its two ends, and perhaps its storeys. Each floor is a roof, by its extent in X."""
    return lay_out(
        building_from(
            {
                "site": {"ag_ms2": 1.4, "ground": "C"},
                "masonry": {"brick": {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500, "weight_kn_m3": 18}},
                "wall_types": {"plain": {"masonry": "brick", "thickness_m": 0.3}},
                "floor_types": {"slab": {"kind": "rigid", "load_kn_m2": 5.0}},
                "storeys": [{"name": name, "height_m": 3.0} for name in ("ground", "first")],
                "walls": [
                    {"name": f"w{number}", "type": "plain", "from_m": a, "to_m": b, "storeys": own or None}
                    for number, (a, b, *own) in enumerate(walls, 1)
                ],
                "floors": [
                    {
                        "name": f"from {a}",
                        "type": "slab",
                        "outline_m": [(a, 0), (b, 0), (b, 4), (a, 4)],
                        "storeys": ["first"],
                    }
                    for a, b in floors
                ],
            }
        )
    )


def room(x):
    corners = [(x, 0), (x + 6, 0), (x + 6, 4), (x, 4)]
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def test_two_houses_are_named_as_unconnected():
    warnings = plan(room(0) + room(10), [(0, 6), (10, 16)]).warnings
    assert warnings == [note("parts-unconnected", count=2, walls=['"w1"', '"w5"'])]


@pytest.mark.parametrize(
    ("walls", "floors"),
    [
        (room(0) + room(10), [(6.2, 9.8)]),
        (room(0) + room(10), [(0, 8), (8, 16)]),
        ([*room(0), *room(10), ((6, 2), (10, 2), "ground")], []),
        ([((0, 0), (3, 0)), ((5, 0), (9, 0))], []),
    ],
    ids=["a floor between their faces", "two floors that meet", "a low wall", "walls on one line"],
)
def test_what_is_one_structure(walls, floors):
    assert plan(walls, floors).warnings == []


@pytest.mark.parametrize(("end", "noted"), [(3.6, True), (3.9, False), (3.0, False), (4.3, False)])
def test_a_loose_end_near_a_wall_gets_one_note(end, noted):
    notes = [each for each in plan([*room(0), ((3, 0), (3, end))]).notes if each.code == "wall-end-loose"]
    assert notes == [note("wall-end-loose", wall="w5", other="w3", gap_mm=pytest.approx(400))] * noted
