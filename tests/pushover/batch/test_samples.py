"""Studies with uncertain inputs, from the file to the statistics."""

import json
import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import pushover
from cases.examples.catalogue import EXAMPLES
from results.tables.columns import PERCENTS

SAMPLES, MEAN, COV = 200, 0.02, 0.25
TAU0 = f'{{ sets = "masonry.brick.tau0_mpa", distribution = "lognormal", mean = {MEAN}, cov = {COV} }}'
IDLE = '{ scales = "masonry.brick.fm_mpa", distribution = "uniform", low = 1, high = 2 }'


def write(folder, inputs, samples, vary="", building="single-wall"):
    path = folder / "study.toml"
    path.write_text(
        f'building = "{building}"\n{vary}\n'
        f"[uncertainty]\nsamples = {samples}\nseed = 3\n[uncertainty.inputs]\n{inputs}"
    )
    return path


def by_hand(share):
    """The single wall as a beam, at this quantile of tau0. It cracks or rocks; T* is on the plateau."""
    spread = math.sqrt(math.log(1 + COV**2))
    ft = 1.5 * 1000 * MEAN * np.exp(spread * stats.norm.ppf(share) - spread**2 / 2)
    cracking, rocking = 0.6 * ft / 1.5 * np.sqrt(1 + 200 / 0.6 / ft), 200 / 3 * (1 - 200 / 0.6 / 2550)
    strength, drift = np.minimum(cracking, rocking), np.where(cracking < rocking, 0.005, 0.01)
    stiffness = 0.5 / (3**3 / (3 * 1.5e6 * 0.2) + 1.2 * 3 / (5e5 * 0.6))
    mass = 200 / 9.81
    period = 2 * math.pi * math.sqrt(mass / stiffness)
    q_star = 1.4 * 1.15 * 2.5 * mass / strength
    ductility = 0.75 * drift * 3 * stiffness / strength
    return {"q_star": q_star, "alpha_u": (1 + (ductility - 1) * period / 0.6) / q_star, "alpha_e": 2 / q_star}


@pytest.fixture(scope="module")
def wall(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wall")
    beam = (EXAMPLES / "single-wall.toml").read_text(encoding="utf-8") + '[analysis]\npiers = "beam"\n'
    (folder / "beam.toml").write_text(beam, encoding="utf-8")
    return pushover.run(
        write(folder, f"tau0 = {TAU0}", SAMPLES, building="beam.toml"), folder, jobs=2, tables_only=True
    )


@pytest.mark.parametrize("quantity", ["alpha_u", "q_star", "alpha_e"])
def test_percentiles_match_the_closed_form(wall, quantity):
    """A Latin hypercube has one point in each 1/n, so a percentile is off by at most half of that."""
    row = wall.percentiles.set_index("quantity").loc[quantity]
    for percent in PERCENTS:
        share = 1 - percent / 100 if quantity == "q_star" else percent / 100
        low, high = sorted(by_hand(share + np.array([-0.6, 0.6]) / SAMPLES)[quantity])
        assert low < row[f"p{percent}"] < high


def test_fragility_matches_the_integral_over_the_closed_form(wall):
    exact = by_hand((np.arange(5000) + 0.5) / 5000)
    for state, capacity in (("ultimate", 1.4 * exact["alpha_u"]), ("damage", 0.7 * exact["alpha_e"])):
        curve = wall.fragility[wall.fragility["limit_state"] == state].query("ag_ms2 > 0")
        expected = stats.norm.cdf(np.log(curve["ag_ms2"].to_numpy()[:, None] / capacity) / 0.3).mean(axis=1)
        assert curve["probability"].to_numpy() == pytest.approx(expected, abs=0.002)
        assert expected[0] < 0.01 < 0.99 < expected[-1]


def test_the_cores_do_not_change_the_result(tmp_path):
    study = write(tmp_path, f"tau0 = {TAU0}\nfm = {IDLE}", 20)
    one, _ = (pushover.run(study, tmp_path / str(jobs), jobs=jobs, tables_only=True) for jobs in (1, 3))
    for name in ("samples", "percentiles", "influence", "fragility", "analyses"):
        assert (tmp_path / "1" / f"{name}.csv").read_bytes() == (tmp_path / "3" / f"{name}.csv").read_bytes()
    first = one.influence.groupby("quantity").first().loc[["alpha_e", "alpha_u", "q_star"]]
    assert set(first["input"]) == {"tau0"}
    assert first["rank_correlation"].to_dict() == pytest.approx({"alpha_e": 1, "alpha_u": 1, "q_star": -1})


def test_crushed_samples_count_as_failing_everywhere(tmp_path, cli):
    """The wall crushes where 0.85 fm is under its stress of 1/3 MPa: in a quarter of this range."""
    weak = '{ sets = "masonry.brick.fm_mpa", distribution = "uniform", low = 0.19216, high = 0.99216 }'
    run = cli("run", write(tmp_path, f'"<b>$fm$" = {weak}', 20), "-o", tmp_path, "--jobs", 1)
    assert run.exit_code == 3
    assert "5 could not be analysed" in run.stdout
    assert "sample 2" not in run.stdout.partition("Warning: Of the samples")[0]
    results = pushover.open_results(tmp_path)
    row = results.percentiles.set_index("quantity").loc["alpha_u"]
    assert (row["samples"], row["unknown"]) == (20, 5)
    assert row[["p5", "p16", "p50"]].isna().tolist() == [True, True, False]
    assert row["share_below_1"] == pytest.approx((5 + (results.samples["alpha_u"] < 1).sum()) / 20)
    assert results.fragility["probability"].min() == pytest.approx(0.25)
    assert (pd.read_csv(tmp_path / "samples.csv")["outcome"] == "not analysed").sum() == 5
    page = (tmp_path / "report.html").read_text()
    assert "5 could not be analysed" in page
    assert "<b>$fm$" not in page
    drawn = {path.stem for path in (tmp_path / "figures").iterdir()}
    assert {"distribution", "fan", "fragility", "influence"} <= drawn
    assert len(drawn) < 12


def test_a_sample_with_one_unfinished_analysis_has_no_result(tmp_path, monkeypatch):
    import pushover.analysis

    analyse = pushover.analysis.analyse

    def failing_when_strong(building, **options):
        result = analyse(building, **options)
        if building.masonry["brick"].fm_mpa < 4.5:
            return result
        first, *rest = result.pushovers
        return replace(result, pushovers=(replace(first, assessment=None), *rest))

    monkeypatch.setattr(pushover.analysis, "analyse", failing_when_strong)
    results = pushover.run(write(tmp_path, f"fm = {IDLE}", 10), tmp_path, jobs=1, tables_only=True)
    row = results.percentiles.set_index("quantity").loc["alpha_u"]
    assert (row["unknown"], row["share_below_1"]) == (5, 0.5)


def test_samples_stay_out_of_the_variants_tables(tmp_path, cli):
    vary = "[vary.cost.thin]\n[vary.cost.thick]\nwall_types.plain.thickness_m = 0.5"
    run = cli("run", write(tmp_path, f"tau0 = {TAU0}", 10, vary), "-o", tmp_path, "--tables-only", "--json")
    printed = json.loads(run.stdout)
    assert [row["variant"] for row in printed["summary"]] == ["thin", "thick"]
    assert [row["variants"] for row in printed["q_factors"]] == [1, 1]
    table = cli("table", tmp_path, "--kind", "samples", "--where", "cost=thick", "--json")
    assert [row["variant"] for row in json.loads(table.stdout)] == ["thick"] * 10
    assert cli("table", tmp_path, "--kind", "influence").stdout.count("tau0") >= 6
    assert "no [strengthening]" in cli("table", tmp_path, "--kind", "strengthening").stderr
