"""A run as people see it: in the terminal, in figures, in exported tables and in the report."""
