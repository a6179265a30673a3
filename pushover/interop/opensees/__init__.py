"""The frame as a script for another program."""
