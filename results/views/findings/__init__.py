"""What a study's samples and measures say, in the form that the terminal, figures and report share."""
