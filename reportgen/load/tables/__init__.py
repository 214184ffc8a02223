"""Bytes to tables: container, grid, header, body, typed columns. `load.reader` is the way in."""
