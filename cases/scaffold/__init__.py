"""Input files for a user to start from."""
