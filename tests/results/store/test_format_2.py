"""A results file as format 2 was first written. Its study.toml tells how it was made."""

from pathlib import Path

import h5py
import pytest

from results.library import open_results
from results.store import warnings_of

STORED = Path(__file__).with_name("format-2") / "results.h5"


def test_format_2_still_reads():
    with h5py.File(STORED) as file:
        assert file.attrs["format"] == 2
    results = open_results(STORED)
    assert (results.name, list(results.failed)) == ("Format 2", ["impossible"])
    beam, lifting = (row for _, row in results.summary.iterrows())
    # The single wall as a beam, by hand: rocking at 57.952 kN, q* 1.4160 and alpha_u 1.8147.
    assert (beam["q_star"], beam["alpha_u"]) == pytest.approx((1.4160, 1.8147), rel=1e-3)
    assert results.curves("Északi")["shear_kn"].max() == pytest.approx(57.952, rel=1e-3)
    assert list(results.mechanisms["mechanism"]) == ["overturning"] * 2
    # The rest is a snapshot of our own output when the file was written.
    factors = tuple(lifting[["alpha_u_low", "alpha_u", "alpha_u_high"]])
    assert factors == pytest.approx((0.9973, 1.0016, 1.0032), abs=1e-4)
    record = results.variant("lifting")
    assert min(one.assessment.checks["ultimate"].safety_factor for one in record.pushovers) == factors[1]
    assert [warning.code for warning in warnings_of(results)["lifting"]] == ["verdict-not-firm"]


def test_format_2_still_gives_a_report(cli, tmp_path):
    assert cli("report", STORED, "-o", tmp_path / "report.html").exit_code == 0
    assert "Format 2" in (tmp_path / "report.html").read_text(encoding="utf-8")
