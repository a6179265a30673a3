"""Frames from and for other programs."""
