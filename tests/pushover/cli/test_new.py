import re

import pytest

from cases.reading import read_building
from cases.study.variants import read_study


def test_the_template_is_the_same_building_as_toml_and_as_a_workbook(cli, tmp_path):
    assert cli("new", tmp_path).exit_code == cli("new", tmp_path, "--xlsx").exit_code == 0
    assert read_building(tmp_path / "building.xlsx") == read_building(tmp_path / "building.toml")


def test_the_templates_commented_keys_work(cli, tmp_path):
    cli("new", tmp_path)
    file = tmp_path / "building.toml"
    file.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", file.read_text()))
    assert read_building(file).wall_types["outer"].tie_rod.diameter_mm == 20


@pytest.mark.parametrize("options", [(), ("--xlsx",)])
@pytest.mark.parametrize("example", ["cube-house", "single-wall"])
def test_a_copy_of_an_example_has_its_variants(cli, tmp_path, example, options):
    assert cli("new", tmp_path / "copy", "--from", example, *options).exit_code == 0
    assert [v.building() for v in read_study(tmp_path / "copy")] == [
        v.building() for v in read_study(example)
    ]


def test_nothing_is_written_if_one_file_is_there(cli, tmp_path):
    (tmp_path / "study.toml").write_text("mine")
    result = cli("new", tmp_path, "--from", "cube-house")
    assert (result.exit_code, "never overwritten" in result.stderr) == (2, True)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"study.toml": "mine"}


def test_a_drawing_becomes_a_building_file(cli, tmp_path):
    document = pytest.importorskip("ezdxf").new(units=4)
    document.modelspace().add_line((0, 0), (4000, 0), {"layer": "Fal"})
    document.saveas(tmp_path / "plan.dxf")
    result = cli("new", tmp_path, "--from", tmp_path / "plan.dxf", "--layer", "walls=fal")
    assert "placeholders" in result.stderr
    assert read_building(tmp_path).walls[0].to_m == (4, 0)


def test_the_next_steps_work_beside_the_results_of_another_building(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("run", "single-wall", "-o", "out", "--jobs", 1, "--tables-only")
    step = cli("new", "house").stdout.split("Then: pushover ")[1]
    assert cli(*step.split(), "--jobs", 1, "--tables-only").exit_code == 0


def test_the_note_on_a_code_page_quotes_the_word_alone(cli, tmp_path):
    cli("new", tmp_path)
    text = (tmp_path / "building.toml").read_text(encoding="utf-8").replace('"south"', '"főfal"')
    (tmp_path / "building.toml").write_bytes(text.encode("cp1250"))
    assert 'gives "főfal";' in cli("static", tmp_path / "building.toml").output
