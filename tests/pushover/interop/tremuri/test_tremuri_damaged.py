"""A damaged Tremuri file gives a result or a named error."""

import re

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from cases.errors import InputError
from cases.study.variants import read_study
from pushover.analysis import analyse

WORDS = [
    "",
    "0",
    "1",
    "2",
    "5",
    "22",
    "-1",
    "0.01",
    "3.5",
    "90",
    "1e-9",
    "1e7",
    "1e13",
    "1e20",
    "1e999",
    "nan",
]
WORDS += ["l", "v", "N", "R", "P1", "|", "!", "/", "°", "45°", "1,5", "/fine", "/masse", "\n", "\0", "<b>"]
PLACE = st.integers(0, 10**6)
DAMAGE = st.one_of(
    st.tuples(st.just("word"), PLACE, st.sampled_from(WORDS)),
    st.tuples(st.sampled_from(["lose line", "repeat line"]), PLACE, st.just("")),
    st.tuples(st.just("letter"), PLACE, st.text(max_size=2)),
)


def damaged(text, changes):
    for kind, place, new in changes:
        parts = {"word": re.findall(r"\S+|\s+", text), "letter": list(text)}.get(kind, text.splitlines(True))
        places = [index for index, part in enumerate(parts) if part.strip()]
        index = places[place % len(places)]
        parts[index] = 2 * parts[index] if kind == "repeat line" else new
        text = "".join(parts)
    return text


def result_or_error(content, site):
    path = site.with_name("damaged.txt")
    path.write_bytes(content)
    try:
        model = read_study(path, site).variant(0).model()
    except InputError as error:
        assert error.file == str(path) and error.cause
        return
    try:
        result = analyse(model, snapshots="governing")
    except InputError as error:
        assert error.cause
        return
    assert np.isfinite(result.modes.period).all()
    for pushover in result.pushovers:
        assert pushover.assessment is None or np.isfinite(pushover.assessment.alpha_u)


@settings(max_examples=150)
@given(changes=st.lists(DAMAGE, min_size=1, max_size=3))
def test_damaged_text(cottage, site, changes):
    result_or_error(damaged(cottage, changes).encode(), site)


@settings(max_examples=60)
@given(start=st.integers(0, 1300), lost=st.integers(0, 200), noise=st.binary(max_size=8))
def test_damaged_bytes(cottage, site, start, lost, noise):
    content = cottage.encode("cp1252")
    result_or_error(content[:start] + noise + content[start + lost :], site)
