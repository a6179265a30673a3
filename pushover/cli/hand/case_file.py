"""What the hand methods' commands do alike with their input file."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from cases.errors import InputError
from pushover.cli.printing import tell_notes


@contextmanager
def about_file(path: Path, reading_notes: Iterable[object]) -> Iterator[None]:
    """Print the notes from reading a file, and name the file in any InputError that the block raises."""
    tell_notes(reading_notes)
    try:
        yield
    except InputError as error:
        raise error.in_file(str(path)) from None
