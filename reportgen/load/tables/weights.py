"""A column of weights to fractions. Whether 0.5 is half or half a percent is never guessed."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.load.tables.layout.columns import Column
from reportgen.load.tables.percentages import says_percent, with_sign
from reportgen.load.tables.selection import Selection

_WHOLE = 0.02


def read_shares(rows: Selection, column: Column, days: NDArray[np.datetime64] | None) -> NDArray[np.float64]:
    """`days` part the rows into portfolios, each of which may add up to a whole."""
    parsed, number = rows.numbers(column.name, percent=True), rows.found[column.name]
    values: NDArray[np.float64] = parsed.values
    signed, formats_known = with_sign(rows, number, parsed)
    bare = ~signed & (np.nan_to_num(values) != 0)
    if not bare.any():
        return values
    if signed.any() and not column.scale:
        rows.refuse(number, bare, "has no % sign, unlike other weights. Write all alike.")
    portfolios = pd.Series(values).groupby(np.zeros(len(values)) if days is None else days.astype(np.int64))
    totals, largest = portfolios.sum(), portfolios.max()

    def add_up_to(whole: float) -> bool:
        has_total_row = (abs(largest / whole - 1) <= _WHOLE) & (abs(totals / whole - 2) <= 2 * _WHOLE)
        return bool((has_total_row | (abs(totals / whole - 1) <= _WHOLE)).all())

    is_one, is_hundred = add_up_to(1), add_up_to(100)
    in_header = says_percent(rows, number)
    scale = column.scale
    if not scale and (is_hundred or (in_header and not is_one and (formats_known or totals.min() > 2.5))):
        scale = "percent"
    elif not scale and is_one and not (in_header and formats_known):
        scale = "fraction"
    if not scale:
        message = (
            "may be a percentage or a fraction, and the column does not settle it. "
            "Write weights with their sign, like 4.5%, or set `scale: percent` or `scale: fraction`."
        )
        rows.refuse(number, bare & (bare.cumsum() == 1), message)
    return np.where(bare, values / 100, values) if scale == "percent" else values
