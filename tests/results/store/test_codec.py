import json
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from results.records.building import Floats
from results.store.codec import decode, encode


class Corner(NamedTuple):
    x: float
    y: float


@dataclass(frozen=True)
class Part:
    values: Floats | None
    corners: tuple[Corner, ...] = ()


@dataclass(frozen=True)
class Whole:
    parts: tuple[Part, ...]
    named: dict[str, Floats]
    added_later: float = 7.0


def test_a_record_comes_back_with_its_types():
    parts = (
        Part(np.ones(2), (Corner(1.0, 2.0),)),
        Part(None),
        Part(np.zeros(3)),
        Part(np.eye(2, dtype="f4")),
    )
    whole = Whole(parts, {"../a/b": np.empty(0)})
    values, arrays = encode(whole)
    assert repr(decode(Whole, json.loads(json.dumps(values)), arrays)) == repr(whole)
    assert {name: array.shape for name, array in arrays.items()} == {
        "parts.values": (5,),
        "parts.values_": (2, 2),
        "named": (0,),
    }


def test_a_missing_field_takes_its_default_and_an_unknown_one_is_passed_over():
    assert decode(Whole, {"parts": [], "named": {}, "of_the_future": 1}, {}) == Whole((), {}, 7.0)
