import errno
import signal
import subprocess
import sys

import pytest

from results.store.locking import locked

HOLDER = """
import os, sys
from pathlib import Path
from results.store.locking import locked

with locked(Path(sys.argv[1])):
    if not os.fork():
        print(flush=True)
        sys.stdin.read()
        os._exit(0)
    os.wait()
"""


def test_the_lock_admits_one_and_leaves_no_file(tmp_path):
    with locked(tmp_path / "lock"), pytest.raises(BlockingIOError), locked(tmp_path / "lock"):
        pass
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork")
def test_a_worker_that_outlives_a_killed_run_does_not_keep_its_lock(tmp_path, pytestconfig):
    path, pipes = tmp_path / "lock", {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HOLDER, path], cwd=pytestconfig.rootpath, **pipes) as run:
        run.stdout.readline()
        with pytest.raises(BlockingIOError), locked(path):
            pass
        run.kill()
        assert run.wait() == -signal.SIGKILL
        with locked(path):
            assert path.exists()


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK])
def test_a_file_system_without_locks_does_not_stop_a_run(tmp_path, monkeypatch, code):
    def refuse(*arguments):
        raise OSError(code, "no locks here")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    with locked(tmp_path / "lock"):
        (tmp_path / "written").touch()
    assert [path.name for path in tmp_path.iterdir()] == ["written"]
