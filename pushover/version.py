"""The version of masonry-pushover."""

__version__ = "0.1.0"
