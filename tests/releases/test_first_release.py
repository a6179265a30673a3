"""What version 0.1.0 offered still works, and the files that it wrote open whole.

Expected values are a snapshot of that version's own output: snapshot.py says how it and the files were made.
Numbers are compared only where they are read from those files, since a new analysis may rightly differ.
"""

import json
import shutil
from pathlib import Path

import h5py
import pytest

import pushover
from results.store.files import FORMAT
from results.tables.columns import RESERVED_COLUMNS
from results.tables.rows import without_axes
from results.views.figures import SAMPLE_AND_COST_KINDS
from tests.releases import snapshot

RELEASE = Path(__file__).with_name("0.1.0")
THEN = json.loads((RELEASE / "snapshot.json").read_text(encoding="utf-8"))
# That version's advice on q left the overstrength out. It is worked out anew, from the stored analyses.
CORRECTED = {
    ("q_factors", name)
    for name in ("code_q_supported", "q_recommended", "governing_variant", "governing_analysis")
}
each_study = pytest.mark.parametrize("study", snapshot.STUDIES)


def test_every_public_name_takes_the_arguments_that_it_took():
    now = snapshot.library(pushover.open_results(RELEASE / "varied"))
    for name, parameters in THEN["library"].items():
        by_position = [one for one in parameters if "positional" in one]
        assert now[name][: len(by_position)] == by_position, name
        assert set(parameters) <= set(now[name]), name
        assert all("by default" in one for one in set(now[name]) - set(parameters)), name


@pytest.mark.parametrize("command", THEN["commands"])
def test_every_command_has_its_arguments_flags_and_choices(command):
    assert set(THEN["commands"][command]) - set(snapshot.commands()[command]) == set()


def test_no_further_name_is_reserved_from_the_axes():
    """If this fails for a new column, describe that with `later=True`."""
    assert sorted(RESERVED_COLUMNS) == THEN["reserved"]


@each_study
def test_every_column_and_record_field_reads_as_it_did(study):
    now, then = snapshot.content(RELEASE / study), dict(THEN["files"][study])
    assert now["heading"] == then.pop("heading")
    for part, values in then.items():
        if part != "record":
            assert [column for column in now[part] if column in values] == list(values), part
        for name, value in values.items():
            if (part, name) in CORRECTED:
                continue
            expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-9)
            assert now[part][name] == expected, (part, name)


@each_study
def test_the_advice_on_q_is_given_for_every_group(study):
    results = pushover.open_results(RELEASE / study)
    table = without_axes(results.q_factors())
    assert table["q_recommended"].between(1.0, table["q_supplied"].clip(lower=table["code_q"])).all()
    assert table["code_q_supported"].notna().all()
    assert set(table["governing_variant"]) <= set(results.summary["variant"])


@each_study
def test_every_variant_and_table_opens(cli, study):
    results = pushover.open_results(RELEASE / study)
    for row in results.summary.itertuples():
        pushovers = results.variant(row.variant).pushovers
        assert min(one.assessment.checks["ultimate"].safety_factor for one in pushovers) == row.alpha_u
        assert min(one.assessment.checks["damage"].safety_factor for one in pushovers) == row.alpha_e
    for kind in ("summary", "analyses", "q-factors", "mechanisms", *snapshot.OWN_TABLES.get(study, ())):
        assert cli("table", RELEASE / study, "--kind", kind).exit_code == 0
        header = cli("table", RELEASE / study, "--kind", kind, "--format", "csv").stdout.splitlines()[0]
        assert set(THEN["files"][study][kind.replace("-", "_")]) <= set(header.split(","))


@pytest.mark.parametrize("kind", THEN["figures"])
def test_every_kind_of_figure_is_drawn(kind):
    study = "strengthened" if kind == "cost" else "sampled" if kind in SAMPLE_AND_COST_KINDS else "varied"
    figure = pushover.plot(pushover.open_results(RELEASE / study), kind)
    assert any(axes.has_data() for axes in figure.axes)


@pytest.mark.parametrize(
    ("study", "text"),
    [
        ("varied", "Floor &#34;roof&#34; bends sideways along X about 12.6 to 23.3 times"),
        ("sampled", "10 Latin hypercube samples of 3 inputs, seed 1"),
        ("strengthened", "the cheapest that passes is tie rods, for 2,000 EUR"),
    ],
)
def test_the_report_says_what_the_release_printed(study, text, tmp_path):
    pushover.write_report(pushover.open_results(RELEASE / study), tmp_path / "report.html")
    assert text in (tmp_path / "report.html").read_text(encoding="utf-8")


def keys(value, path):
    """The path of each key in a JSON value. The items of a list share one."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, f"{path}[]")


def found_by_h5py(path):
    """Every attribute, dataset and JSON key, for a reader who has only h5py."""
    with h5py.File(path) as file:
        found = {*file.attrs, *keys(json.loads(file["study"][0]), "study")}
        for name, table in file["tables"].items():
            datasets = json.loads(table.attrs["columns"])
            found |= {(name, column, table[at].dtype.kind) for column, at in datasets.items()}
            found |= {f"{name}/{at}" for at in table if not at.isdigit()}
        for group in file["variants"].values():
            found |= set(group)
            for name in ("record", "rows"):
                found |= set(keys(json.loads(group[name][0]), name))
    return found


@pytest.fixture(scope="module", params=snapshot.STUDIES)
def run_again(request, tmp_path_factory):
    """The stored results, and those of the same input file run into a copy of their folder."""
    study, copy = request.param, tmp_path_factory.mktemp("release") / "copy"
    shutil.copytree(RELEASE, copy)
    again = pushover.run(copy / f"{study}.toml", copy / study, tables_only=True, jobs=1)
    return pushover.open_results(RELEASE / study), again


def test_a_study_runs_into_its_folder_of_format_1(run_again):
    stored, again = run_again
    assert (again.axes, list(again.failed)) == (stored.axes, list(stored.failed))
    names = ["variant", *stored.axes]
    assert again.summary[names].equals(stored.summary[names])
    with h5py.File(stored.path) as old, h5py.File(again.path) as new:
        assert (old.attrs["format"], new.attrs["format"]) == (1, FORMAT)
        assert {json.loads(group["record"][0])["format"] for group in new["variants"].values()} == {FORMAT}


def test_h5py_finds_every_key_that_it_found_in_format_1(run_again):
    stored, again = run_again
    then = found_by_h5py(stored.path)
    assert "record.pushovers[].assessment.dmax_uls" in then
    assert then - found_by_h5py(again.path) == set()
