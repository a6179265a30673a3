"""`pushover export`, as a user meets it."""

import ast
import json
from importlib.util import find_spec
from pathlib import Path

import pytest

from benchmarks.validation.peer import run_script
from cases.examples.catalogue import input_file

needs_opensees = pytest.mark.skipif(
    find_spec("openseespy") is None, reason="needs openseespy, from the dev extra"
)


def frame_of(script):
    body = ast.parse(script.read_text(encoding="utf-8")).body
    return ast.literal_eval(body[-2].value)


@needs_opensees
@pytest.mark.parametrize(
    ("key", "kind", "tolerance"),
    [
        ("", "open and lift", 0.02),
        ('piers = "beam"', "are beams", 1e-3),
        ('strengths = "gravity"', "are beams", 1e-3),
    ],
)
def test_the_single_wall_rocks_at_its_hand_calculated_strength(cli, tmp_path, key, kind, tolerance):
    script, source = tmp_path / "new" / "wall.py", tmp_path / "wall.toml"
    text = input_file("single-wall").read_text(encoding="utf-8")
    source.write_text(f"{text}\n[analysis]\n{key}\n", encoding="utf-8")
    printed = json.loads(cli("export", source, "--opensees", script, "--json").stdout)
    periods, curve = run_script(script)
    assert periods[0] == pytest.approx(0.2600, rel=1e-3)
    assert f"The piers {kind}" in script.read_text(encoding="utf-8")
    assert curve[-1, 1] == pytest.approx(57.952, rel=tolerance)
    assert printed["peak_shear_kn"] == pytest.approx(curve[-1, 1], rel=1e-3)
    assert 1000 * curve[-1, 0] == pytest.approx(printed["first_failure_mm"], rel=1e-4)


def test_options_choose_the_variant_and_the_analysis(cli, tmp_path):
    script, variant = tmp_path / "house.py", "38 cm, confined, rigid"
    done = cli(
        "export", "cube-house", "--opensees", script, "--variant", variant, "--analysis", "mode -y e=0"
    )
    frame = frame_of(script)
    assert (frame["variant"], frame["analysis"]) == (variant, "mode -Y e=0")
    assert f"{variant}, mode -Y e=0" in done.stdout
    assert any(pier["columns"] for pier in frame["piers"])
    assert "from pushover" not in script.read_text(encoding="utf-8")


def test_names_stay_text(cli, tmp_path):
    name = "Ház \"\"\"'''; raise SystemExit(7) # \\ {x}"
    lines = input_file("single-wall").read_text(encoding="utf-8").splitlines()
    text = "\n".join(f"name = {json.dumps(name)}" if line.startswith("name =") else line for line in lines)
    (tmp_path / "wall.toml").write_text(text, encoding="utf-8")
    done = cli("export", tmp_path / "wall.toml", "--opensees", tmp_path / "wall.py")
    assert done.exit_code == 0, done.stderr
    frame = frame_of(tmp_path / "wall.py")
    assert "raise SystemExit(7)" in frame["building"]
    assert frame["piers"][0]["name"].startswith('Ház """')
    tree = ast.parse((tmp_path / "wall.py").read_text(encoding="utf-8"))
    assert "SystemExit" not in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--variant", "38 cm"], 'there is no variant "38 cm"'),
        (["--analysis", "+Z"], 'no analysis matches "+Z"'),
    ],
)
def test_a_wrong_choice_leaves_an_old_script_as_it_was(cli, tmp_path, words, message):
    script = tmp_path / "house.py"
    script.write_text("kept")
    done = cli("export", "cube-house", "--opensees", script, *words)
    assert done.exit_code == 2
    assert message in done.stderr
    assert script.read_text() == "kept"


def test_it_writes_over_nothing_but_a_script(cli, tmp_path):
    done = cli("export", "single-wall", "--opensees", tmp_path / "house.toml")
    assert done.exit_code == 2
    assert "must end in .py" in done.stderr


def test_a_tremuri_file_is_refused(cli, tmp_path):
    source = Path(__file__).parents[2] / "cases" / "tremuri" / "cottage.txt"
    done = cli("export", source, "--opensees", tmp_path / "house.py")
    assert done.exit_code == 2
    assert "described by its walls" in done.stderr
