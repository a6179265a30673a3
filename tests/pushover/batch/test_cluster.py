"""A real Dask cluster of two worker processes, on loopback and with no dashboard."""

import logging.handlers
import os
import signal
import socket
import sys

import pytest

from cases.errors import InputError
from cases.study.variants import read_study
from pushover.batch import cluster, running
from pushover.batch.errors import AnalysisError
from pushover.batch.task import Task
from results.store.resuming import ResumableWriter

distributed = pytest.importorskip("distributed")

LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 60}
# A worker that analyses nothing, and dies of the task at position 1.
DEADLY = """
import os, time
from pushover.batch import cluster, task

def deadly(given):
    if given.position == 1:
        time.sleep(0.3)
        os._exit(9)
    return task.TaskOutcome(given.position)

cluster.analyse_task, cluster.load_solver = deadly, lambda: None
"""


@pytest.fixture(scope="module")
def dask(reference):
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **LOOPBACK
    ) as started:
        yield started


@pytest.fixture
def run(dask, reference, tmp_path):
    study = read_study(reference[0])
    return lambda: running.run_study(study, tmp_path / "results.h5", scheduler=dask.scheduler_address)


@pytest.fixture
def after_third_variant(monkeypatch):
    def arrange(action):
        keep, calls = ResumableWriter.keep, iter(range(99))

        def watched(*arguments):
            keep(*arguments)
            if next(calls) == 2:
                action()

        monkeypatch.setattr(ResumableWriter, "keep", watched)

    return arrange


def test_dask_gives_the_results_of_one_core(run, tmp_path, reference, contents):
    assert run().analysed == 16
    assert contents(tmp_path / "results.h5") == reference[1]


def test_workers_with_another_program_are_refused(run, monkeypatch, dask):
    monkeypatch.setattr(cluster, "program_digest", lambda: os.getpid())
    with pytest.raises(InputError, match="does not have the same masonry-pushover"):
        run()


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_losing_a_worker_changes_nothing(run, dask, after_third_variant, tmp_path, reference, contents):
    pid = dask.workers[0].pid
    after_third_variant(lambda: os.kill(pid, signal.SIGKILL))
    assert run().analysed == 16
    assert dask.workers[0].pid != pid
    assert contents(tmp_path / "results.h5") == reference[1]


def test_a_variant_that_kills_its_worker_takes_no_other_along():
    """One worker, so that sound variants wait behind the deadly one. Dask is told to give up at once."""
    tasks = (Task(position, "", {}, None, (), "all") for position in range(4))
    scheduler = {"dashboard": False, "allowed_failures": 0}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, preload=[DEADLY], scheduler_kwargs=scheduler, **LOOPBACK
    ) as deadly:
        outcomes = list(cluster.on_cluster(tasks, deadly.scheduler_address))
    assert sorted(outcome.position for outcome in outcomes) == [0, 1, 2, 3]
    (failed,) = [outcome for outcome in outcomes if outcome.error]
    assert failed.position == 1
    assert "each Dask worker that took it died" in str(failed.error)


def test_losing_the_scheduler_keeps_the_finished_variants(
    run, dask, after_third_variant, tmp_path, reference, monkeypatch
):
    logged = logging.handlers.BufferingHandler(1000)
    monkeypatch.setattr(logging.getLogger("distributed.client"), "handlers", [logged])
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    after_third_variant(dask.close)
    with pytest.raises(AnalysisError, match=r"was lost.*same command resumes"):
        run()
    assert not logged.buffer
    assert running.run_study(read_study(reference[0]), tmp_path / "results.h5", jobs=1).reused >= 3


def test_an_address_with_no_scheduler_is_bad_input(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        done = cli("run", "single-wall", "-o", tmp_path, "--scheduler", address)
    assert done.exit_code == 2
    assert f'no Dask scheduler answers at "{address}"' in done.stderr
