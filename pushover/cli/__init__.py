"""Thin commands over the library, one module each."""

import gc
import io
import os
import sys

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main() -> None:
    """The command `pushover`."""
    # Our matrices are small and we keep every core busy ourselves, so BLAS need not start its threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or a pipe gets UTF-8, as our own files do. A terminal may have no Greek letters.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")

    # Importing makes a great many objects and no garbage. Looking for some costs a sixth of a short run.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    from pushover.cli.app import app

    try:
        app(prog_name="pushover")
    finally:
        gc.freeze()  # spares the last collection, at exit
