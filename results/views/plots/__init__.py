"""Plots, as matplotlib figures. None opens a window or changes matplotlib's own settings."""
