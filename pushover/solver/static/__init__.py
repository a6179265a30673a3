"""The gravity analysis and the push."""
