"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. Its text names the file, the place in it, and the cause."""

    def __init__(self, cause: str, place: str = "", file: str = "") -> None:
        super().__init__(cause, place, file)
        self.cause = cause
        self.place = place
        self.file = file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)

    def in_file(self, file: str) -> "InputError":
        """The same error with its file named, unless it names one already."""
        return self if self.file or not file else InputError(self.cause, self.place, file)
