import json
import os
import subprocess
import sys
from dataclasses import asdict, replace

import h5py
import numpy as np
import pytest

from cases.reading import read_building
from materials.damage import DAMAGE_STATES
from pushover.analysis import analyse
from results.errors import ResultsError
from results.library import open_results
from results.notes import note
from results.store import warnings_of, write_results, writing

NAMES = ["</script><b>x", "=1+1", "../x", "a/b", "$x_$", "Északi főfal", "."]


@pytest.fixture(scope="module")
def house():
    return analyse(read_building("cube-house"))


@pytest.fixture(scope="module")
def wall():
    return analyse(read_building("single-wall"))


@pytest.fixture
def path(tmp_path, house):
    write_results(tmp_path / "results.h5", "Study", {}, [("house", {}, house)])
    return tmp_path / "results.h5"


def test_everything_comes_back_unchanged(path, house):
    np.testing.assert_equal(asdict(open_results(path.parent).variant()), asdict(house))


def test_plain_h5py_reads_a_curve_and_a_column(path, house):
    with h5py.File(path) as file:
        assert file.attrs["format"] == 2
        group = file["variants/0"]
        where = json.loads(group["record"][0])["pushovers"][5]["curve"]["shear"]
        shear = group[where["dataset"]][slice(*where["rows"])]
        alpha_u = file["tables/analyses/alpha_u"][5]
    np.testing.assert_array_equal(shear, house.pushovers[5].curve.shear)
    assert alpha_u == house.pushovers[5].assessment.alpha_u


def test_curves_elements_and_damage_as_tables(path, house):
    results, last = open_results(path), house.pushovers[-1]
    assert len(results.curves()) == sum(len(one.curve.shear) for one in house.pushovers)
    assert results.curves().iloc[-1]["displacement_mm"] == 1000 * last.curve.displacement[-1]
    assert list(results.elements()["element"]) == [element.name for element in house.layout.elements]
    event = results.damage().iloc[-1]
    assert event["element"] == house.layout.elements[last.damage.element[-1]].name
    assert event["state"] == DAMAGE_STATES[last.damage.state[-1]]
    assert event["shear_kn"] == last.curve.shear[last.damage.point[-1]]


def test_users_text_is_data_and_never_an_hdf5_name(tmp_path, wall, monkeypatch):
    monkeypatch.setattr(writing, "_ROWS_AT_ONCE", 5)
    variants = [(name, {"a/b": name, "plain": "x"}, wall) for name in NAMES]
    write_results(tmp_path / "r.h5", NAMES[0], {"a/b": NAMES, "plain": ["x"]}, variants)
    results = open_results(tmp_path / "r.h5")
    assert list(results.summary["variant"]) == list(results.summary["a/b"]) == NAMES
    assert list(results.analyses["a/b"]) == [name for name in NAMES for _ in wall.pushovers]
    names = []
    with h5py.File(tmp_path / "r.h5") as file:
        file.visit(names.append)
    assert not [name for name in names if any(text in name for text in ["plain", *NAMES[:-1]])]


def test_warnings_come_back_with_their_codes_and_values(tmp_path, wall):
    warnings = [note("brittle-curve"), note("q-star-over-limit", q_star=3.25, limit=np.int64(3))]
    variants = [(name, {}, replace(wall, coded_warnings=own)) for name, own in [("a", ()), ("b", warnings)]]
    write_results(tmp_path / "r.h5", "Study", {}, variants)
    assert warnings_of(open_results(tmp_path / "r.h5")) == {"b": warnings}


def test_asking_for_a_variant_that_is_not_there(tmp_path, wall):
    write_results(tmp_path / "r.h5", "Study", {}, [("good", {}, wall), ("bad", {}, "it is crushed")])
    results = open_results(tmp_path / "r.h5")
    for name, message in [
        ("bad", "it is crushed"),
        ("god", 'choose from "good"'),
        (None, "name one of the 2"),
    ]:
        with pytest.raises(ResultsError, match=message):
            results.variant(name)


def test_a_file_replaced_since_it_was_opened_is_not_misread(path, wall):
    results = open_results(path)
    write_results(path, "Study", {}, [("wall", {}, wall)])
    with pytest.raises(ResultsError, match="a later run has replaced the file"):
        results.variant("house")


def make_newer(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format"] = 3


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (os.unlink, "no such file"),
        (lambda path: os.truncate(path, path.stat().st_size // 2), "truncated"),
        (lambda path: path.write_text("variant,alpha_u\n"), "not in the HDF5 format"),
        (lambda path: h5py.File(path, "w").close(), "another program"),
        (make_newer, "newer format 3"),
    ],
)
def test_an_unfit_file_gets_a_plain_message(path, spoil, message):
    spoil(path)
    with pytest.raises(ResultsError, match=rf"results\.h5: .*{message}"):
        open_results(path)


def test_a_file_that_another_program_is_writing(path):
    holding = "import h5py, sys; file = h5py.File(sys.argv[1], 'r+'); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", holding, path], **pipes) as other:
        other.stdout.readline()
        with pytest.raises(ResultsError, match="another program has the file open"):
            open_results(path)
