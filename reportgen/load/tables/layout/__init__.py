"""Where the table stands in a grid, and what its columns are."""
