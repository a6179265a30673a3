"""The files from which a study was read, which no output may take the place of."""

from contextlib import suppress
from pathlib import Path

from cases.errors import InputError
from cases.files.text import beside
from cases.files.toml_file import read_toml
from cases.study.variants import Study


def input_files(study: Study) -> list[Path]:
    """The study's file and its building's, and the tables that they name: at their top, or under `[vary]`."""
    files = [Path(name) for name in {study.file, study.base.file} if name]
    for file in [file for file in files if file.suffix.lower() == ".toml" and file.is_file()]:
        values = read_toml(file)[0]
        axes = [
            table for key, table in values.items() if key.casefold() == "vary" and isinstance(table, dict)
        ]
        for key, value in (item for table in (values, *axes) for item in table.items()):
            if isinstance(value, str):
                with suppress(InputError):
                    files.append(beside(file, key, value))
    return files
