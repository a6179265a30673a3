"""The cache of compiled code, on a kernel that is quick to compile."""

import importlib
import os
import sys
import tempfile

import pytest
from numba.core import caching, config

from pushover.batch.compiling import NOTICE, announced

ENTRY = """
from macroelements.jit.decorators import entry_point
from tiny_laws.callee import factor

@entry_point
def scaled(x):
    return factor() * x
"""
CALLEE = "from macroelements.jit.decorators import kernel\n\n@kernel\ndef factor():\n    return {}\n"


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Import and call the kernel afresh. Gives its value, and whether compiling it was announced."""
    folder = tmp_path / "install"
    (folder / "tiny_laws").mkdir(parents=True)
    (folder / "tiny_entry.py").write_text(ENTRY)
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(config, "CACHE_DIR", "")

    def call(factor=2):
        (folder / "tiny_laws" / "callee.py").write_text(CALLEE.format(factor))
        importlib.invalidate_caches()
        said = []
        with announced(said.append):
            value = importlib.import_module("tiny_entry").scaled(10)
        del sys.modules["tiny_entry"], sys.modules["tiny_laws.callee"], sys.modules["tiny_laws"]
        return value, said == [NOTICE]

    return call


@pytest.fixture
def read_only(tmp_path, monkeypatch):
    """Files stand where numba wants folders, which stops even root. Gives the temporary folder."""
    (tmp_path / "install" / "__pycache__").touch()
    (tmp_path / "home").touch()
    monkeypatch.setattr(caching.AppDirs, "user_cache_dir", str(tmp_path / "home" / ".cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path


def test_compiles_once_and_again_when_a_function_in_a_subfolder_changes(call, tmp_path):
    assert [call(2), call(2), call(3)] == [(20, True), (20, False), (30, True)]
    assert len(list(tmp_path.rglob("*.nbc"))) == 1


@pytest.mark.parametrize("part", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_made_anew(call, tmp_path, part):
    call()
    os.truncate(next(tmp_path.rglob(part)), 40)
    assert [call(), call()] == [(20, True), (20, False)]


def test_a_read_only_install_with_no_home_caches_in_the_temporary_folder(call, read_only):
    assert [call(), call()] == [(20, True), (20, False)]
    assert list(read_only.glob("masonry-pushover-*/*/*.nbc"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
def test_a_temporary_folder_that_others_can_write_to_is_not_used(call, read_only):
    shared = read_only / f"masonry-pushover-{os.getuid()}"
    shared.mkdir()
    shared.chmod(0o777)
    assert [call(), call()] == [(20, True), (20, True)]
    assert not list(shared.iterdir())


@pytest.mark.parametrize("name", ["_source_stamp", "_data_name_pattern"])
def test_without_numbas_private_attributes_it_compiles_each_time(call, monkeypatch, name):
    start = caching.IndexDataCacheFile.__init__

    def without_the_name(self, *arguments, **keywords):
        start(self, *arguments, **keywords)
        delattr(self, name)

    monkeypatch.setattr(caching.IndexDataCacheFile, "__init__", without_the_name)
    assert [call(2), call(3)] == [(20, True), (30, True)]


def test_without_numbas_private_classes_it_compiles_each_time(call, monkeypatch):
    monkeypatch.delitem(sys.modules, "macroelements.jit.caching", raising=False)
    monkeypatch.delattr(caching, "FunctionCache")
    assert [call(), call()] == [(20, True), (20, True)]
