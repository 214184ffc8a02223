"""Data and publication rules: one small function each, in explicit lists."""
