"""Placing the elements and floors in the frame."""
