"""What a study's samples say: percentiles, fragility, and the inputs that matter."""
