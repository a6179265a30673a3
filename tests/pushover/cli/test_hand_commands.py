"""The hand methods' commands, on their bundled examples. The numbers are hand calculations."""

import json

import pytest
from pytest import approx

from cases.examples.catalogue import EXAMPLES

COMMANDS = [
    ("static", "static"),
    ("hall", "hall"),
    ("stability", "stability"),
    ("stability", "stability-walls"),
]


def test_json_keys(cli):
    static, hall, grid = (
        json.loads(cli(name, name, "--json").stdout) for name in ("static", "hall", "stability")
    )
    assert static["storey_forces_kn"] == approx([36.89, 63.44], abs=0.005)
    assert {"period_s", "beta", "base_shear_kn", "vertical_ratio"} < set(static)
    assert hall["simplified"]["frame_forces_kn"][0] == approx(6.959, abs=5e-4)
    assert hall["measured"]["panels"]["wall"]["stiffness_kn_m"] == approx(4976 / 4, abs=0.5)
    assert (grid["load_kn"], grid["governs"]) == (approx(972000), "torsion")
    assert {"sway_kn", "torsion_kn", "safety_factor"} < set(grid)


@pytest.mark.parametrize(("command", "example"), COMMANDS)
def test_a_name_stays_text_in_tables_and_plots(cli, tmp_path, command, example):
    lines = (EXAMPLES / f"{example}.toml").read_text(encoding="utf-8").splitlines()
    text = "\n".join(r'name = "[/b] $\\x$ ő"' if line.startswith("name") else line for line in lines)
    (tmp_path / "in.toml").write_text(text, encoding="utf-16")
    plot = [] if command == "static" else ["--plot", tmp_path / "out.svg"]
    result = cli(command, tmp_path / "in.toml", *plot)
    assert result.exit_code == 0
    assert result.stdout.startswith(r"[/b] $\x$ ő")
    assert (tmp_path / "out.svg").exists() == bool(plot)


@pytest.mark.parametrize(("command", "example"), COMMANDS)
def test_a_mistyped_key_names_the_file_and_the_right_key(cli, tmp_path, command, example):
    text = (EXAMPLES / f"{example}.toml").read_text(encoding="utf-8")
    (tmp_path / "in.toml").write_text(text.replace("\nname =", "\nnmae ="), encoding="utf-8")
    result = cli(command, tmp_path / "in.toml")
    assert result.exit_code == 2
    assert "in.toml" in result.stderr and '"name"' in result.stderr


@pytest.mark.parametrize("command", ["static", "hall", "stability"])
def test_a_missing_file(cli, command):
    result = cli(command, "nowhere.toml")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "nowhere.toml: no such file" in result.stderr
