"""A building with its variants: options, samples and strengthening measures."""
