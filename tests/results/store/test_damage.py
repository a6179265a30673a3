"""Damage that HDF5's own checksums miss must be an error too, and never a wrong number."""

import shutil
from pathlib import Path

import h5py
import pytest

import pushover
from results.errors import ResultsError
from results.store import capacity_curves

FORMAT_1 = Path(__file__).with_name("format-1")
# Format 1 holds nothing against which these could be checked, and each may rightly be all zeros.
UNCHECKED_IN_FORMAT_1 = ("curve.drop", "damage.point", "damage.element", "damage.criterion")


@pytest.fixture(scope="module", params=[1, 2], ids="format {}".format)
def sound(request, tmp_path_factory):
    if request.param == 1:
        return FORMAT_1 / "results.h5"
    return pushover.run(FORMAT_1 / "study.toml", tmp_path_factory.mktemp("sound"), tables_only=True).path


def test_no_flipped_bit_in_a_text_attribute_goes_unseen(sound, tmp_path):
    content, path = sound.read_bytes(), tmp_path / "results.h5"
    with h5py.File(sound) as file:
        texts = [file.attrs["program"], file.attrs["stamp"], '"fal/wall": "1"', '"alpha_u": "alpha_u"']
    for text in texts:
        start = content.index(text.encode())
        for at in range(start, start + min(len(text), 20)):
            for bit in (1, 16):  # 16 turns alpha_u into alpha_e
                path.write_bytes(content[:at] + bytes([content[at] ^ bit]) + content[at + 1 :])
                with pytest.raises(ResultsError, match="damaged"):
                    pushover.open_results(path).summary  # noqa: B018


def test_wiped_attributes_are_an_error_and_no_endless_loop(sound, tmp_path, python):
    content = bytearray(sound.read_bytes())
    at = content.index(b'{"variant": "variant"') - 16
    content[at : at + 512] = bytes(512)
    (tmp_path / "results.h5").write_bytes(content)
    done = python("-m", "pushover", "table", "results.h5", cwd=tmp_path)  # apart, so that it can time out
    assert done.returncode == 2
    assert "damaged" in done.stderr


def wiped(sound, path, name):
    """A copy with the dataset's chunk zeroed, together with its checksum. False if it held only zeros."""
    with h5py.File(sound) as file:
        data, chunk = file[name][()], file[name].id.get_chunk_info(0)
    with Path(shutil.copy(sound, path)).open("r+b") as copy:
        copy.seek(chunk.byte_offset)
        copy.write(bytes(chunk.size))
    return data.dtype.kind == "S" or data.any()


@pytest.mark.parametrize("table", ["analyses", "variants", "mechanisms"])
def test_a_zeroed_column_is_an_error(sound, tmp_path, table):
    with h5py.File(sound) as file:
        names = [data.name for data in file["tables"][table].values()]
    for name in names:
        if wiped(sound, tmp_path / "results.h5", name):
            with pytest.raises(ResultsError, match="damaged"):
                getattr(pushover.open_results(tmp_path), table)


def test_a_zeroed_array_is_an_error(sound, tmp_path):
    with h5py.File(sound) as file:
        unchecked = UNCHECKED_IN_FORMAT_1 if file.attrs["format"] == 1 else ()
        names = [data.name for data in file["variants/0"].values() if data.size]
    for name in names:
        if not name.endswith(("rows", *unchecked)) and wiped(sound, tmp_path / "results.h5", name):
            with pytest.raises(ResultsError, match="damaged"):
                pushover.open_results(tmp_path).variant("Északi")
    wiped(sound, tmp_path / "results.h5", "variants/0/pushovers.curve.shear")
    with pytest.raises(ResultsError, match="damaged"):
        capacity_curves(pushover.open_results(tmp_path), ["Északi"], [0])
