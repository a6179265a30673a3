"""`check` and `run` on Tremuri files.

The real file is the model EUC-BUILD-8 of Kallioras, Graziotti and Magenes (2025), under CC BY 4.0.
"""

import base64
import json
import re
import zlib
from collections import Counter

import pytest

import pushover


@pytest.fixture(scope="module")
def real_file(shared_data):
    return shared_data / "tremuri" / "Model_EUC_BUILD_8_MotherFile.txt"


def separate_sum(path):
    """Kilograms in all and on the ground, by splitting the lines; it holds for this one file only."""
    section, total, ground = "", 0.0, 0.0
    for line in path.read_text(encoding="latin-1").splitlines():
        words = line.split("!")[0].split()
        if words and words[0].startswith("/"):
            section = words[0].lower()
        elif words and section in ("/macroelementocalibrato", "/elemento"):
            mass = 2000 * float(words[6]) * float(words[7]) * float(words[8])
            total += mass
            ground += mass / 2 * len({*words[2:4]} & {"11", "13", "21", "23", "101", "201", "301", "401"})
        elif words and section == "/masse":
            total += float(words[1])
        elif words and section in ("/nodi2d", "/nodi3d"):
            for at in (at for at, word in enumerate(words) if word.startswith("P")):
                density, thickness, *corners = map(float, words[at + 1 : at + 11])
                mass = density * thickness * abs(corners[4] * corners[5])  # each is a rectangle from the node
                total += mass
                ground += mass * (words[3 if section == "/nodi2d" else 4] == "0.000")
    return total, ground


def test_the_real_file_loads_whole_and_every_pushover_finishes(real_file, site, tmp_path):
    results = pushover.run(real_file, tmp_path, site=site, jobs=1, tables_only=True)
    result = results.variant(real_file.stem)
    layout, (total, ground) = result.layout, separate_sum(real_file)
    assert Counter(element.kind for element in layout.elements) == {"pier": 19, "spandrel": 8, "beam": 14}
    assert Counter(len(node["walls"]) for node in result.inputs["nodes"]) == {1: 15, 2: 14}
    assert (len(layout.planes), len(layout.nodes), len(layout.floors)) == (4, 15 + 2 * 14, 1)
    assert (layout.weight_kn, layout.mass_t) == pytest.approx(
        (9.81e-3 * total, 1e-3 * (total - ground)), rel=1e-9
    )
    assert list(results.analyses["stop"]) == 24 * ["strength-drop"]
    assert results.analyses["passes"].notna().all()
    assert any("drift limit is off, so the rule set's applies" in note for note in result.notes)


def test_notes_and_warnings_reach_the_terminal_and_the_report(cli, cottage, site, tmp_path):
    (tmp_path / "cottage.txt").write_text(cottage, encoding="utf-8")
    words = (tmp_path / "cottage.txt", "--site", site, "-o", tmp_path / "out")
    checked, ran = cli("check", *words, "--json"), cli("run", *words, "--jobs", 1)
    assert (checked.exit_code, ran.exit_code) == (0, 0)
    assert json.loads(checked.stdout)["elements"] == {"pier": 5, "spandrel": 1, "beam": 6}
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    report = zlib.decompress(base64.b64decode(re.search(r'id="data-variant-0">([^<]*)', page)[1])).decode()
    for shown in (checked.stderr + checked.stdout, ran.stderr + ran.stdout, report):
        assert "no reduction for cracking" in shown
        assert "elastic at any load" in shown


def test_a_run_is_reused_until_the_frame_or_the_site_changes(cli, cottage, site, tmp_path):
    def reused(text, site_text):
        (tmp_path / "cottage.txt").write_text(text, encoding="utf-8")
        (tmp_path / "site.toml").write_text(site_text)
        options = (
            "--site",
            tmp_path / "site.toml",
            "-o",
            tmp_path / "out",
            "--tables-only",
            "--json",
            "--jobs",
            1,
        )
        return json.loads(cli("run", tmp_path / "cottage.txt", *options).stdout)["reused"]

    own, heavier = site.read_text(), cottage.replace("5 1000", "5 1100")
    runs = [(cottage, own), ("! a remark\n" + cottage, own), (heavier, own), (heavier, own.replace("C", "B"))]
    assert [reused(*run) for run in runs] == [0, 1, 0, 0]


def test_a_mechanism_exits_2_with_its_file_and_line(cli, cottage, site, tmp_path):
    (tmp_path / "loose.txt").write_text(
        cottage.replace("/fine", "/nodi2d\n9 1 9 3 N\n/masse\n9 5\n/fine"), "utf-8"
    )
    for command in ("check", "run"):
        result = cli(command, tmp_path / "loose.txt", "--site", site, "-o", tmp_path / "out")
        assert result.exit_code == 2
        assert "loose.txt: line 70: nothing keeps node 9" in result.stderr
