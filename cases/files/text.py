"""The one place where a user's file becomes text."""

import codecs
import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from cases.errors import InputError
from cases.notes import InputNote, note
from cases.wording import shown

MAX_FILE_BYTES = 20_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# A code page leaves no mark, so take the one whose letters fit one language. The earlier wins a tie.
_ALPHABETS = (
    ("Windows-1250", "áéíóöőúüű"),  # Hungarian
    ("Windows-1252", "àèéìòù"),  # Italian
    ("Windows-1252", "áéíóúüñ"),  # Spanish
    ("Windows-1252", "àáâãçéêíóôõú"),  # Portuguese
    ("Windows-1252", "àâçèéêëîïôùûüœ"),  # French
    ("Windows-1252", "äöüßåæøé"),  # German and Nordic
    ("Windows-1250", "čćđšž"),  # Slovene and Croatian
    ("Windows-1250", "áäčďéěíĺľňóôŕřšťúůýž"),  # Czech and Slovak
    ("Windows-1250", "ąćęłńóśźż"),  # Polish
    ("Windows-1250", "ăâîşţ"),  # Romanian
)
_WORD = re.compile(r"[^\s\"',;=]+")
# In the Greek code page, τ and μ as symbols. In the Latin ones, these are letters that never stand alone.
_LONE_GREEK = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xf4\xec](?![A-Za-z\xc0-\xff])")
_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")
_UNIT_SIGNS = "²³°µ×"


class Text(NamedTuple):
    """A file's text with plain line feeds, and a note where its encoding had to be judged."""

    text: str
    notes: tuple[InputNote, ...] = ()


def beside(file: Path, key: str, name: str) -> Path:
    """The file that a key of another file names, counted from that file's folder."""
    path = file.parent / name.strip().replace("\\", "/")
    if not os.path.isfile(path):
        raise InputError(f"{key} = {shown(name)}, but there is no such file in {file.parent}", file=str(file))
    return path


def read_bytes(path: str | Path) -> bytes:
    """A whole file, unless it is missing or too large to be input."""
    try:
        if Path(path).is_dir():
            raise InputError("is a folder; name a file in it", file=str(path))
        with open(path, "rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("no such file", file=str(path)) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"is larger than the limit of {MAX_FILE_BYTES / 1e6:g} MB", file=str(path))
    return content


def read_text(path: str | Path) -> Text:
    """Decode UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1250, 1252 or 1253."""
    content = read_bytes(path)
    encoding = _unicode_encoding(content)
    notes: tuple[InputNote, ...] = ()
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            cause = f"begins as {encoding.removesuffix('-sig').upper()} but is not; save it again as UTF-8"
            raise InputError(cause, f"byte {error.start + 1}", str(path)) from None
        salvaged = content.decode(errors="replace")
        if sum(not letter.isascii() for letter in salvaged) > 2 * salvaged.count("\ufffd"):
            line = content.count(b"\n", 0, error.start) + 1
            cause = "is UTF-8 but for a character in this line; type it again and save the file as UTF-8"
            raise InputError(cause, f"line {line}", str(path)) from None
        text, notes = _from_code_page(content, Path(path).name)
    if "\0" in text:
        raise InputError("is not a text file", file=str(path))
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").replace("\u200b", "").removesuffix("\x1a")
    return Text(unicodedata.normalize("NFC", text), notes)


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for encoding, high, low in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if high.count(0) > len(high) / 2 and 0 not in low:
            return encoding
    return None


def _from_code_page(content: bytes, name: str) -> Text:
    readings = {page: content.decode(page, errors="replace") for page in ("Windows-1250", "Windows-1252")}
    if _LONE_GREEK.search(content) and not _IN_LATIN_WORD.search(content):
        readings = {page: content.decode(page, errors="replace") for page in ("Windows-1253", "Windows-1252")}
        return _taken("Windows-1253", readings, name)
    letters = {page: set(text.lower()) for page, text in readings.items()}

    def strangers(language: tuple[str, str]) -> int:
        page, alphabet = language
        return sum(not letter.isascii() for letter in letters[page] - set(alphabet + _UNIT_SIGNS))

    return _taken(min(_ALPHABETS, key=strangers)[0], readings, name)


def _taken(page: str, readings: dict[str, str], name: str) -> Text:
    """One of two readings, with a note that shows a word in which they differ."""
    text = readings.pop(page)
    ((other_page, other),) = readings.items()
    if text == other:
        return Text(text)
    word, other_word = next(
        ((a, b) for a, b in zip(_WORD.findall(text), _WORD.findall(other), strict=False) if a != b), ("", "")
    )
    guess = note(
        "code-page-guessed",
        file=name,
        page=page,
        word=shown(word),
        other_page=other_page,
        other_word=shown(other_word),
    )
    return Text(text, (guess,))
