"""A results file as format 1 was first written. Its study.toml tells how it was made."""

from pathlib import Path

import pytest

from results.library import open_results

STORED = Path(__file__).with_name("format-1") / "results.h5"


def test_format_1_still_reads():
    results = open_results(STORED)
    assert (results.name, results.axes) == ("Format 1", {"fal/wall": ("Északi", "impossible")})
    assert list(results.failed) == ["impossible"]
    # The single wall by hand: rocking at 57.952 kN, q* 1.4160 and alpha_u 1.8147.
    row = results.summary.iloc[0]
    assert (row["q_star"], row["alpha_u"]) == pytest.approx((1.4160, 1.8147), rel=1e-3)
    # It stands free, so it overturns out of its plane.
    assert (row["passes_in_plane"], row["passes_out_of_plane"], row["passes"]) == (True, False, False)
    assert list(results.mechanisms["mechanism"]) == ["overturning"]
    assert results.curves("Északi")["shear_kn"].max() == pytest.approx(57.952, rel=1e-3)
    assert results.damage("Északi")["state"].iloc[-1] == "bending failure"
    assert results.variant("Északi").inputs["wall_types"]["plain"]["thickness_m"] == 0.3


def test_format_1_still_gives_a_report(cli, tmp_path):
    assert cli("report", STORED, "-o", tmp_path / "report.html").exit_code == 0
    assert "Format 1" in (tmp_path / "report.html").read_text(encoding="utf-8")
