"""How a command ends: a plain message and an exit code, in place of a traceback."""

from collections.abc import Callable
from functools import wraps
from typing import NoReturn, ParamSpec

import typer

from cases.errors import InputError
from pushover.batch.errors import AnalysisError
from pushover.cli.printing import tell
from results.errors import ResultsError

BAD_INPUT = 2
NOT_COMPLETED = 3
INTERRUPTED = 130

Arguments = ParamSpec("Arguments")


def fail(message: str, code: int = BAD_INPUT) -> NoReturn:
    """End the command with a message on standard error."""
    tell(f"error: {message}")
    raise typer.Exit(code)


def with_exit_codes(command: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Wrap a command, so that an error which the user can mend ends it with a message and an exit code."""

    @wraps(command)
    def guarded(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        try:
            command(*args, **kwargs)
        except (InputError, ResultsError) as error:
            fail(str(error))
        except AnalysisError as error:
            fail(str(error), NOT_COMPLETED)
        except BrokenPipeError:
            raise  # as in `pushover table ... | head`, which typer ends quietly
        except OSError as error:
            fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        except KeyboardInterrupt as interrupt:
            tell(" ".join(["Interrupted.", *getattr(interrupt, "__notes__", ())]))
            raise typer.Exit(INTERRUPTED) from None

    return guarded
