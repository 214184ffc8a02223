"""Writing the commentary."""
