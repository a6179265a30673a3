"""What the samples and the strengthening measures of a study say."""
