"""Walls that fall out of their plane: the mechanisms that a building allows, and their checks."""
