"""The keys of the input files, and the checks of their values."""
