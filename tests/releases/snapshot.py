"""Describe what the importable version of the program offers, so that later versions can be held to it.

With a release on PYTHONPATH, and from that release's folder here:

    for study in varied sampled strengthened; do
        python -m pushover run $study.toml -o $study --tables-only && rm $study/*.csv
    done
    python ../snapshot.py > snapshot.json

The result is a snapshot of our own output, and no check that the numbers are right. Never make a release's
files again: a new release gets a folder of its own.
"""

import dataclasses
import inspect
import json
import re
import zlib
from pathlib import Path

import numpy as np
import typer

import pushover

STUDIES = ("varied", "sampled", "strengthened")
TABLES = ("analyses", "variants", "summary", "mechanisms")
OWN_TABLES = {
    "sampled": ("samples", "percentiles", "influence", "fragility"),
    "strengthened": ("strengthening",),
}


def public_names(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def library(results):
    """Each public name and each member of Results, with its parameters if it has any."""
    things = {name: getattr(pushover, name) for name in pushover.__all__}
    things |= {f"Results.{name}": getattr(type(results), name, None) for name in public_names(results)}
    return {
        name: [
            f"{one.name}, {one.kind.description}"
            + f", by default {one.default!r}" * (one.default is not one.empty)
            for one in (inspect.signature(thing).parameters.values() if inspect.isfunction(thing) else ())
        ]
        for name, thing in things.items()
    }


def commands():
    """For each command, its arguments by position and every spelling of its flags, each with its choices."""
    from pushover.cli.app import app

    def words(command):
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        for one in command.params:
            names = (
                [f"argument {arguments.index(one) + 1}"]
                if one in arguments
                else one.opts + one.secondary_opts
            )
            usage, _ = one.get_help_record(typer.Context(command)) or ("", "")
            choices = re.findall(r"[\w-]+(?=\|)|(?<=\|)[\w-]+", usage)
            for name in names:
                yield name + " (no value)" * getattr(one, "is_flag", False)
                yield from (f"{name} {choice}" for choice in choices)

    group = typer.main.get_command(app)
    return {name: list(words(command)) for name, command in {"": group, **group.commands}.items()}


def tables(results, study):
    """Each column of each table, as a digest of its values."""
    found = {name: getattr(results, name) for name in (*TABLES, *OWN_TABLES.get(study, ()))}
    found["q_factors"] = results.q_factors()
    last = results.summary["variant"].iloc[-1]
    found |= {name: getattr(results, name)(last) for name in ("curves", "elements", "damage")}
    return {name: {column: digest(table[column]) for column in table} for name, table in found.items()}


def digest(values):
    """The count, then a checksum of text, or how many numbers are finite and their sum, weighted by place."""
    values = np.asarray(values).ravel() if not hasattr(values, "iloc") else values
    if values.dtype.kind not in "iuf":
        texts = "|".join(map(str, values))
        return f"text {len(values)} {zlib.crc32(texts.encode()):08x}"
    numbers = np.asarray(values, float)
    finite = np.isfinite(numbers)
    return [len(numbers), int(finite.sum()), float(numbers[finite] @ (1.0 + np.flatnonzero(finite)))]


def fields(record, path=""):
    """Each field and property in a record, by its path. Of a sequence, the last item stands for all."""
    if dataclasses.is_dataclass(record) or hasattr(record, "_fields"):
        for name in public_names(record):
            if not callable(value := getattr(record, name)):
                yield from fields(value, f"{path}.{name}")
    elif isinstance(record, tuple | list) and record:
        yield f"{path}[]", len(record)
        yield from fields(record[-1], f"{path}[-1]")
    elif isinstance(record, dict):
        for key, value in record.items():
            yield from fields(value, f"{path}[{key}]")
    elif isinstance(record, np.ndarray):
        yield path, digest(record)
    else:
        yield path, repr(record)


def content(folder):
    results = pushover.open_results(folder)
    record = results.variant(results.summary["variant"].iloc[-1])
    heading = {
        "name": results.name,
        "axes": results.axes,
        "failed": results.failed,
        "version": results.version,
    }
    return {"heading": json.dumps(heading), **tables(results, folder.name), "record": dict(fields(record))}


if __name__ == "__main__":
    # Where version 0.1.0 has them
    from results.figures import KINDS

    from results.tables import RESERVED_COLUMNS

    snapshot = {
        "about": f"A snapshot of our own output, taken from version {pushover.__version__} by snapshot.py",
        "library": library(pushover.open_results(STUDIES[0])),
        "commands": commands(),
        "figures": KINDS,
        "reserved": sorted(RESERVED_COLUMNS),
        "files": {study: content(Path(study)) for study in STUDIES},
    }
    text = json.dumps(snapshot, indent=1, ensure_ascii=False)
    print(re.sub(r"\[\n[^][{}]*\]", lambda values: " ".join(values[0].split()), text))  # a list a line
