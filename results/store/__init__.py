"""The results file: one HDF5 file for a study, written so that no interruption can damage it."""

from results.store.reading import StoredRun, capacity_curves, design_of, warnings_of
from results.store.writing import write_results

__all__ = ["StoredRun", "capacity_curves", "design_of", "warnings_of", "write_results"]
