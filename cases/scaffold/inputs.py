"""Input files to start from: the commented template, a bundled example, or a drawing's plan."""

import json
import tomllib
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, NamedTuple

from cases.errors import InputError
from cases.examples.catalogue import example_files
from cases.notes import InputNote, note
from cases.schema.raw_building import RawBuilding

if TYPE_CHECKING:
    from cases.readers.plan import DrawnPlan

TEMPLATES = Path(__file__).with_name("templates")
BUILDING, WORKBOOK = "building.toml", "building.xlsx"


class InputFiles(NamedTuple):
    """The files that `pushover new` writes, and the notes from making them."""

    files: dict[str, bytes]  # by name; the last is the one to run
    notes: tuple[InputNote, ...] = ()


def template_starter() -> InputFiles:
    return InputFiles({BUILDING: (TEMPLATES / BUILDING).read_bytes()})


def example_starter(name: str) -> InputFiles:
    return InputFiles({file: path.read_bytes() for file, path in example_files(name).items()})


def drawing_starter(
    path: Path, unit: str | None = None, layers: Mapping[str, str] | None = None
) -> InputFiles:
    """A building file with the drawing's geometry, and placeholders for all else."""
    from cases.readers.drawing import read_drawing
    from cases.readers.plan import plan_of

    try:
        plan = plan_of(read_drawing(path, unit, layers))
    except InputError as error:
        raise error.in_file(str(path)) from None
    text = _building_text(plan, path.stem)
    notes = [*plan.notes, note("placeholders-to-replace")]
    try:
        RawBuilding(tomllib.loads(text)).building()
    except InputError as error:
        notes.append(note("file-still-invalid", error=str(error)))
    return InputFiles({BUILDING: text.encode()}, tuple(notes))


def as_workbook(starter: InputFiles) -> InputFiles:
    """Turn the building file into a workbook. A study stays TOML, and names the workbook."""
    from cases.scaffold.workbook_template import workbook_bytes

    (name, content), *others = starter.files.items()
    values = tomllib.loads(content.decode())
    if "wall_types" not in values:
        raise InputError("only a building can be written as a workbook; leave out --xlsx")
    studies = {file: text.replace(f'"{name}"'.encode(), f'"{WORKBOOK}"'.encode()) for file, text in others}
    return InputFiles({WORKBOOK: workbook_bytes(values), **studies}, starter.notes)


def write_starter(starter: InputFiles, folder: Path) -> list[Path]:
    """Write all of the files or, if one of them is there already, none."""
    paths = [folder / name for name in starter.files]
    for path in paths:
        if path.exists() or path.is_symlink():
            raise InputError(
                "is already there, and is never overwritten; choose another folder", file=str(path)
            )
    if folder.is_file():
        raise InputError("is a file; name a folder", file=str(folder))
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in zip(paths, starter.files.values(), strict=True):
        with path.open("xb") as file:
            file.write(content)
    return paths


def _quoted(text: str) -> str:
    return json.dumps("".join(filter(str.isprintable, text)), ensure_ascii=False)


def _building_text(plan: "DrawnPlan", name: str) -> str:
    wall_types = "\n".join(
        f"[wall_types.{kind if kind.isascii() and kind.isalnum() else _quoted(kind)}]\n"
        'masonry = "main"\nthickness_m = 0.38     # placeholder\n'
        for kind in dict.fromkeys("".join(filter(str.isprintable, wall.type)) for wall in plan.walls)
    )
    head = Template((TEMPLATES / "plan.toml").read_text(encoding="utf-8"))
    lines = [head.substitute(name=_quoted(f"{name} (with placeholder values)"), wall_types=wall_types)]
    for number, wall in enumerate(plan.walls, 1):
        lines += ["[[walls]]", f'name = "wall {number}"', f"type = {_quoted(wall.type)}"]
        lines += [f"from_m = {list(wall.start)}", f"to_m = {list(wall.end)}"]
        openings = [
            f"  {{ at_m = {o.at}, width_m = {o.width}, sill_m = {o.sill}, height_m = {o.height} }},"
            + ("  # placeholder sill and height" if o.assumed else "")
            for o in wall.openings
        ]
        lines += ["openings = [", *openings, "]", ""] if openings else [""]
    for number, (outline, span) in enumerate(plan.floors, 1):
        lines += ["[[floors]]", f'name = "floor {number}"', 'type = "main"']
        lines += [f"outline_m = {[list(point) for point in outline]}"]
        lines += [
            f'span = "{span}"' if span else 'span = "both"          # placeholder; or "x", "y", an angle',
            "",
        ]
    return "\n".join(lines)
