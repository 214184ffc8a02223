"""The columns of numbers: weights, market values, coupons, yields and durations."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.load.holdings.layout.rows import Rows, as_cells
from reportgen.load.holdings.layout.sections import number_in
from reportgen.load.tables.cells import NUMBER_MARK
from reportgen.load.tables.values.currencies import CODES, named_in
from reportgen.load.tables.values.numbers import parse_numbers

Floats = NDArray[np.float64]

_DECIMALS = re.compile(r"[.,](\d+)\D*$")
_PERCENT = re.compile(r"%|percent|prozent|pourcent|pct", re.I)


@dataclass(frozen=True, eq=False)
class Amounts:
    values: Floats  # NaN where there is none
    problems: dict[int, str]  # by row
    signed: NDArray[np.bool_]  # as per cent, by a sign or the cell's format: these values are fractions
    says_percent: bool  # its header does
    formats_known: bool
    unit: float  # of the last digit that any cell has
    currencies: dict[str, NDArray[np.bool_]]  # named in the header or beside the amounts


def read_amounts(rows: Rows, role: str, decimal: str | None) -> Amounts:
    cells = [number_in(cell) for cell in rows.cells(role)]
    written = [cell for cell in cells if not cell.startswith(NUMBER_MARK) and any(map(str.isdigit, cell[:4]))]
    marks = {mark for mark in ".," if any(mark in cell for cell in written)}
    if decimal is None and role != "market_value" and len(marks) == 1:  # a rate has no thousands
        decimal = marks.pop()
    elif decimal is None and role == "market_value":
        decimal = _mark_of_weights(rows) if len(marks) == 1 and _is_equivocal(written) else None
    parsed = parse_numbers(as_cells(cells), decimal, point_likely=rows.grid.separator == "," and "," not in marks)
    problems = {int(row): problem for positions, problem in parsed.problems for row in positions}
    has_sign = parsed.notes.get("%", np.zeros(len(cells), bool))
    formatted = rows.percent_formatted(role) if role != "market_value" else None
    values = np.where(np.isinf(parsed.values), np.nan, parsed.values)
    places = max((len(match[1]) for cell in set(cells) if (match := _DECIMALS.search(cell))), default=0)
    if role == "market_value" and not np.nansum(values % 1):
        places = 0
    currencies = {note: mask for note, mask in parsed.notes.items() if note in CODES or note in "$¥"}
    if in_header := named_in(rows.header(role)):
        currencies = {in_header: ~np.isnan(values)}
    return Amounts(
        values,
        problems,
        has_sign | np.array(formatted or False),
        bool(_PERCENT.search(rows.header(role))),
        formatted is not None,
        10.0 ** -min(12, places + 2 * bool(has_sign.any())),
        currencies,
    )


def read_rates(rows: Rows, role: str, decimal: str | None) -> Floats:
    """Coupons or yields, as fractions. Bare numbers are per cent, unless all are too small for that."""
    amounts = read_amounts(rows, role, decimal)
    bare = np.abs(np.nan_to_num(amounts.values[~amounts.signed]))
    is_percent = (amounts.says_percent and amounts.formats_known) or bare.max(initial=0) >= 0.2
    return np.where(amounts.signed | (not is_percent), amounts.values, amounts.values / 100)


def _is_equivocal(cells: list[str]) -> bool:
    return all(re.fullmatch(r"\D*\d{1,3}([.,]\d{3})?\D*", cell) for cell in cells)


def _mark_of_weights(rows: Rows) -> str | None:
    marks = {mark for cell in rows.cells("weight") if NUMBER_MARK not in cell for mark in ".," if mark in cell}
    return marks.pop() if len(marks) == 1 else None
