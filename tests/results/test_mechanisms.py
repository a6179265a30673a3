"""How out-of-plane results reach the tables and the verdict."""

import json
from dataclasses import replace

import pandas as pd
import pytest

from results.library import open_results
from results.store.writing import write_results
from results.tables.verdict import overall_verdict
from results.views.report import write_report
from results.views.report.rendering import render


@pytest.fixture
def single_wall(cli, tmp_path):
    return cli("run", "single-wall", "-o", tmp_path, "--tables-only")


def stored(path, variants):
    """The axis bears the name of a column of the mechanisms table."""
    write_results(path, "Study", {"wall": list(variants)}, [(k, {"wall": k}, v) for k, v in variants.items()])
    return open_results(path)


def test_a_wall_that_topples_fails_though_its_pushovers_pass(single_wall, cli, tmp_path):
    assert "The building fails out of plane" in single_wall.stdout
    assert pd.read_csv(tmp_path / "analyses.csv")["passes"].all()
    table = pd.read_csv(tmp_path / "mechanisms.csv")
    assert list(table)[:8] == (
        ["variant", "wall", "storey", "mechanism", "alpha0", "a0_ms2", "safety_factor", "nonlinear_factor"]
    )
    # By hand: all of its weight lies 3 m up and 0.15 m behind the hinge.
    factor = pytest.approx(2 * 0.05 * 9.81 / 1.35 / 1.61)
    assert table.loc[0, ["storey", "mechanism", "safety_factor"]].tolist() == [
        "ground",
        "overturning",
        factor,
    ]
    (row,) = pd.read_csv(tmp_path / "summary.csv").to_dict("records")
    assert [row["passes"], row["passes_in_plane"], row["passes_out_of_plane"]] == [False, True, False]
    assert row["out_of_plane_factor"] == factor
    (printed,) = json.loads(cli("table", tmp_path, "--kind", "mechanisms", "--json").stdout)
    assert printed["safety_factor"] == factor
    assert "overturning" in cli("table", tmp_path, "--kind", "mechanisms").stdout


def test_a_study_counts_the_failures_of_each_kind(single_wall, tmp_path):
    free = open_results(tmp_path).variant()
    results = stored(tmp_path / "study.h5", {"free": free, "held": replace(free, mechanisms=())})
    assert results.variant("free").mechanisms == free.mechanisms
    assert results.mechanisms[["variant", "wall"]].to_numpy().tolist() == [["free", "wall"]]
    assert results.summary["passes"].tolist() == [False, True]
    verdict = overall_verdict(results.summary)
    assert verdict.headline.endswith("1 fails and 1 passes. Failures: 0 in plane, 1 out of plane.")
    assert 'factor 0.45 in overturning of wall "wall", storey "ground" of "free"' in verdict.weakest


def test_a_frame_that_was_not_checked_says_so(single_wall, cli, tmp_path):
    results = stored(tmp_path / "a.h5", {"a": replace(open_results(tmp_path).variant(), mechanisms=None)})
    assert results.summary["passes_out_of_plane"].isna().all()
    assert results.mechanisms.empty
    assert "Out-of-plane failure was not checked" in " ".join(cli("table", results.path).stdout.split())
    assert cli("table", results.path, "--kind", "mechanisms").exit_code == 0
    write_report(results, tmp_path / "a.html")
    assert "<strong>Passes in plane</strong>" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_the_report_and_the_file_hold_a_parapets_period_and_amplification(single_wall, tmp_path):
    result = open_results(tmp_path).variant()
    (wall,) = result.mechanisms
    parapet = replace(
        wall, kind="parapet-overturning", check=wall.check._replace(own_period=0.0388, amplification=2.094)
    )
    results = stored(tmp_path / "a.h5", {"a": replace(result, mechanisms=(wall, parapet))})
    assert results.variant("a").mechanisms == (wall, parapet)
    page = render("variant/mechanisms.html", result=results.variant("a"))
    table = page.split("Vibrates freely")[1].split("</table>")[0]
    assert table.count("overturning") == 1
    assert ">0.039<" in table
    assert ">2.09<" in table
