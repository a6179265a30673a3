"""The results file's index: which study it holds, and which variants."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import h5py

from results.records.plans import Pricing, Sampling
from results.store.codec import decode, encode
from results.store.files import FORMAT, PROGRAM, read_json, stamp_of, write_json


@dataclass(frozen=True)
class Heading:
    """What names a study and the program that ran it."""

    name: str
    axes: Mapping[str, Sequence[str]]
    source: str = ""  # the input file as seen from the results' folder, or the name of an example
    version: str = ""
    sampling: Sampling | None = None
    pricing: Pricing | None = None


@dataclass(frozen=True, slots=True)
class Entry:
    """A variant's line in the index."""

    name: str
    labels: Mapping[str, str]
    key: str = ""  # equal keys mean equal inputs and an equal program
    error: str = ""  # why it has no results


def write_index(file: h5py.File, heading: Heading, entries: Sequence[Entry]) -> None:
    write_json(file, "study", _index(heading, entries))
    file.attrs.update(program=PROGRAM, format=FORMAT, stamp=stamp_of(file))


def read_index(file: h5py.File) -> tuple[Heading, list[Entry]]:
    study = read_json(file, "study")
    if str(file.attrs["stamp"]) != stamp_of(file):
        raise ValueError("its attribute `stamp` does not match its index")
    return decode(Heading, study, {}), decode(list[Entry], study["variants"], {})


def has_index(file: h5py.File, heading: Heading, entries: Sequence[Entry]) -> bool:
    """Whether this is the file's index. They are compared as JSON, where a tuple equals a list."""
    return json.dumps(read_json(file, "study")) == json.dumps(_index(heading, entries))


def _index(heading: Heading, entries: Sequence[Entry]) -> dict[str, Any]:
    return {**encode(heading)[0], "variants": encode(entries)[0]}
