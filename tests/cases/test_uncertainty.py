"""Drawing samples. Expected values are each distribution's own moments and quantiles."""

import numpy as np
import pytest
from scipy import stats

from cases.errors import InputError
from cases.study.variants import read_study
from results.notes import as_note, sentence

FM = 'fm = { scales = "masonry.block.fm_mpa", distribution = "lognormal", cov = 0.25 }\n'
FV = 'fv = { scales = "masonry.block.fv0_mpa", distribution = "lognormal", cov = 0.4 }\n'
E = 'e = { scales = "masonry.block.e_mpa", distribution = "normal", cov = 0.1 }\n'


@pytest.fixture
def study(tmp_path):
    def read(inputs, settings="samples = 400", vary=""):
        path = tmp_path / "study.toml"
        path.write_text(
            f'building = "cube-house"\n{vary}\n[uncertainty]\n{settings}\n[uncertainty.inputs]\n{inputs}'
        )
        return read_study(path)

    return read


def one(text):
    return f"x = {{ {text} }}"


@pytest.mark.parametrize("method", ["latin-hypercube", "sobol"])
@pytest.mark.parametrize(
    ("keys", "mean", "std"),
    [
        ('distribution = "lognormal", mean = 3, cov = 0.2', 3.0, 0.6),
        ('distribution = "lognormal", median = 3, cov = 0.2', 3 * 1.04**0.5, 0.6 * 1.04**0.5),
        ('distribution = "normal", mean = 3, cov = 0.1', 3.0, 0.3),
        (
            'distribution = "normal", mean = 3, std = 0.5, low = 3',
            3 + 0.5 * 0.79788,
            0.5 * 0.60281,
        ),  # half-normal
        ('distribution = "uniform", low = 2, high = 5', 3.5, 3 / 12**0.5),
        ('distribution = "choice", values = [2, 6], weights = [3, 1]', 3.0, 3**0.5),
    ],
)
def test_samples_have_the_distributions_moments(study, method, keys, mean, std):
    read = study(one(f'sets = "masonry.block.fm_mpa", {keys}'), f'samples = 512\nmethod = "{method}"')
    drawn = [variant.values()["masonry"]["block"]["fm_mpa"] for variant in read if variant.is_sample]
    assert len(drawn) == 512
    assert np.mean(drawn) == pytest.approx(mean, rel=0.002)
    assert np.std(drawn) == pytest.approx(std, rel=0.02)


def test_correlation_reorders_the_samples_and_changes_none(study):
    free = study(FM + FV + E).samples.drawn
    tied = study(
        FM + FV + E, 'samples = 400\ncorrelations = [{ inputs = ["fm", "fv"], coefficient = 0.8 }]'
    ).samples.drawn
    assert np.corrcoef(np.log([tied["fm"], tied["fv"]]))[0, 1] == pytest.approx(0.8, abs=0.05)
    assert abs(stats.spearmanr(tied["fm"], tied["e"])[0]) < 0.15
    assert {name: sorted(values) for name, values in free.items()} == {n: sorted(v) for n, v in tied.items()}


def test_the_seed_alone_decides_the_samples(study):
    first, again, other = (study(FM, f"seed = {seed}").samples.drawn for seed in (1, 1, 2))
    assert first == again != other


def test_each_variant_gets_the_same_factors_on_its_own_value(study):
    read = study(FM, "samples = 10", "[vary.m.weak]\n[vary.m.strong]\nmasonry.block.fm_mpa = 5.0")
    strengths = {variant.name: variant.building().masonry["block"].fm_mpa for variant in read}
    assert (len(strengths), strengths["weak"], strengths["strong"]) == (22, 2.5, 5.0)
    assert strengths["strong, sample 7"] == pytest.approx(5.0 * read.samples.drawn["fm"][6])
    assert strengths["weak, sample 7"] == pytest.approx(2.5 * read.samples.drawn["fm"][6])


def test_a_path_reaches_openings_coordinates_counts_defaults_and_words(study):
    read = study(
        'a = { scales = "walls.street.openings.*.width_m", distribution = "uniform", '
        "low = 0.5, high = 0.9 }\n"
        'b = { sets = "walls.spine.to_m.1", distribution = "uniform", low = 8, high = 9 }\n'
        'c = { sets = "rc_sections.ring.bars.count", distribution = "uniform", low = 5.6, high = 6.4 }\n'
        'd = { scales = "analysis.cracked_stiffness", distribution = "uniform", low = 1.1, high = 1.5 }\n'
        'e = { sets = "site.ground", distribution = "choice", values = ["A", "B"] }\n'
    )
    building, drawn = read.variant(1).building(), {name: v[0] for name, v in read.samples.drawn.items()}
    assert [opening.width_m for opening in building.walls[0].openings] == [1.8 * drawn["a"]] * 2
    assert building.walls[1].to_m == (drawn["b"], 5)
    assert building.rc_sections["ring"].bars.count == 6
    assert building.analysis.cracked_stiffness == 0.5 * drawn["d"]
    assert building.site.ground == drawn["e"]
    assert read.variant(0).building() == read.base.building()


def test_a_variant_that_lacks_the_key_gets_a_note(study):
    vary = "[vary.m.plain]\n[vary.m.tested]\nmasonry.block.tau0_mpa = 0.1"
    (note,) = study(FM.replace("fm_mpa", "tau0_mpa"), vary=vary).notes
    assert "1 of 2 variants have no masonry.block.tau0_mpa" in sentence(as_note(note))


@pytest.mark.parametrize(
    ("inputs", "settings", "message"),
    [
        (
            FM.replace("fm_mpa", "fm"),
            "",
            'input "fm": "masonry.block.fm": unknown key "fm"; did you mean "fm_mpa"?',
        ),
        (FM.replace("block", "blok"), "", 'the building has no "blok"; did you mean "block"?'),
        (FM.replace("fm_mpa", "tau0_mpa"), "", "gives no .* to scale"),
        (FM.replace(".fm_mpa", ""), "", "holds several values"),
        (FM.replace("masonry.block.fm_mpa", "site.ground"), "", "is not a number"),
        (
            FM.replace("masonry.block.fm_mpa", "walls.yard.top_load_kn_m"),
            "",
            "is 0, so a factor changes nothing",
        ),
        (FM.replace("masonry.block.fm_mpa", "walls.yard.gable.height_m"), "", 'has no "gable"'),
        (FM.replace("0.25", "25"), "", "cov = 25 must lie between"),
        (FM.replace("scales", "sets"), "", "mean is missing"),
        (FM.replace("cov", "std"), "", "std has no effect on a lognormal"),
        (FM.replace("cov", "low = 2, cov"), "", "cut off the distribution's centre"),
        (FM.replace("scales", "mean = 2500, sets"), "", "every input at its median.*if it is in kPa"),
        (one('sets = "site.ground", distribution = "choice", values = ["A", "Z"]'), "", 'input "x" at "Z"'),
        (
            FM.replace("scales", "mean = 2, sets") + FM.replace("fm = { scales", "b = { mean = 3, sets"),
            "",
            "both set",
        ),
        (FM + FV, 'correlations = [{ inputs = ["fm", "fw"], coefficient = 0.5 }]', 'no input "fw"'),
        (FM + FV + E, 'correlations = [{ inputs = ["fm", "fv", "e"], coefficient = -0.9 }]', "contradict"),
        (FM, "samples = 100001", "must lie between 10 and 100000"),
        ("", "", "inputs.* must not be empty"),
    ],
)
def test_a_slip_is_refused_before_anything_runs(study, inputs, settings, message):
    with pytest.raises(InputError, match=rf"study\.toml: uncertainty.*{message}"):
        study(inputs, settings)


def test_every_sample_of_the_example_is_a_valid_building():
    assert sum(bool(variant.building()) for variant in read_study("cube-house-uncertain")) == 1001
