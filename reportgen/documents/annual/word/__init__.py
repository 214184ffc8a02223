"""The annual section as a Word file."""
