"""Markets as data, and where each class is sold."""
