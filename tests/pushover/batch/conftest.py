import h5py
import pytest

from cases.study.variants import read_study
from pushover.batch.running import run_study


@pytest.fixture(scope="session")
def contents():
    """Every dataset of a results file, bit for bit, but for the index, which names the input file."""

    def read(path):
        found = {}
        with h5py.File(path) as file:
            file.visititems(
                lambda name, item: (
                    found.update({name: item[()].tobytes()}) if isinstance(item, h5py.Dataset) else None
                )
            )
        del found["study"]
        return found

    return read


@pytest.fixture(scope="session")
def reference(tmp_path_factory, wall_study, contents):
    """A study of 16 variants, and the contents of its results from an undisturbed run on one core."""
    folder = tmp_path_factory.mktemp("reference")
    study = wall_study(folder, [0.3 + 0.01 * step for step in range(16)])
    run_study(read_study(study), folder / "results.h5", jobs=1)
    expected = contents(folder / "results.h5")
    assert len({expected[f"variants/{number}/pushovers.curve.shear"] for number in range(16)}) == 16
    return study, expected
