"""The commands of the hand methods, one module each."""
