"""The files that a run leaves beside its results file. All are made from that file alone."""
