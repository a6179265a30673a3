"""A hand method's input, from a file or a bundled example."""

import os
from pathlib import Path

from cases.errors import InputError
from cases.examples.catalogue import EXAMPLES, input_file
from cases.files.toml_file import read_toml
from cases.notes import InputNote
from cases.schema.hand.static import StaticCase
from cases.schema.validation import Schema, validated
from cases.wording import listed


def _examples(command: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob(f"{command}*.toml"))}


def read_case(source: str, command: str, model: type[Schema]) -> tuple[Schema, Path, tuple[InputNote, ...]]:
    """The input of a command, its file, and the notes from decoding it."""
    examples = _examples(command)
    path = Path(source) if os.path.isfile(source) else examples.get(source.casefold(), Path(source))
    if not os.path.exists(path):
        raise InputError(f"no such file or example; this command has {listed(examples)}", file=source)
    values, notes = read_toml(path)
    return validated(model, values, str(path)), path, notes


def read_static(source: str) -> tuple[StaticCase, Path, tuple[InputNote, ...]]:
    """Read the input of `pushover static`. A building file is taken as a case that only names it."""
    if os.path.isfile(source) or source.casefold() not in _examples("static"):
        path = input_file(source)
        keys = {key.casefold() for key in read_toml(path)[0]} if path.suffix.lower() != ".xlsx" else {"walls"}
        if keys & {"walls", "wall_types", "vary"}:
            return StaticCase(building=path.name), path, ()
    return read_case(source, "static", StaticCase)
