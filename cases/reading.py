"""A building from a file, a bundled example or plain values, validated in full."""

import warnings
from pathlib import Path
from typing import Any

from cases.schema.building import Building
from cases.schema.raw_building import RawBuilding
from cases.study.variants import Variant, read_study
from cases.wording import shown


def building_from(values: dict[str, Any]) -> Building:
    """The building that these values describe, under the keys of the building file."""
    return RawBuilding(values).building()


def read_building(source: str | Path) -> Building:
    """The building in a file or example. Of a study, it is the building before any patch.

    What had to be judged in reading comes as a warning; `read_study` gives it as notes instead.
    """
    study = read_study(source)
    for note in study.base.notes:
        warnings.warn(note, stacklevel=2)
    return study.base.building()


def read_variant(
    source: str | Path, name: str | None = None, site: Path | None = None
) -> tuple[Variant, list[str]]:
    """The one building that a method takes from a file, and the notes on it. Of a study, it is the first."""
    study = read_study(source, site)
    if name is None:
        first, notes = study.variant(0), list(study.notes)
        if len(study) > 1:
            notes.append(f"This is {shown(first.name)}, the first of the study's {len(study)} variants.")
        return first, notes
    return study.named(name), list(study.notes)
