"""The examples that come with the program."""
