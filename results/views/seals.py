"""A figure or a report carries a digest of itself, which shows later that it is ours and is unchanged.

The seal is a text chunk in a PNG, and a comment in the other formats.
"""

import hashlib
import re
import struct
import zlib
from collections.abc import Iterable
from pathlib import Path

from results.ownership import Origin, Shelf, check_writable, in_doubt, origin_by_type

_MARK = b"masonry-pushover sha256 "
_SEAL = re.compile(_MARK + rb"([0-9a-f]{64})")
_PNG_END_BYTES = 12
_INCH_M = 0.0254

# Version 0.1.0 sealed nothing. Its figures are Matplotlib's, all of one width, and its reports start alike.
_UNSEALED_WIDTH_INCHES = 6.7
_UNSEALED = {
    "svg": re.compile(rb'<svg [^>]*width="482\.4pt".*Matplotlib v', re.DOTALL),
    "pdf": re.compile(rb"/MediaBox \[ 0 0 482\.4 .*/Creator \(Matplotlib v", re.DOTALL),
    "html": re.compile(
        rb'<link rel="icon" href="data:,">\s*<title>[^<]*: seismic assessment</title>\s*<style>\s*:root'
    ),
}


def sealed(content: bytes, format: str) -> bytes:
    """The content of a file with its seal. The format is `png`, `svg`, `pdf` or `html`."""
    seal = _seal(_digest(content, format), format)
    if format == "png":
        at = len(content) - _PNG_END_BYTES
    else:
        at = content.rindex(b"startxref") if format == "pdf" else len(content)
    return content[:at] + seal + content[at:]


def picture_origins(paths: Iterable[Path]) -> dict[Path, Origin]:
    """Whose each of these figures and reports is."""
    return {path: origin_by_type(path) or _origin(path.read_bytes(), path.suffix[1:]) for path in paths}


def make_room(paths: Iterable[Path], folder: Path) -> list[str]:
    """Refuse unless these figures or reports in the folder may be written. Returns notices for the user."""
    origins, shelf = picture_origins(paths), Shelf(folder)
    check_writable(origins)
    shelf.keep(in_doubt(origins))
    return shelf.notices()


def _origin(content: bytes, format: str) -> Origin:
    content = _with_plain_line_ends(content, format)
    if not (digests := _SEAL.findall(content)):
        return Origin.LIKELY if _is_like_unsealed(content, format) else Origin.FOREIGN
    before, seal, after = content.rpartition(_seal(digests[-1], format))
    return Origin.OURS if seal and _digest(before + after, format) == digests[-1] else Origin.EDITED


def _seal(digest: bytes, format: str) -> bytes:
    if format == "png":
        chunk = b"tEXtComment\0" + _MARK + digest
        return struct.pack(">I", len(chunk) - len(b"tEXt")) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return b"% " + _MARK + digest + b"\n" if format == "pdf" else b"<!-- " + _MARK + digest + b" -->\n"


def _digest(content: bytes, format: str) -> bytes:
    return hashlib.sha256(_with_plain_line_ends(content, format)).hexdigest().encode()


def _with_plain_line_ends(content: bytes, format: str) -> bytes:
    """Version control may change the line ends of a text file, which is no edit."""
    return content.replace(b"\r\n", b"\n") if format in ("svg", "html") else content


def _is_like_unsealed(content: bytes, format: str) -> bool:
    if format != "png":
        return format in _UNSEALED and bool(_UNSEALED[format].search(content))
    found = re.match(
        rb"\x89PNG.{8}IHDR(.{4}).{,40}Software\0Matplotlib.{,200}?pHYs(.{4})", content, re.DOTALL
    )
    if not found:
        return False
    pixels, pixels_per_m = map(int.from_bytes, found.groups())
    return abs(pixels - _UNSEALED_WIDTH_INCHES * _INCH_M * pixels_per_m) < 1.5
