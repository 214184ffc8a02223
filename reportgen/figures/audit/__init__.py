"""Each return worked out a second time, from the lines of its files."""
