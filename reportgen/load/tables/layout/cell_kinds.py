"""What a cell looks like. This finds the table in a sheet; values are read by column, never by this."""

from functools import lru_cache
from typing import Literal

from reportgen.load.tables.cells import shape_of
from reportgen.load.tables.values.date_shapes import date_shape
from reportgen.load.tables.values.number_shapes import is_missing, number_shape

Kind = Literal["empty", "date", "number", "text"]


def kind_of(cell: str) -> Kind:
    return _kind(shape_of(cell)) if len(cell) < 200 else "text" if cell.strip() else "empty"


@lru_cache(4096)
def _kind(shape: str) -> Kind:
    if is_missing(shape):
        return "empty"
    if number_shape(shape):
        return "number"
    return "date" if date_shape(shape) else "text"
