"""Rows that are holdings, but lack a name or an amount that can be read."""

from collections.abc import Iterator

import numpy as np

from reportgen.load.holdings.day import Day
from reportgen.load.holdings.kinds import group_named, is_total
from reportgen.load.holdings.layout.columns import WHERE
from reportgen.load.holdings.weights import is_whole
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.model.findings import Finding, error
from reportgen.model.settings.facts.holdings import HoldingsSettings


def row_mistakes(day: Day, source: HoldingsSettings) -> Iterator[Finding]:
    rows, names = day.rows, day.rows.texts("name")
    role, column = (
        ("weight", day.weight) if day.weight and (day.has_weights or not day.value) else ("market_value", day.value)
    )
    cells, what = rows.texts(role), role.replace("_", " ")

    def lacks(row: int, thing: str) -> Finding:
        return error("table", f"This holding has no {thing}. Add it, or delete the row.", rows.where(row))

    def misread(row: int) -> Finding | None:
        return rows.mistake(row, role, column.problems[row]) if column and row in column.problems else None

    for row in day.holdings:
        if rows.is_overlong(row):
            message = (
                "This row has more cells than the table has columns, so its values may be in the wrong ones. "
                f"Put quotes around a number or text that holds '{rows.grid.separator}', or name every column."
            )
            yield error("table", message, rows.where(row))
        elif mistake := misread(row):
            yield mistake
        elif not names[row] and row not in day.cash and not (rows.texts("isin")[row] or rows.texts("code")[row]):
            yield lacks(row, "name")
        for key in source.where:
            if not rows.texts(WHERE + key)[row]:
                yield lacks(row, f"'{key}', by which `where` selects")
    for row in _unweighed(day):
        if (mistake := misread(row)) or kind_of(cells[row]) != "number":  # of numbers that read two ways, one is named
            yield mistake or lacks(row, what)


def _unweighed(day: Day) -> Iterator[int]:
    """The rows without an amount that are holdings, and no headings or remarks."""
    rows, names = day.rows, day.rows.texts("name")
    last = day.entries[-1] if day.entries else -1
    total = float(np.nansum(day.weights[day.holdings]))
    is_complete = is_whole(total) or is_whole(total / 100) if day.has_weights else day.sums.grand_total() is not None
    lone = [row for row in day.texts if row < last and len(rows.filled(row)) == 1]
    has_headings = len(lone) > 1 and lone[0] < day.entries[0]
    footer = False
    for row in day.texts:
        name, filled = names[row], rows.filled(row)
        is_prose = ":" in name or len(name.split()) > (4 if name.endswith(".") else 9)
        is_stamp = len(filled) == 2 and kind_of(rows.texts("weight")[row] or rows.texts("market_value")[row]) == "date"
        footer = footer or (row > last >= 0 and (rows.after_gap(row) or is_prose or is_stamp or not name))
        if footer or not any(map(str.isalnum, name)) or is_total(name) or filled[-1].casefold() == "nil":
            continue
        if len(filled) > 1:
            is_title = group_named(name) and not any(kind_of(text) == "number" for text in filled)
            yield from [row] * (not (is_title and len(filled) == 2))
        elif not (is_complete or has_headings or is_prose or rows.after_gap(row) or group_named(name)):
            yield row
