"""What a run reuses, refuses and survives."""

import errno
import os
import shutil
from pathlib import Path

import h5py
import pytest

import pushover.analysis
from cases.errors import InputError
from cases.study.variants import read_study
from pushover.batch import keys, running
from pushover.batch.errors import AnalysisError
from results.errors import ResultsError
from results.library import open_results
from results.store.resuming import ResumableWriter


@pytest.fixture
def path(tmp_path):
    return tmp_path / "out" / "results.h5"


@pytest.fixture
def run(tmp_path, path, wall_study):
    """Run the wall at these thicknesses, and give how many variants were analysed and how many reused."""

    def run(thicknesses, force=False, **naming):
        study = read_study(wall_study(tmp_path, thicknesses, **naming))
        tally = running.run_study(study, path, jobs=1, force=force)
        return tally.analysed, tally.reused

    return run


@pytest.fixture
def stop_after_two(monkeypatch):
    """Raise this error once, where a third variant would be stored."""

    def arrange(error):
        write, calls = Path.write_bytes, iter(range(99))

        def failing(self, data):
            if next(calls) == 2:
                write(self, data[:100])
                raise error
            return write(self, data)

        monkeypatch.setattr(Path, "write_bytes", failing)

    return arrange


def test_only_changed_variants_are_analysed_again(run, path, tmp_path, wall_study, contents):
    assert run([0.3, 0.4, 0.5]) == (3, 0)
    assert run([0.3, 0.4, 0.5]) == (0, 3)
    assert run([0.3, 0.45]) == (1, 1)
    running.run_study(read_study(wall_study(tmp_path, [0.3, 0.45])), tmp_path / "fresh.h5", jobs=1)
    assert contents(path) == contents(tmp_path / "fresh.h5")
    assert os.listdir(path.parent) == ["results.h5"]


def test_nothing_is_reused_from_another_program(run, monkeypatch):
    run([0.3, 0.4])
    monkeypatch.setattr(keys, "program_digest", lambda: "changed")
    assert run([0.3, 0.4]) == (2, 0)


def test_the_programs_digest_follows_version_and_code(tmp_path, monkeypatch):
    monkeypatch.setattr(keys, "__file__", str(tmp_path / "pushover" / "batch" / "keys.py"))
    (tmp_path / "materials").mkdir()
    digests = set()
    for version, code in [("1", "x = 1"), ("1", "x = 2"), ("2", "x = 2")]:
        monkeypatch.setattr(keys, "__version__", version)
        (tmp_path / "materials" / "steel.py").write_text(code)
        digests.add(keys.program_digest.__wrapped__())
    assert len(digests) == 3


@pytest.mark.parametrize("naming", [{"name": "Other"}, {"file": "other.toml"}])
def test_another_study_is_replaced_only_by_force(run, path, naming):
    run([0.3, 0.4])
    before = path.read_bytes()
    with pytest.raises(ResultsError, match=r'another study, "Walls" from \.\./study\.toml.*--force'):
        run([0.3, 0.5], **naming)
    assert path.read_bytes() == before
    assert os.listdir(path.parent) == ["results.h5"]
    assert run([0.3, 0.5], force=True, **naming) == (2, 0)


def test_a_moved_study_that_keeps_every_variant_needs_no_force(run):
    run([0.3, 0.4])
    assert run([0.3, 0.4, 0.5], file="moved.toml") == (1, 2)


def test_a_foreign_file_is_replaced_only_by_force(run, path):
    path.parent.mkdir()
    path.write_text("my notes")
    with pytest.raises(ResultsError, match=r"not a results file.*--force"):
        run([0.3])
    assert path.read_text() == "my notes"
    assert run([0.3], force=True) == (1, 0)


def test_a_damaged_variant_is_analysed_again(run, path, contents):
    run([0.3, 0.4])
    sound = contents(path)
    with h5py.File(path) as file:
        at = file["variants/1/pushovers.curve.shear"].id.get_chunk_info(0).byte_offset + 12
    data = bytearray(path.read_bytes())
    data[at] ^= 1
    path.write_bytes(data)
    with pytest.raises(ResultsError, match="damaged"):
        open_results(path).variant("no 1")
    assert run([0.3, 0.4]) == (1, 1)
    assert contents(path) == sound


def test_ctrl_c_keeps_the_finished_variants_even_from_another_study(run, path, stop_after_two):
    stop_after_two(KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        run([0.3, 0.4, 0.5, 0.6])
    with pytest.raises(ResultsError, match="same command resumes"):
        open_results(path)
    with pytest.raises(ResultsError, match="another study"):
        run([0.7], name="Other")
    assert run([0.3, 0.4, 0.5, 0.6]) == (2, 2)


def test_a_full_disk_keeps_the_earlier_results_and_the_finished_variants(run, path, stop_after_two):
    run([0.7])
    before = path.read_bytes()
    stop_after_two(OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(ResultsError, match=r"disk is full.*same command resumes"):
        run([0.3, 0.4, 0.5])
    assert path.read_bytes() == before
    assert run([0.3, 0.4, 0.5]) == (1, 2)


def test_a_variant_cut_short_by_a_power_cut_is_analysed_again(run, path, stop_after_two):
    stop_after_two(KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        run([0.3, 0.4, 0.5])
    os.truncate(next(path.parent.glob("*/*.h5")), 3000)
    assert run([0.3, 0.4, 0.5]) == (2, 1)


def test_a_second_writer_is_refused_even_with_force(run, path, tmp_path, python):
    run([0.3])
    with ResumableWriter(path, running.Heading("Walls", {}), force=True, repeats=bool):
        with pytest.raises(ResultsError, match="another run is writing"):
            run([0.3], force=True)
        other = python("-m", "pushover", "run", "study.toml", "--force", cwd=tmp_path)
    assert other.returncode == 2
    assert "another run is writing" in other.stderr
    assert run([0.3]) == (0, 1)


def test_bad_variants_stop_no_other(run, path, monkeypatch, capsys):
    analyse = pushover.analysis.analyse

    def faulty(building, **options):
        thickness = next(iter(building.wall_types.values())).thickness_m
        if thickness == 0.5:
            raise InputError("is crushed", 'wall "w"')
        return analyse(building, **options) if thickness < 0.6 else 1 / 0

    monkeypatch.setattr(pushover.analysis, "analyse", faulty)
    assert run([-1.0, 0.5, 0.6, 0.4]) == (1, 0)
    results = open_results(path)
    assert list(results.summary["variant"]) == ["no 3"]
    assert "thickness_m" in results.failed["no 0"]
    assert all(word in results.failed["no 1"] for word in ("study.toml", "no 1", "is crushed"))
    assert "ZeroDivisionError" in results.failed["no 2"]
    assert capsys.readouterr().err.count("not analysed") == 3

    before = path.read_bytes()
    with pytest.raises(InputError, match="is crushed"):
        run([0.5])
    with pytest.raises(AnalysisError, match="ZeroDivisionError"):
        run([0.6])
    assert path.read_bytes() == before


def test_a_large_study_keeps_only_the_governing_shapes(run, path, monkeypatch):
    monkeypatch.setattr(running, "MOST_VARIANTS_IN_FULL", 1)
    for thicknesses, kept in [([0.3], 4), ([0.3, 0.4], 1)]:
        run(thicknesses)
        assert sum(one.snapshots is not None for one in open_results(path).variant("no 0").pushovers) == kept


def test_a_study_moved_with_its_results_is_the_same_study(run, tmp_path, tmp_path_factory, wall_study):
    run([0.3, 0.4])
    moved = shutil.copytree(tmp_path, tmp_path_factory.mktemp("elsewhere") / "copy")
    tally = running.run_study(read_study(wall_study(moved, [0.3, 0.5])), moved / "out" / "results.h5")
    assert (tally.analysed, tally.reused) == (1, 1)
