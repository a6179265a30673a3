from pathlib import Path

import pytest

from cases.study.variants import read_study

SITE = """
[site]
ag_ms2 = 1.4
ground = "C"
[assessment]
rules = "ntc2018"
confidence_factor = 1.0
"""


@pytest.fixture(scope="session")
def cottage():
    return (Path(__file__).parents[3] / "cases" / "tremuri" / "cottage.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    path = tmp_path_factory.mktemp("site") / "site.toml"
    path.write_text(SITE)
    return path


@pytest.fixture(scope="session")
def imported(tmp_path_factory):
    """Call `imported(text, options)` for a model of beams. `options` continues the site's [assessment]."""
    folder = tmp_path_factory.mktemp("tremuri")

    def model(text, options="", piers="beam"):
        (folder / "house.txt").write_text(text, encoding="utf-8")
        options += "" if "[analysis]" in options else "\n[analysis]"
        options = options.replace("[analysis]", f'[analysis]\npiers = "{piers}"')
        (folder / "site.toml").write_text(SITE + options)
        return read_study(folder / "house.txt", folder / "site.toml").variant(0).model()

    return model
