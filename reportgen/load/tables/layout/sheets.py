"""Finds the sheet and the header for a source."""

from collections.abc import Sequence
from functools import partial

from reportgen.load.tables.formats.containers import Book
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.columns import Column
from reportgen.load.tables.layout.header import Header, find_any, find_dated, find_named
from reportgen.load.tables.layout.unfolding import dates_across, has_records, month_grid
from reportgen.load.tables.layout.vocabulary import fold, is_known, spellings
from reportgen.load.tables.limits import Unreadable
from reportgen.model.findings import suggest


def find_table(
    book: Book, sheet: str | None, wanted: Sequence[Column], date_format: str | None, long: bool = False
) -> tuple[str, Header]:
    """With no sheet named, the only one that has such a table. With nothing `wanted`, any table.

    Dates across the page give a column for each series; with `long`, a row for each value.
    """
    grids = {name: book.sheets[name]() for name in sheet_names(book, sheet)}
    if not grids:
        raise Unreadable("This workbook has no sheet. Export it again.")
    filled = {name: grid for name, grid in grids.items() if len(grid)}
    found = {name: header for name, grid in filled.items() if (header := _header(grid, wanted, date_format, long))}
    if len(candidates := found or filled) > 1:
        raise Unreadable(f"Several sheets could hold the table. Name one with `sheet`: {', '.join(candidates)}.")
    name = next(iter(candidates or grids))
    return name, found.get(name) or find_named(grids[name], partial(_score, wanted)) or find_any(grids[name])


def sheet_names(book: Book, sheet: str | None) -> list[str]:
    names = list(book.sheets)
    if sheet is None or names == [""] or f"({sheet})" in book.kind or f"/{sheet})" in book.kind:
        return [name for name in names if name not in book.hidden] or names
    found = [name for name in names if name == sheet] or [name for name in names if fold(name) == fold(sheet)]
    if not found and sheet.isdecimal() and 1 <= int(sheet[:9]) <= len(names):
        return [names[int(sheet) - 1]]
    if not found:
        raise Unreadable(f"There is no sheet '{sheet}'. {suggest(sheet, names)}")
    return found


def _header(grid: Grid, wanted: Sequence[Column], date_format: str | None, long: bool) -> Header | None:
    date = next((column for column in wanted if column.kind == "date" and column.required), None)
    if date:
        found = find_dated(grid, date.chosen, date_format)
        if found and (date_format or date.chosen or has_records(found)):
            return found
        return month_grid(grid) or dates_across(grid, date_format, long or len(wanted) > 1) or found
    named = find_named(grid, partial(_score, wanted))
    if wanted:
        return named
    dated = find_dated(grid, None, date_format)
    # A title may hold a date, and a table a column of maturities, so a fuller header further down wins.
    if named and dated and (named.row or 0) >= dated.start and _score((), grid.row(named.row or 0)) > 2:
        return named
    return dated or named


def _score(wanted: Sequence[Column], cells: Sequence[str]) -> int:
    """How much a row looks like the header. `Date, 31.01.2024` in a title does not."""
    texts = [cell for cell in cells[:200] if kind_of(cell) == "text" or cell.strip() == "%"]
    if any(kind_of(cell) in ("date", "number") for cell in cells[:2]):
        return 0
    names = frozenset[str]().union(*map(spellings, texts))
    hits = sum(
        fold(column.chosen) in names if column.chosen else any(names & group for group in column.groups)
        for column in wanted
    )
    known = sum(map(is_known, texts))
    return hits * 1000 + known * 10 + min(len(texts), 9) if hits or (known and not wanted) else 0
