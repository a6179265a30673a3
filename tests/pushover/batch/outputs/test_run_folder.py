"""What a run does with the files that it finds in its folder.

release-0.1.0/ is a snapshot of what that version wrote beside tests/releases/0.1.0/varied/results.h5: its
tables, one figure, and the first lines of its report. Never make it again.
"""

import os
import shutil
import sys
from pathlib import Path

import h5py
import pytest

import pushover
from pushover.batch.outputs.run_folder import RunFolder
from results.errors import ResultsError

TESTS = Path(__file__).parents[3]
needs_links = pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def run(tmp_path, out, wall_study):
    def run(*thicknesses, name="Walls", **options):
        study = wall_study(tmp_path, thicknesses, name)
        return pushover.run(study, out, jobs=1, **{"tables_only": True} | options)

    return run


@pytest.fixture
def specimens(tmp_path):
    """A study whose table of variants has the name of one of our tables."""

    def write(table):
        (tmp_path / table).write_text("name,masonry.brick.fm_mpa\ncore A,3.1\ncore B,2.7\n")
        (tmp_path / "study.toml").write_text(f'building = "single-wall"\n[vary]\nspecimen = "{table}"\n')
        return tmp_path / "study.toml"

    return write


def test_an_input_with_the_name_of_a_table_that_the_run_lacks_stays(cli, tmp_path, specimens):
    study = specimens("samples.csv")
    before = files(tmp_path)
    for force in ([], ["--force"]):
        assert cli("run", study, "-o", tmp_path, "--jobs", 1, "--tables-only", *force).exit_code == 0
        assert before.items() <= files(tmp_path).items()


def test_an_input_is_not_replaced_even_by_force_where_our_table_once_stood(cli, tmp_path, specimens):
    pushover.run("single-wall", tmp_path, tables_only=True)
    study = specimens("summary.csv")
    before = files(tmp_path)
    done = cli("run", study, "-o", tmp_path, "--force")
    assert (done.exit_code, files(tmp_path)) == (2, before)
    assert "summary.csv: this is an input" in done.stderr


@pytest.mark.parametrize(
    "name",
    [
        "summary.csv",
        "not_analysed.csv",
        "report.html",
        "figures",
        "figures/plan.png",
        ".pushover.json",
        "results.h5.unfinished",
        "results.h5.unfinished/lock",
        "results.h5.unfinished/study.json",
    ],
)
def test_a_users_file_in_the_way_stops_even_a_forced_run_before_it_starts(run, out, name, monkeypatch):
    monkeypatch.setattr("pushover.batch.folder.analyse_missing", None)
    (out / name).parent.mkdir(parents=True)
    (out / name).write_text("mine")
    with pytest.raises(ResultsError) as caught:
        run(0.3, 0.4, tables_only=False, force=True)
    assert str(caught.value).startswith(f"{out / name}: ")
    assert files(out) == {name: b"mine"}


def test_a_users_files_in_the_unfinished_folder_stay(run, out):
    (out / "results.h5.unfinished").mkdir(parents=True)
    for name in ("mine.h5", "writing"):
        (out / "results.h5.unfinished" / name).write_text("mine")
    before = files(out)
    run(0.3)
    assert before.items() <= files(out).items()


@needs_links
@pytest.mark.parametrize("name", ["summary.csv", "results.h5"])
def test_a_link_is_the_users_even_if_it_leads_to_our_file(run, out, tmp_path, name):
    run(0.3)
    (out / name).rename(tmp_path / "archived")
    (out / name).symlink_to(tmp_path / "archived")
    before = files(out)
    with pytest.raises(ResultsError, match=f"{name}: not written by pushover"):
        run(0.4, force=True)
    assert files(out) == before
    assert (out / name).is_symlink()


def test_an_edited_table_is_refused_and_force_sets_it_aside(run, out):
    run(0.3)
    edited = (out / "summary.csv").read_bytes().replace(b"no 0", b"checked")
    (out / "summary.csv").write_bytes(edited)
    with pytest.raises(ResultsError, match=r"summary\.csv: changed since.*--force"):
        run(0.4)
    run(0.4, force=True)
    assert files(out / "replaced") == {"summary.csv": edited}
    assert b"no 0" in (out / "summary.csv").read_bytes()


def test_results_that_the_user_added_to_are_refused_and_force_sets_them_aside(run, out):
    run(0.3)
    with h5py.File(out / "results.h5", "r+") as file:
        file["mine"] = [1, 2]
    edited = (out / "results.h5").read_bytes()
    with pytest.raises(ResultsError, match='"mine" has been added'):
        run(0.4)
    run(0.4, force=True)
    assert files(out / "replaced") == {"results.h5": edited}


def test_a_table_that_is_edited_during_the_analysis_is_kept(run, out, monkeypatch):
    run(0.3)
    check = RunFolder.check
    monkeypatch.setattr(RunFolder, "check", lambda self: (check(self), (out / "summary.csv").write_text("x")))
    with pytest.raises(ResultsError, match=r"summary\.csv: changed since"):
        run(0.4)
    assert (out / "summary.csv").read_text() == "x"


@pytest.mark.parametrize("lost", ["results.h5", ".pushover.json"])
def test_our_tables_are_known_without_the_results_or_without_the_listing(run, out, lost):
    run(0.3, -1.0)
    (out / lost).unlink()
    (out / "summary.csv").write_bytes((out / "summary.csv").read_bytes().replace(b"\n", b"\r\n"))
    run(0.4)
    assert not {"replaced", "not_analysed.csv"} & set(os.listdir(out))


def test_a_table_that_another_program_holds_leaves_the_earlier_run_whole(run, out, monkeypatch):
    run(0.3)
    before, replace = files(out), os.replace

    def held(source, target):
        if out / "summary.csv" in (Path(source), Path(target)):
            raise PermissionError(13, "Permission denied")  # as Windows answers
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", held)
        with pytest.raises(ResultsError, match=r"summary\.csv: cannot be written.*close it.*resumes"):
            run(0.4)
    del before[".pushover.json"]
    assert before.items() <= files(out).items()
    assert run(0.4).variant().inputs["wall_types"]["plain"]["thickness_m"] == 0.4
    assert files(out)["summary.csv"] != before["summary.csv"]


def test_the_lock_is_held_until_the_last_output_is_written(run, monkeypatch):
    def second_run(*arguments):
        run(0.4, force=True)

    monkeypatch.setattr("results.views.figures.write_figures", lambda *arguments: None)
    monkeypatch.setattr("results.views.report.write_report", second_run)
    with pytest.raises(ResultsError, match="another run is writing"):
        run(0.3, tables_only=False)


def test_a_rerun_leaves_sound_results_and_tables_alone(run, out):
    def identities():
        return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in out.iterdir()}

    run(0.3, -1.0)
    before = identities()
    run(0.3, -1.0)
    assert identities() == before


def wipe(path, start, size):
    with path.open("r+b") as file:
        file.seek(start)
        file.write(bytes(size))


def wipe_a_column(path):
    with h5py.File(path) as file:
        chunk = file["tables/analyses/q_star"].id.get_chunk_info(0)
    wipe(path, chunk.byte_offset, chunk.size)


@pytest.mark.parametrize(
    "spoil",
    [
        wipe_a_column,
        lambda path: path.write_bytes(path.read_bytes().replace(b': "alpha_u"', b': "alpha_e"', 1)),
        lambda path: path.write_bytes(path.read_bytes().replace(b"masonry-push", b"lasonry-push", 1)),
        lambda path: os.truncate(path, 5000),
        lambda path: wipe(path, 0, 4096),
    ],
)
def test_a_rerun_mends_its_own_damaged_results(run, out, spoil):
    sound = run(0.3).analyses
    spoil(out / "results.h5")
    with pytest.raises(ResultsError):
        pushover.open_results(out).analyses  # noqa: B018
    assert run(0.3).analyses.equals(sound)


def test_another_study_does_not_take_the_place_of_unreadable_results(run, out):
    run(0.3)
    os.truncate(out / "results.h5", 5000)
    with pytest.raises(ResultsError, match=r"truncated.*--force"):
        run(0.3, name="Other")


@pytest.fixture
def released(tmp_path):
    """A folder that version 0.1.0 wrote, with its inputs beside it."""
    shutil.copytree(Path(__file__).with_name("release-0.1.0"), tmp_path / "varied")
    for name in ("house.toml", "varied.toml", "varied/results.h5"):
        shutil.copy(TESTS / "releases" / "0.1.0" / name, tmp_path / name)
    return tmp_path / "varied"


def test_a_folder_of_the_release_is_analysed_anew_and_nothing_unproven_is_lost(cli, released, tmp_path):
    before = files(released)
    moved = (tmp_path / "varied.toml").rename(tmp_path / "moved.toml")  # so only its inputs identify it
    done = cli("run", moved, "-o", released, "--jobs", 1, "--json")
    assert '"analysed": 2,' in done.stdout
    assert f"Moved into {released / 'replaced'}" in done.stderr
    after, kept = files(released), files(released / "replaced")
    assert all(
        after[name] != before[name] for name in ("results.h5", "report.html", "figures/comparison.png")
    )
    assert {"report.html", "figures/comparison.png"} <= kept.keys()
    assert kept.items() <= before.items()
    assert "analyses.csv" not in kept  # the results beside it proved it ours


@pytest.mark.parametrize("change", ["[analysis]\np_delta = true\n", '[analysis]\npiers = "beam"\n'])
def test_the_releases_results_are_not_taken_for_those_of_another_building(released, tmp_path, change):
    house = tmp_path / "house.toml"
    assert "[analysis]\n" in house.read_text()
    house.write_text(house.read_text().replace("[analysis]\n", change))
    with pytest.raises(ResultsError, match="another study"):
        pushover.run((tmp_path / "varied.toml").rename(tmp_path / "other.toml"), released)


def test_a_table_of_the_release_that_the_user_added_to_is_refused(released, tmp_path):
    with (released / "summary.csv").open("a") as file:
        file.write("checked on site\n")
    with pytest.raises(ResultsError, match=r"summary\.csv: changed since"):
        pushover.run(tmp_path / "varied.toml", released)
