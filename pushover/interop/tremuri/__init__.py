"""From a Tremuri model to the frame that the analysis takes."""
