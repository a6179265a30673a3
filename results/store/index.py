"""The results file's index: which study it holds, and which variants."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import h5py

from results.records.plans import Pricing, Sampling
from results.store.codec import decode, encode
from results.store.files import FORMAT, PROGRAM, read_json, write_json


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
    write_json(file, "study", encode(heading)[0] | {"variants": encode(entries)[0]})
    file.attrs.update(program=PROGRAM, format=FORMAT, stamp=hashlib.sha256(file["study"][0]).hexdigest())


def read_index(file: h5py.File) -> tuple[Heading, list[Entry]]:
    study = read_json(file, "study")
    return decode(Heading, study, {}), decode(list[Entry], study["variants"], {})
