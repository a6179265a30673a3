"""The sentences of the notes and warnings that come from batches, the hand methods and the other commands."""

TEMPLATES: dict[str, str] = {}
