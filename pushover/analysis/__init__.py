"""One building from its frame to its results: gravity, modes, load patterns, pushovers and assessment."""

from pushover.analysis.building import analyse
from pushover.analysis.prepared import Prepared, prepare

__all__ = ["Prepared", "analyse", "prepare"]
