"""What an analysis yields, as frozen values."""
