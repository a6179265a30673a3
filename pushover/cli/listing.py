"""What the hand and linear commands print alike: small tables, and the notes and warnings under them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from cases.errors import InputError
from pushover.cli.printing import console, plain, sentences, tell_notes


@contextmanager
def about_file(path: Path, reading_notes: Iterable[object]) -> Iterator[None]:
    """Pass on the notes from reading a file, and name it in any InputError."""
    tell_notes(reading_notes)
    try:
        yield
    except InputError as error:
        raise error.in_file(str(path)) from None


def print_line(text: str = "", style: str = "") -> None:
    console().print(plain(text), style=style)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> None:
    """The leading columns hold text and the rest numbers, already formatted."""
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="left" if index < text_columns else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(plain, row))
    console().print("", table, "")


def print_remarks(notes: Iterable[object], warnings: Iterable[object]) -> None:
    for note in sentences(notes):
        print_line(f"Note: {note}")
    for warning in sentences(warnings):
        print_line(f"Warning: {warning}", "yellow")
