"""Sparse factors that follow the stiffness as single elements change."""
