"""However the cores are shared and however a run is cut short, the results are the same bit for bit."""

import os
import sys
import textwrap
import threading
from pathlib import Path

import pytest

import pushover.analysis
from cases.study.variants import read_study
from pushover.batch.running import run_study
from results.library import open_results

forks = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and POSIX signals")


@pytest.fixture
def script(tmp_path, python, reference):
    """Run these lines as a script with no `__main__` guard. `STUDY` is the reference study's file."""

    def run(lines):
        (tmp_path / "script.py").write_text(f"STUDY = {str(reference[0])!r}\n{textwrap.dedent(lines)}")
        return python("script.py", cwd=tmp_path)

    return run


def test_spawned_workers_do_not_run_the_script_again(script, tmp_path, reference, contents):
    done = script("""
        import threading
        import pushover
        from pushover.batch.processes import start_method
        threading.Thread(target=threading.Event().wait, daemon=True).start()
        print(start_method())
        pushover.run(STUDY, "out", jobs=2, tables_only=True)
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "spawn\n", "")
    assert contents(tmp_path / "out" / "results.h5") == reference[1]


def test_one_building_spreads_its_pushovers_over_threads(tmp_path, contents, monkeypatch):
    analyse, threads = pushover.analysis.analyse, set()

    def watched(building, *, map_, **options):
        meeting = threading.Barrier(2, timeout=20)
        threads.update(map_(lambda _: (meeting.wait(), threading.get_ident())[1], range(2)))
        return analyse(building, map_=map_, **options)

    study = read_study(read_study("cube-house").base.file)
    run_study(study, tmp_path / "one.h5", jobs=1)
    monkeypatch.setattr(pushover.analysis, "analyse", watched)
    run_study(study, tmp_path / "two.h5", jobs=2)
    assert len(threads) == 2
    assert contents(tmp_path / "two.h5") == contents(tmp_path / "one.h5")


@forks
def test_two_cores_and_twenty_kills_change_nothing(tmp_path, python, reference, contents):
    done = python(Path(__file__).with_name("kill_and_resume.py"), reference[0], cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    for folder in [tmp_path / "timed", tmp_path / "run-0", *tmp_path.glob("run-*")]:
        assert contents(folder / "results.h5") == reference[1]
        assert os.listdir(folder) == ["results.h5"]


@forks
def test_a_worker_that_dies_takes_only_its_variant_along(script, tmp_path):
    done = script("""
        import os, sys
        from pushover.batch import local
        from pushover.cli import main
        work = local.analyse_task
        local.analyse_task = lambda task, threads: os._exit(9) if task.name == "no 3" else work(task, threads)
        sys.argv[1:] = ["run", STUDY, "--jobs", "2", "--tables-only"]
        main()
    """)
    results = open_results(tmp_path / "out")
    assert done.returncode == 3
    assert len(results.summary) == 15
    assert "ended with code 9" in results.failed["no 3"]


@forks
def test_ctrl_c_ends_with_a_plain_message_and_no_worker_left(script, tmp_path, reference, contents):
    done = script("""
        import multiprocessing, os, signal, sys
        from pushover.batch import local
        from pushover.cli import main
        work = local.analyse_task
        def interrupting(task, threads):
            if task.name == "no 8":
                os.killpg(os.getppid(), signal.SIGINT)  # as a terminal does, to the script and its workers
            return work(task, threads)
        os.setpgrp()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        local.analyse_task = interrupting
        sys.argv[1:] = ["run", STUDY, "--jobs", "2", "--tables-only"]
        try:
            main()
        finally:
            print(len(multiprocessing.active_children()))
    """)
    assert (done.returncode, done.stdout) == (130, "0\n")
    assert done.stderr == "Interrupted. The finished variants are kept, and the same command resumes.\n"
    assert run_study(read_study(reference[0]), tmp_path / "out" / "results.h5", jobs=1).reused >= 6
    assert contents(tmp_path / "out" / "results.h5") == reference[1]


@forks
def test_the_disk_may_fill_anywhere_in_the_results_file(script, tmp_path, reference, contents):
    done = script("""
        import itertools, resource
        import pushover
        for room in itertools.chain([90_000], itertools.count(100, 19_997)):
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, resource.RLIM_INFINITY))
            try:
                pushover.run(STUDY, "out", jobs=1, tables_only=True)
                break
            except pushover.ResultsError as error:
                print(error)
    """)
    assert (done.returncode, done.stderr) == (0, "")
    assert set(done.stdout.splitlines()) == {
        "out/results.h5: cannot be written: File too large. "
        "The finished variants are kept, and the same command resumes."
    }
    assert contents(tmp_path / "out" / "results.h5") == reference[1]
