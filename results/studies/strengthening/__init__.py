"""The sets of strengthening measures, by cost and safety."""
