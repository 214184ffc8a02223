"""Columns of cells to dates and numbers."""
