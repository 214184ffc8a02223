"""Bytes to tables: container, grid, header, body, typed columns. `reader` is the way in."""
