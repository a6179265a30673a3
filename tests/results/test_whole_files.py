import errno
import os
import sys

import pytest

from results.errors import ResultsError
from results.whole_files import refuse_inputs, replacing, write_new, write_whole

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links, modes and pipes")


def test_a_failed_write_leaves_the_earlier_file_and_names_it(tmp_path):
    path = tmp_path / "new folder" / "report.html"
    write_whole(path, "αu")
    with pytest.raises(OSError, match=r"report\.html") as caught, replacing(path) as scratch:
        scratch.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert caught.value.errno == errno.ENOSPC
    assert path.read_bytes() == "αu".encode()
    assert list(path.parent.iterdir()) == [path]


@posix_only
def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    target, link = tmp_path / "target.csv", tmp_path / "link.csv"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_whole(link, b"new")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o640)


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, b"through")
        assert reader.read() == b"through"
    assert pipe.is_fifo()


def test_new_files_are_written_all_or_none(tmp_path):
    first, taken = tmp_path / "building.toml", tmp_path / "study.toml"
    taken.write_text("mine")
    with pytest.raises(FileExistsError, match=r"study\.toml"):
        write_new({first: b"a", taken: b"b"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"study.toml": "mine"}
    write_new({first: b"a"})
    assert first.read_bytes() == b"a"


def test_an_input_is_refused_as_an_output_under_any_name(tmp_path):
    (source := tmp_path / "piers.csv").write_text("mine")
    os.link(source, tmp_path / "same.csv")
    refuse_inputs([tmp_path / "absent.csv"], [source])
    with pytest.raises(ResultsError, match=r"same\.csv: this is an input"):
        refuse_inputs([tmp_path / "same.csv"], [source])
