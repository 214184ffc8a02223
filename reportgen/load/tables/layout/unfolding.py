"""Tables whose dates are not in one column, rewritten so that they are. Each value keeps its line."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import pairwise, zip_longest

from babel import Locale

from reportgen.load.tables.cells import NUMBER_MARK, clean
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.header import Header, is_day
from reportgen.load.tables.layout.vocabulary import is_a, unaccented
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.values.date_shapes import month_named

Cell = tuple[str, int]  # its text and its line
Rows = list[tuple[int, list[str]]]

_HEAD = 30  # rows in which such a table must start
_MONTHS_NEEDED = 3
_YEAR = re.compile(r"((?:19|20)\d\d)(?:[.,]0| ?[*¹²³]+| ?\(\w\))?")
_OTHER_LANGUAGES = ("es", "pt", "nl", "da", "sv", "nb", "fi", "cs", "sk", "pl", "hu")
_NUMBERED = [str(n) for n in range(1, 13)], "I II III IV V VI VII VIII IX X XI XII".split()  # noqa: SIM905


def has_records(header: Header) -> bool:
    """Does a row hold a date and a number? The table is then an ordinary one, whatever stands above it."""
    for row in range(header.start, min(len(header.grid), header.start + _HEAD)):
        first, *rest = header.grid.row(row)
        kinds = {"date" if is_day(first, None, numeric=True) else kind_of(first), *map(kind_of, rest)}
        if {"date", "number"} <= kinds:
            return True
    return False


def month_grid(grid: Grid) -> Header | None:
    """Years down and months across, or the reverse."""
    head = [[clean(cell) for cell in grid.row(row)[:200]] for row in range(min(len(grid), _HEAD))]
    years = [(row, n) for row, cells in enumerate(head) for n, cell in enumerate(cells) if _YEAR.fullmatch(cell)]
    if not years:
        return None
    for row in range(len(head) - 1):
        months = _months(head[row])
        if months and (left := [n for below, n in years if 0 < below - row <= 3 and n < min(months)]):
            cells = [_cells(grid, each) for each in range(row, len(grid))]
            for each in range(row + 1, len(grid)):
                _check_length(grid, each, row)
            return _table(grid, list(_by_month(cells, left[0], months)), "years down, months across")
    for top, first in years:
        for column in range(first):
            months = _months([cells[column] if column < len(cells) else "" for cells in head[top:]])
            if months and 1 <= min(months) <= 2 and _ends_after(grid, top + max(months), column):
                block = (_cells(grid, each) for each in range(top, top + max(months) + 1))
                turned = [list(each) for each in zip_longest(*block, fillvalue=("", 0))][column:]
                return _table(grid, list(_by_month(turned, 0, months)), "months down, years across")
    return None


def dates_across(grid: Grid, date_format: str | None, long: bool) -> Header | None:
    """A row of dates, with a series in each row below it."""
    for top in range(min(len(grid) - 1, _HEAD)):
        cells = grid.row(top)
        days = [n for n, cell in enumerate(cells[:200]) if is_day(cell, date_format)]
        if len(days) < 2 or "number" in map(kind_of, cells[days[0] : days[-1]]):
            continue
        below = ({kind_of(grid.cell(row, n)) for n in days} for row in range(top + 1, min(len(grid), top + 4)))
        if next((kinds & {"number", "date"} for kinds in below if kinds & {"number", "date"}), None) == {"number"}:
            return _across(grid, top, days[0], date_format, long)
    return None


def _across(grid: Grid, top: int, first: int, date_format: str | None, long: bool) -> Header:
    cells, line = grid.row(top), int(grid.lines[top])
    # A damaged date stays in, to be reported; a heading such as `YTD` or `Total` is left out.
    while first and re.match(r"\d+\W+\w+\W+\d", clean(cells[first - 1])):
        first -= 1
    last = max(n for n, cell in enumerate(cells) if is_day(cell, date_format) or re.match(r"\d+[-./]", clean(cell)))
    series = []
    for row in range(top + 1, len(grid)):
        texts = [text for text, _ in _cells(grid, row)]
        if any(is_day(text, date_format) for text in texts[first : last + 1]):
            raise Unreadable("A second row of dates starts here. Give each table its own sheet.", int(grid.lines[row]))
        if any(map(clean, texts[first : last + 1])):
            _check_length(grid, row, top)
            series.append((int(grid.lines[row]), texts + [""] * (last + 1 - len(texts))))
    dates = range(first, last + 1)
    if long:
        names = [cell if clean(cell) and not is_a(cell, "date") else "Series" for cell in cells[:first]]
        rows = [(own, [*texts[:first], cells[n], texts[n]]) for own, texts in series for n in dates if clean(texts[n])]
        return _table(grid, [(line, [*names, "Date", "Value"]), *rows], "dates across the page")
    titles = [[texts[n] for _, texts in series] for n in range(first)] or [[""] * len(series)]
    rows = [(line - n, ["" if n else "Date", *each]) for n, each in enumerate(titles)][::-1]
    rows += [(line, [cells[n], *(texts[n] for _, texts in series)]) for n in dates]
    header = _table(grid, rows, "dates across the page")
    header.grid.column_lines = [line, *(own for own, _ in series)]
    header.grid.open_ended = grid.open_ended and header.grid.column_lines[-1] == grid.lines[-1]
    main = int((header.grid.lines < line).sum())
    return Header(header.grid, main, main + 1)


def _by_month(cells: Sequence[Sequence[Cell]], years: int, months: dict[int, int]) -> Iterator[tuple[int, list[str]]]:
    """`cells` start with the row of months. Other columns before them tell several series apart."""
    labels = [n for n in range(min(months)) if n != years]
    yield cells[0][0][1], [*(cells[0][n][0] or "Series" for n in labels), "Date", "Value"]
    dated = [row for row, each in enumerate(cells) if len(each) > years and _YEAR.fullmatch(clean(each[years][0]))]
    year = ""
    for row, each in enumerate(cells[1:], 1):
        values = [(*each[n], month) for n, month in months.items() if n < len(each) and clean(each[n][0])]
        if not any(kind_of(text) == "number" for text, _, _ in values) and row not in dated:
            continue
        text = clean(each[years][0])
        if found := _YEAR.fullmatch(text):
            year = found[1]
        elif not text and year and any(clean(each[n][0]) for n in labels):
            pass  # the year is written once for its series
        elif row < dated[-1] or re.fullmatch(r"\w?\d\w*", text):
            raise Unreadable(f"'{text}' is no year, though it has monthly values. Correct it.", each[years][1])
        else:
            continue  # an average, say
        yield from ((own, [*(each[n][0] for n in labels), f"{year}-{month:02}", value]) for value, own, month in values)


def _months(cells: Sequence[str]) -> dict[int, int]:
    """The positions of months that follow each other, and their numbers."""
    for names in _NUMBERED:
        if names[0] in cells and list(cells[(start := cells.index(names[0])) :][:12]) == names:
            return {start + n: n + 1 for n in range(12)}
    words = [unaccented(cell).rstrip(".") for cell in cells]
    if sum(word.isalpha() for word in words) < _MONTHS_NEEDED:
        return {}
    found = {n: month for n, word in enumerate(words) if (month := month_named(word))}
    if len(found) < 12 <= len(words):
        found = max([found, *({n: each[w] for n, w in enumerate(words) if w in each} for each in _foreign())], key=len)
    numbers = list(found.values())
    in_order = {after - before for before, after in pairwise(numbers)} in ({1}, {-1})
    unnamed = any(words[n] and not re.fullmatch(r"[qt]\d|\d[qt]", words[n]) for n in _gaps(found))
    return found if len(found) >= _MONTHS_NEEDED and in_order and not unnamed else {}


def _gaps(found: dict[int, int]) -> list[int]:
    return [n for n in range(min(found, default=0), max(found, default=0)) if n not in found]


@cache
def _foreign() -> list[dict[str, int]]:
    return [
        {unaccented(name).rstrip("."): month for month, name in Locale(language).months["stand-alone"][width].items()}
        for language in _OTHER_LANGUAGES
        for width in ("wide", "abbreviated")
    ]


def _ends_after(grid: Grid, row: int, column: int) -> bool:
    """A list that goes on with January is no grid."""
    return row + 1 >= len(grid) or not month_named(unaccented(clean(grid.cell(row + 1, column))))


def _cells(grid: Grid, row: int) -> list[Cell]:
    """A number that the workbook shows as a percentage gets its sign, as it will stand in another column."""
    line, percent = int(grid.lines[row]), grid.percent_rows
    return [
        (f"{NUMBER_MARK}{Decimal(text[1:]).scaleb(2):f}%", line)
        if percent and text.startswith(NUMBER_MARK) and line in percent(n)
        else (text, line)
        for n, text in enumerate(grid.row(row))
    ]


def _check_length(grid: Grid, row: int, top: int) -> None:
    if grid.separator and any(map(clean, grid.row(row)[grid.counts[top] :])):
        message = f"This row has more cells than the header. Put quotes around a number that holds '{grid.separator}'."
        raise Unreadable(message, int(grid.lines[row]))


def _table(grid: Grid, rows: Rows, layout: str) -> Header:
    unfolded = Grid.of(rows)
    unfolded.unfolded, unfolded.comma_separated = layout, grid.separator == ","
    unfolded.open_ended = grid.open_ended and bool(rows) and rows[-1][0] == grid.lines[-1]
    unfolded.percent_rows = (lambda _: set()) if grid.percent_rows else None
    return Header(unfolded, 0, 1)
