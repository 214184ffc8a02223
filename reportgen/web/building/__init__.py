"""Building, in the background."""
