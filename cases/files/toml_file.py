"""TOML files, read into plain values."""

import re
import tomllib
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.text import read_text
from cases.notes import InputNote
from cases.wording import shown

MOST_KEY_PARTS = 32
MOST_DOTS = 1_000_000  # in all keys together
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^"\\]|"(?!""))*+(?:"{3,5})?|"(?:\\.|[^"\\\n])*+"?'
    r"|'''(?:[^']|'(?!''))*+(?:'{3,5})?|'[^'\n]*+'?|#[^\n]*+",
    re.DOTALL,
)
_PART = r"[ \t\xa0]*+[\w−-]++[ \t\xa0]*+"
_DEEP_KEY = re.compile(rf"\.(?:{_PART}\.){{{MOST_KEY_PARTS - 1}}}")
_KEY_DOT = re.compile(rf"\.(?={_PART}[.=])")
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
    _check_keys(text, str(path))
    try:
        values = _parsed(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text).in_file(str(path)) from None
    except (RecursionError, ValueError):
        raise InputError("is nested too deeply, or holds too long a number", file=str(path)) from None
    if not values:
        raise InputError("is empty", file=str(path))
    return values, notes


def _check_keys(text: str, file: str) -> None:
    """Refuse dotted keys that would take the parser gigabytes: its memory grows with their length squared."""
    bare = _TEXT_OR_COMMENT.sub(lambda match: "x" + "\n" * match[0].count("\n"), text)
    if deep := _DEEP_KEY.search(bare):
        line = bare.count("\n", 0, deep.start()) + 1
        raise InputError(f"has a key of more than {MOST_KEY_PARTS} dotted parts", f"line {line}", file)
    if bare.count(".") > MOST_DOTS and sum(1 for _ in _KEY_DOT.finditer(bare)) > MOST_DOTS:
        raise InputError(
            f"has more than {MOST_DOTS:,} dots in its keys; give the values as a table", file=file
        )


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
