"""The input files of the hand methods, key for key."""
