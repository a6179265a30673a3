"""The tables of a run, and what governs in them."""
