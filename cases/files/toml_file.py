"""TOML files, read into plain values."""

import re
import tomllib
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.text import read_text
from cases.notes import InputNote
from cases.wording import shown

_ADVICE = (
    (r"[“”„‘’]", 'use straight quotes (")'),
    (r"=\s*[+-]?\d+,\d", "decimals take a point, not a comma"),
    (r"=\s*[+-]?\.\d", "write a zero before the decimal point"),
    (r"=\s*[+-]?[\d.]+\s*[A-Za-z%]+[\w/]*\s*($|[,}#])", "write the number alone: the key names its unit"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true and false in small letters"),
    (r"=\s*(?!true|false)[^\W\d]", "put text in quotes"),
    (r'"[^"]*\\', "write a path with / instead of \\"),
    (r"^\s*\[[^\]\"']*(\w \w|[^\x00-\x7f])", "put a name with spaces or accents in quotes"),
)


def read_toml(path: str | Path) -> tuple[dict[str, Any], tuple[InputNote, ...]]:
    """A file's values, and the notes from decoding it."""
    text, notes = read_text(path)
    try:
        values = _parsed(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text).in_file(str(path)) from None
    except (RecursionError, ValueError):
        raise InputError("is nested too deeply, or holds too long a number", file=str(path)) from None
    if not values:
        raise InputError("is empty", file=str(path))
    return values, notes


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Text pasted from a document brings no-break spaces and typeset minus signs.
        return tomllib.loads(text.replace("\xa0", " ").replace("−", "-"))


def _syntax_error(message: str, text: str) -> InputError:
    cause, _, position = message.rpartition(" (at ")
    cause = f"not valid TOML ({cause[:1].lower()}{cause[1:120]})"
    if not (number := re.match(r"line (\d+)", position)):
        return InputError(f"{cause}; look for an open bracket or quote, or an unfinished last line")
    line = text.split("\n")[int(number[1]) - 1].strip()[:500]
    advice = next((advice for pattern, advice in _ADVICE if re.search(pattern, line.partition(" #")[0])), "")
    if re.search("overwrite|twice|duplicate", cause):
        advice = "this key or table is already given above"
    return InputError(f"{cause}: {shown(line)}" + (f"; {advice}" if advice else ""), f"line {number[1]}")
