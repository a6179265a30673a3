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
    """A hash of the version and of all our code, since edited code may give other results."""
    root = Path(__file__).parents[2]
    digest = hashlib.sha256(__version__.encode())
    sources = (path for package in ("pushover", *PACKAGES) for path in (root / package).rglob("*.py"))
    for path in sorted(sources, key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:_DIGITS]


def inputs_digest(variant: Variant, model: Model) -> str:
    """A hash of a variant's resolved inputs, which the comments and layout of its file do not change."""
    # Sentences, not codes: results files of format 1 hashed those, and their studies must be recognised.
    notes = [sentence(as_note(note)) for note in variant.notes]
    inputs = model.model_dump_json(context={"sentence": lambda note: sentence(as_note(note))})
    text = json.dumps([variant.name, variant.labels, notes]) + inputs
    return hashlib.sha256(text.encode()).hexdigest()[:_DIGITS]


def key_of(inputs: str, snapshots: str) -> str:
    return f"{inputs}-{program_digest()}-{snapshots}"


def inputs_of(key: str) -> str:
    """The part of a key that `inputs_digest` gave."""
    return key.partition("-")[0]
