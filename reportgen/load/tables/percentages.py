"""A column of interest rates or returns to fractions. Whether 0.5 is half or half a percent is never guessed."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables.layout.vocabulary import fold
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.values.parsed import Parsed

_NO_FRACTION = 0.25  # a usual size above which the header's % is believed; fractions stand under that sign too


def read_percentages(rows: Selection, name: str) -> Parsed:
    parsed, number, scale = rows.numbers(name, percent=True), rows.found[name], rows.source.scale
    signed, _ = with_sign(rows, number, parsed)
    bare = ~signed & (np.nan_to_num(parsed.values) != 0)
    if bare.any() and not scale:
        if signed.any():
            rows.refuse(number, bare, "has no % sign, unlike other values. Write all alike.")
        if not says_percent(rows, number) or np.median(np.abs(parsed.values[bare])) < _NO_FRACTION:
            message = (
                "may be a percentage or a fraction. "
                "Set `scale: percent` if 1.5 means 1.5 %, or `scale: fraction` if 0.015 does."
            )
            rows.refuse(number, bare & (bare.cumsum() == 1), message)
    return parsed if scale == "fraction" else replace(parsed, values=np.where(bare, parsed.values / 100, parsed.values))


def with_sign(rows: Selection, number: int, parsed: Parsed) -> tuple[NDArray[np.bool_], bool]:
    """The cells that show a % sign, and whether the file lets that be known."""
    signed = parsed.notes.get("%", np.zeros(len(parsed.values), bool))
    if "native" not in parsed.notes:
        return signed, True
    if (formatted := rows.body.percent_cells(number)) is None:
        return signed, False
    return signed | (formatted[rows.positions] & parsed.notes["native"]), True


def says_percent(rows: Selection, number: int) -> bool:
    return any(word in fold(rows.title(number)) for word in ("%", "percent", "prozent", "pourcent", "pct"))
