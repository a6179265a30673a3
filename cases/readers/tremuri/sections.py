"""From the text to its sections, and from a line to its values."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from cases.errors import InputError
from cases.files.cells import Cell, decimal_mark, looks_numeric
from cases.wording import listed, nearest, shown

MOST_LINES = 200_000
FARTHEST = 1e7  # m

# The names under which each kind of section appears, in lower case.
_READ = {
    "settings": ("impostazioni", "settings"),
    "walls": ("pareti", "walls"),
    "materials": ("materiali", "material_properties"),
    "masonry": ("materialemuratura",),
    "plane nodes": ("nodi2d", "nodes_2d"),
    "spatial nodes": ("nodi3d", "nodes_3d"),
    "floors": ("solaio", "floors"),
    "elements": ("elemento", "elementoopcm3274"),
    "macroelements": ("elementi", "macroelemento", "macroelementocalibrato", "macroelements"),
    "beams": ("traveelastica", "beam_elastic"),
    "masses": ("masse", "mass"),
    "sharing": ("ripartizione", "2d_mass_sharing"),
    "restraints": ("vincoli", "restraints"),
    "gravity": ("pp",),
    "unused": ("am", "ad", "po", "pomas", "pomaz", "piani", "var", "output", "outfilestadata"),
    "end": ("fine", "end"),
}
_KINDS = {name: kind for kind, names in _READ.items() for name in names}
_REFUSED = {
    "travenonlineare": "nonlinear beams",
    "beam_nonlinear": "nonlinear beams",
    "massedistr": "distributed masses",
    "massdistr": "distributed masses",
}
_SIGNATURE = re.compile(r"^[ \t]*(/[ \t]*(pareti|walls)\b|tremuri[ \t]+\d)", re.IGNORECASE | re.MULTILINE)
_DEGREES = "°º˚"

Known = TypeVar("Known")


class TremuriRow:
    """A line's words, which are taken from left to right."""

    def __init__(self, line: int, words: list[str], section: str, comment: str = "") -> None:
        self.line, self.words, self.section = line, words, section
        self.comment = comment  # the section's comment that names the columns
        self.mark = "."
        self._taken = 0

    @property
    def left(self) -> int:
        return len(self.words) - self._taken

    def error(self, cause: str) -> InputError:
        return InputError(cause, f"line {self.line}, {self.section}")

    def peek(self) -> str:
        return self.words[self._taken].casefold() if self.left else ""

    def word(self, what: str) -> str:
        if not self.left:
            raise self.error(f"ends after {len(self.words)} values; {what} should follow")
        self._taken += 1
        return self.words[self._taken - 1]

    def _value(self, word: str, what: str) -> float:
        if not looks_numeric(word):
            raise self.error(f"{what} is {shown(word)}, which is not a number")
        cell = Cell(word)
        cell.mark = "." if "," not in word else self.mark  # the format itself makes a point decimal
        try:
            return cell.number()
        except InputError as error:
            raise self.error(f"{what}: {error.cause}") from None

    def number(self, what: str, low: float = -math.inf, high: float = math.inf, unit: str = "") -> float:
        return self.within(self._value(self.word(what), what), what, low, high, unit)

    def within(self, value: float, what: str, low: float, high: float, unit: str = "") -> float:
        if not low <= value <= high:
            raise self.error(
                f"{what} is {shown(value)}, but must lie between {low:g} and {high:g} {unit}".strip()
            )
        return value

    def optional(self, what: str, low: float = -math.inf, high: float = math.inf, unit: str = "") -> float:
        """A number that is zero where the line has ended."""
        return self.number(what, low, high, unit) if self.left else 0.0

    def whole(self, what: str, low: int = 0, high: int = 10**9) -> int:
        value = self.number(what, low, high)
        if not value.is_integer():
            raise self.error(f"{what} is {shown(value)}, but must be a whole number")
        return int(value)

    def angle(self, what: str) -> float:
        """In degrees. The file's angle is in radians unless it ends in a degree sign."""
        word = self.word(what)
        if word[-1] in _DEGREES:
            return self.within(self._value(word[:-1], what), what, -360, 360, "degrees")
        radians = self._value(word, what)
        if abs(radians) > 2 * math.pi + 0.01:
            raise self.error(f"{what} is {word}, too large for radians; for degrees write {word}°")
        return math.degrees(radians)

    def known(self, what: str, defined: Mapping[int, Known]) -> Known:
        """The wall, node or material whose number comes next."""
        number = self.whole(f"the {what}")
        if number not in defined:
            raise self.error(f"names {what} {number}, which the file does not define")
        return defined[number]

    def rest(self, most: int) -> list[float]:
        """The numbers that remain. More than `most` mean another layout, or two lines run together."""
        if self.left > most:
            raise self.error(f"has {len(self.words)} values, {self.left - most} more than this section takes")
        return [self.number(f"value {self._taken + 1}") for _ in range(self.left)]


@dataclass
class Sections:
    rows: dict[str, list[TremuriRow]] = field(default_factory=lambda: defaultdict(list))  # by kind
    unused: list[str] = field(default_factory=list)  # the names of sections that were passed over
    more_after_end: bool = False


def looks_like_tremuri(text: str) -> bool:
    return bool(_SIGNATURE.search(text))


def _words(text: str) -> list[str]:
    text = " ".join(text.replace("|", " | ").replace(";", " ").split())
    return re.sub(f" ([{_DEGREES}])", r"\1", text).split()


def _refusal(row: TremuriRow) -> InputError:
    name = row.section[1:].casefold()
    if name in _REFUSED:
        return row.error(f"{_REFUSED[name]} cannot be imported, and the structure would differ without them")
    close = nearest(name, _KINDS)
    advice = f"did you mean /{close}?" if close else "if it holds only an analysis or output, take it out"
    return row.error(f"this section is not known, and might change the structure; {advice}")


def split_sections(text: str) -> Sections:
    lines = text.split("\n")
    if len(lines) > MOST_LINES:
        raise InputError(f"has {len(lines):,} lines; the limit is {MOST_LINES:,}")
    found, kind, section, columns = Sections(), "title", "", ""
    for line, whole in enumerate(lines, 1):
        content, _, comment = whole.partition("!")
        words = _words(content)
        if not words:
            columns = columns or (comment if "rho" in comment.casefold() else "")
        elif kind == "end":
            found.more_after_end = True
        elif words[0].startswith("/"):
            name, *after = " ".join(words)[1:].split() or [""]
            section, columns = "/" + shown(name)[1:-1], ""
            kind = _KINDS.get(name.casefold(), "unknown")
            _open(found, kind, TremuriRow(line, after, section))
            if kind == "floors" and [word.casefold() for word in after[:1]] == ["3n"]:
                kind = "triangles"
        elif len(words) == 1 and words[0].casefold() in _KINDS and kind != "title":
            raise InputError(f"a section's name needs a slash: write /{words[0]}", f"line {line}")
        elif kind == "unknown":
            raise _refusal(TremuriRow(line, words, section))
        elif kind == "title" and looks_numeric(words[0]):
            raise InputError("has values before any section opens", f"line {line}")
        elif kind not in ("title", "unused"):
            found.rows[kind].append(TremuriRow(line, words, section, columns))
    if kind != "end":
        raise InputError("ends without /fine, so a part of it may be missing", f"line {len(lines)}")
    rows = [row for rows in found.rows.values() for row in rows]
    if "," in text:
        mark = decimal_mark(word for row in rows for word in row.words)
        for row in rows:
            row.mark = mark if mark == "," else ""
    return found


def _open(found: Sections, kind: str, heading: TremuriRow) -> None:
    """Start a section. Text may follow its name, but a row of values there would be lost and is refused."""
    if kind == "unknown" and heading.words and looks_numeric(heading.words[0]):
        raise _refusal(heading)
    if kind == "gravity":
        found.rows[kind].append(heading)
    elif kind in ("unused", "unknown"):
        found.unused.append(heading.section)
    elif len(heading.words) > 1 and all(map(looks_numeric, heading.words[:2])):
        raise heading.error(
            f"has the values {listed(heading.words[:3])} after its name; move them to a new line"
        )
