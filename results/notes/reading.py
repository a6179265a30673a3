"""The sentences of the notes and warnings that come from reading a user's files."""

TEMPLATES: dict[str, str] = {}
