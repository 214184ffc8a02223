"""Bytes to grids of cells: one module per kind of file."""
