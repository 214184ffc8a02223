"""A finding with its evidence, and waiving it."""
