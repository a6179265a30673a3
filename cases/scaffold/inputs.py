"""Input files to start from: the commented template, a bundled example, or a drawing's plan."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import tomlkit

from cases.errors import InputError
from cases.examples.catalogue import example_files
from cases.notes import InputNote, note
from cases.schema.raw_building import RawBuilding

TEMPLATES = Path(__file__).with_name("templates")
BUILDING, WORKBOOK = "building.toml", "building.xlsx"


class InputFiles(NamedTuple):
    """The files that `pushover new` writes, and the notes from making them."""

    files: dict[str, bytes]  # by name; the last is the one to run
    notes: tuple[InputNote, ...] = ()
    warnings: tuple[InputNote, ...] = ()


def from_template() -> InputFiles:
    return InputFiles({BUILDING: (TEMPLATES / BUILDING).read_bytes()})


def from_example(name: str) -> InputFiles:
    return InputFiles({file: path.read_bytes() for file, path in example_files(name).items()})


def from_drawing(path: Path, unit: str | None = None, layers: Mapping[str, str] | None = None) -> InputFiles:
    """A building file with the drawing's geometry, and placeholders for all else."""
    from cases.readers.drawing import read_drawing
    from cases.readers.plan import plan_of
    from cases.scaffold.plan_file import building_text

    try:
        plan = plan_of(read_drawing(path, unit, layers))
    except InputError as error:
        raise error.in_file(str(path)) from None
    text = building_text(plan, path.stem)
    notes = [*plan.notes, note("placeholders-to-replace")]
    try:
        RawBuilding(tomllib.loads(text)).building()
    except InputError as error:
        notes.append(note("file-still-invalid", error=str(error)))
    return InputFiles({BUILDING: text.encode()}, tuple(notes), tuple(plan.warnings))


def as_workbook(starter: InputFiles) -> InputFiles:
    """Turn the building file into a workbook. A study stays TOML, and names the workbook."""
    from cases.scaffold.workbook_template import workbook_bytes

    (_, content), *others = starter.files.items()
    values = tomllib.loads(content.decode())
    if "wall_types" not in values:
        raise InputError("only a building can be written as a workbook; leave out --xlsx")
    studies = {file: _naming_workbook(text) for file, text in others}
    return starter._replace(files={WORKBOOK: workbook_bytes(values), **studies})


def _naming_workbook(study: bytes) -> bytes:
    document = tomlkit.parse(study)
    document["building"] = WORKBOOK
    return tomlkit.dumps(document).encode()
