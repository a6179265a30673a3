"""One reader for each kind of file that a user brings."""
