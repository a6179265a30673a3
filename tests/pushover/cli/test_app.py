import json
import math
import os
import subprocess
import sys

import numpy as np
import pandas as pd

import pushover
from pushover.cli.printing import plain, print_json


def imported(done):
    return {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


def test_version(cli):
    assert cli("--version").stdout == f"pushover {pushover.__version__}\n"


def test_help_loads_nothing_heavy(python, tmp_path):
    done = python("-X", "importtime", "-m", "pushover", "--help", cwd=tmp_path)
    assert "run" in done.stdout
    assert imported(done) & {"typer", "numba", "numpy", "pandas", "matplotlib", "pydantic"} == {"typer"}


def test_table_does_not_load_numba(python, tmp_path):
    pushover.run("single-wall", tmp_path, tables_only=True)
    done = python("-X", "importtime", "-m", "pushover", "table", "results.h5", cwd=tmp_path)
    assert done.returncode == 0
    assert imported(done) & {"h5py", "numba"} == {"h5py"}


def test_json_is_strict(capsys):
    table = pd.DataFrame({"passes": pd.array([True, None], dtype="boolean"), "q": [1.5, math.nan]})
    print_json({"table": table, "array": np.array([1.0, math.inf]), "count": np.int64(2)})
    assert json.loads(capsys.readouterr().out) == {
        "table": [{"passes": True, "q": 1.5}, {"passes": None, "q": None}],
        "array": [1.0, None],
        "count": 2,
    }


def test_a_name_cannot_drive_the_terminal():
    assert plain("\x1b[2Jfőfal\n") == "\\x1b[2Jfőfal\n"


def test_redirected_output_is_utf_8_under_a_windows_code_page(pytestconfig):
    stored = "tests/results/store/format-1"
    done = subprocess.run(
        [sys.executable, "-m", "pushover", "table", stored, "--format", "md"],
        cwd=pytestconfig.rootpath,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=True,
    )
    assert all(text.encode() in done.stdout for text in ("Északi", "α"))
