"""The key under which a variant is stored. A stored variant is reused only if its key is unchanged."""

import hashlib
import json
from functools import cache
from pathlib import Path

from cases.model import Model
from cases.study.variants import Variant
from pushover.shadowing import PACKAGES
from pushover.version import __version__
from results.notes import as_note, sentence

_DIGITS = 24


@cache
def program_digest() -> str:
    """Of the version and all our code: an edited checkout keeps its version, but not its results."""
    root = Path(__file__).parents[2]
    digest = hashlib.sha256(__version__.encode())
    sources = (path for package in ("pushover", *PACKAGES) for path in (root / package).rglob("*.py"))
    for path in sorted(sources, key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:_DIGITS]


def inputs_digest(variant: Variant, model: Model) -> str:
    """Of the resolved inputs, so comments and layout in the file change nothing."""
    notes = [sentence(as_note(note)) for note in variant.notes]
    text = json.dumps([variant.name, variant.labels, notes]) + model.model_dump_json()
    return hashlib.sha256(text.encode()).hexdigest()[:_DIGITS]


def key_of(inputs: str, snapshots: str) -> str:
    return f"{inputs}-{program_digest()}-{snapshots}"


def inputs_of(key: str) -> str:
    return key.partition("-")[0]
