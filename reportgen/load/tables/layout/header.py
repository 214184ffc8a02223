"""Finds where a sheet's table starts, and what its columns are called."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from reportgen.load.tables.cells import clean, shape_of
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.vocabulary import fold, is_a, is_known
from reportgen.load.tables.values.date_shapes import numeric_date_shape
from reportgen.load.tables.values.dates import formatted_day

_HEAD = 200  # rows in which the table must start
_HEADER_ROWS = 12


@dataclass(frozen=True, eq=False)
class Header:
    grid: Grid
    row: int | None  # the main one; None if the table has no header
    start: int  # the first row after it
    below: int = 0  # further header rows, such as units

    @property
    def line(self) -> int | None:
        return None if self.row is None else int(self.grid.lines[self.row])

    @cached_property
    def rows(self) -> list[int]:
        """The main row, those below it, and those that adjoin it above."""
        if self.row is None:
            return []
        top, lines = self.row, self.grid.lines
        while top > max(0, self.row - _HEADER_ROWS) and lines[top - 1] == lines[top] - 1:
            top -= 1
        above = [row for row in range(self.row - 1, top - 1, -1) if any(map(clean, self.grid.row(row)[1:]))]
        return [*range(self.row, self.row + self.below + 1), *above]

    @cached_property
    def names(self) -> list[list[str]]:
        """For each column, its cell in each header row."""
        width = int(self.grid.counts[self.row if self.row is not None else self.start :][:_HEAD].max(initial=0))
        return [[" ".join(clean(self.grid.cell(row, n)).split()) for row in self.rows] for n in range(width)]

    @cached_property
    def labels(self) -> list[str]:
        """Where the main row is empty, a known header from another row is preferred."""
        return [next(filter(None, [*names[:1], *filter(is_known, names), *names]), "") for names in self.names]

    def describe(self, column: int) -> str:
        return f"{column + 1} '{self.labels[column]}'" if self.labels[column] else str(column + 1)


def is_day(cell: str, date_format: str | None, numeric: bool = False) -> bool:
    """`numeric` admits dates that look like numbers."""
    if kind_of(cell) == "date" or (date_format and formatted_day(cell, date_format)):
        return True
    return numeric and numeric_date_shape(shape_of(cell)) is not None


def find_dated(grid: Grid, chosen: str | None, date_format: str | None) -> Header | None:
    """The header of a table with a column of dates; None if there are no dates."""
    return _by_date_header(grid, chosen, date_format) or _by_dates(grid, chosen, date_format)


def find_named(grid: Grid, score: Callable[[Sequence[str]], int]) -> Header | None:
    """The first row with the best score, if any row scores."""
    scores = [score(grid.row(row)) for row in range(min(len(grid), _HEAD))]
    row = scores.index(max(scores)) if any(scores) else None
    return None if row is None else Header(grid, row, row + 1)


def find_any(grid: Grid) -> Header:
    """For a table in which nothing is recognised: the first of the fullest rows, a header unless it has numbers."""
    filled = [sum(map(bool, map(clean, grid.row(row)))) for row in range(min(len(grid), _HEAD))]
    row = filled.index(max(filled)) if filled else 0
    if not filled or any(kind_of(cell) == "number" for cell in grid.row(row)):
        return Header(grid, None, row)
    return Header(grid, row, row + 1)


def _by_date_header(grid: Grid, chosen: str | None, date_format: str | None) -> Header | None:
    found, records = None, Counter[int]()
    for row in range(min(len(grid), _HEAD)):
        cells = grid.row(row)
        if days := [n for n, cell in enumerate(cells) if kind_of(cell) == "date"]:
            if any(kind_of(cell) == "number" for cell in cells):
                records.update(days)
            if max(records.values(), default=0) > _HEADER_ROWS:
                break
            continue
        for column, cell in enumerate(cells):
            named = is_a(cell, "date", "ex_date", "pay_date") or (chosen and fold(cell) == fold(chosen))
            if not named or records[column] > 1:  # a header further down must not hide the rows above it
                continue
            below = range(row + 1, min(len(grid), row + 2 + _HEADER_ROWS))
            dated = [each for each in below if is_day(grid.cell(each, column), date_format, numeric=True)]
            if not dated or (found and found.row is not None and grid.row(found.row) == cells):
                continue
            between = range(row + 1, dated[0])
            if any(is_a(grid.cell(each, column), "date") and grid.row(each) != cells for each in between):
                continue
            found = Header(grid, row, row + 1, _rows_of_units(grid, between))
            if dated[1:2] == [dated[0] + 1] or len(dated) == len(below) - len(between):
                return found
            break  # one dated row may be a summary above the real table
    return found


def _rows_of_units(grid: Grid, rows: range) -> int:
    return next((n for n, row in enumerate(rows) if "number" in map(kind_of, grid.row(row))), len(rows))


def _by_dates(grid: Grid, chosen: str | None, date_format: str | None) -> Header | None:
    head = range(min(len(grid), _HEAD))
    counts = Counter(n for row in head for n, cell in enumerate(grid.row(row)[:50]) if is_day(cell, date_format))
    column = max(counts, key=counts.__getitem__, default=None)
    numeric = int(chosen) - 1 if chosen and chosen.isdecimal() and int(chosen) else 0
    serials = sum(bool(re.fullmatch(r"[2-5]\d{4}|(19|20)\d{6}", clean(grid.cell(row, numeric)))) for row in head)
    if serials > max(len(head) / 2, *counts.values(), 0):
        column = numeric
    if column is None:
        return None
    dated = [row for row in head if is_day(grid.cell(row, column), date_format, numeric=True)]
    start = next((row for row in dated if _is_record(grid.row(row), column)), None)
    if start is None:
        return None
    while start and _is_damaged_record(grid.row(start - 1), column, date_format):
        start -= 1
    above = [
        row
        for row in range(start - 1, max(-1, start - 1 - _HEADER_ROWS), -1)
        if any(clean(cell) for n, cell in enumerate(grid.row(row)) if n != column)
        and "date" not in map(kind_of, grid.row(row))
        and grid.counts[row] > 1
    ]
    apart = start and grid.lines[start] - grid.lines[start - 1] > 1 and grid.counts[start - 1] < grid.counts[start]
    if apart or not above or above[0] != start - 1:
        return Header(grid, None, start)
    # Only adjoining rows as full as the nearest can be the header; the others are titles.
    block = [row for row in above if grid.lines[above[0]] - grid.lines[row] == above[0] - row]
    block = [row for row in block if _filled(grid, row) >= _filled(grid, above[0])]
    row = max(block, key=lambda row: sum(is_known(cell) for n, cell in enumerate(grid.row(row)) if n != column))
    return Header(grid, row, start, start - row - 1)


def _filled(grid: Grid, row: int) -> int:
    return sum(map(bool, map(clean, grid.row(row))))


def _is_record(cells: list[str], column: int) -> bool:
    return any(kind_of(cell) == "number" for n, cell in enumerate(cells) if n != column)


def _is_damaged_record(cells: list[str], column: int, date_format: str | None) -> bool:
    """A first row with a bad date or value is data, and must not pass for a header."""
    day = cells[column] if column < len(cells) else ""
    if is_day(day, date_format):
        return len(cells) > 1 and (column == 0 or "text" not in map(kind_of, cells[:1]))
    numbers = [cell for cell in cells if kind_of(cell) == "number"]
    return bool(numbers) and (bool(re.search(r"\d", day)) or any(not clean(cell).isdecimal() for cell in numbers))
