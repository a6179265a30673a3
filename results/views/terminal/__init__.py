"""A run in the terminal, within 80 columns."""
