"""Regenerate docs/reference.md, or draw the stresses of one case."""

import argparse
import sys
from pathlib import Path

from benchmarks.validation.reference.cases import all_cases
from benchmarks.validation.reference.closed_forms import closed_forms
from benchmarks.validation.reference.figure import draw
from benchmarks.validation.reference.model import build
from benchmarks.validation.reference.page import page_text
from benchmarks.validation.reference.push import push

PAGE = Path(__file__).resolve().parents[3] / "docs" / "reference.md"


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.validation.reference", description=__doc__)
    parser.add_argument(
        "--draw", nargs=2, metavar=("CASE", "FILE"), help="draw a case at its peak, to a new file"
    )
    cases, drawing = all_cases(), parser.parse_args(words).draw
    if drawing is None:
        PAGE.write_text(page_text(cases, closed_forms()), encoding="utf-8")
        return 0
    name, path = drawing[0], Path(drawing[1])
    if name not in cases:
        parser.error(f"no case {name!r}; choose from {', '.join(map(repr, cases))}")
    if path.exists() or not path.parent.is_dir() or path.suffix not in (".png", ".pdf", ".svg"):
        parser.error(f"{path}: must be a new .png, .pdf or .svg file, in a folder that exists")
    model = build(*cases[name])
    draw(model, push(model), path)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
