"""The sentences of the notes and warnings that come from cutting a building into its frame."""

TEMPLATES: dict[str, str] = {}
