"""The SFAMA guideline, and Swiss law beside it."""
