"""A table that people keep by hand, cell by cell: the range, the facts, the commentaries."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

import numpy as np

from reportgen.load.tables.cells import NUMBER_MARK, UNCALCULATED, clean
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.sheets import sheet_names
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.reader import Reader
from reportgen.load.tables.values.dates import parse_dates
from reportgen.model.findings import Finding, ReportError, Where, error, suggest
from reportgen.model.settings.source import Source

_TITLE_ROWS = 30
BROKEN = re.compile(
    rf"#(REF|VALUE|NAME|DIV/0|NUM|NULL|SPILL|BEZUG|WERT|VALEUR|NOM|N/A|NV)[!?]?|{re.escape(UNCALCULATED)}"
)


def plain_header(header: str) -> str:
    """`Net assets` is `net_assets`."""
    return re.sub(r"[\W_]+", "_", clean(header).casefold()).strip("_")


def is_own_note(header: str) -> bool:
    return header.startswith("#") or plain_header(header) in ("note", "notes")


def address(sheet: str, column: int, line: int) -> str:
    letters, rest = "", column + 1
    while rest:
        rest, place = divmod(rest - 1, 26)
        letters = chr(ord("A") + place) + letters
    return f"Sheet '{sheet}', cell {letters}{line}" if sheet else f"Cell {letters}{line}"


@dataclass(eq=False)
class Sheet:
    """Rows are positions in the grid."""

    source: Source  # of one file
    name: str  # '' for a text file
    grid: Grid
    header_row: int

    def __post_init__(self) -> None:
        self._percent: dict[int, set[int]] = {}

    @cached_property
    def headers(self) -> list[str]:
        return [clean(cell) for cell in self.grid.row(self.header_row)]

    @cached_property
    def rows(self) -> list[int]:
        """Those below the header that fit the source's `where`."""
        rows, names = list(range(self.header_row + 1, len(self.grid))), list(map(plain_header, self.headers))
        for key, value in self.source.where.items():
            if plain_header(key) not in names:
                message = f"`where`: there is no column '{key}'. {suggest(key, self.headers)}"
                raise ReportError(error("table", message, self.where(self.header_row)))
            column = names.index(plain_header(key))
            rows = [row for row in rows if self.text(row, column).casefold() == value.casefold()]
        return rows

    def line(self, row: int) -> int:
        return int(self.grid.lines[row])

    def where(self, row: int) -> Where:
        return Where(self.source.file, self.line(row))

    def mistake(self, row: int, column: int, message: str) -> Finding:
        return error("table", f"{address(self.name, column, self.line(row))}: {message}", self.where(row))

    def text(self, row: int, column: int) -> str:
        """A workbook's number is written out, with its % if the cell shows one; its date is ISO."""
        cell = self.grid.cell(row, column)
        if not cell.startswith(NUMBER_MARK):
            return clean(cell)
        number = Decimal(f"{float(cell[1:]):.15g}")  # Excel's own precision, without binary noise
        return f"{number.scaleb(2):f}%" if self._shows_percent(row, column) else f"{number:f}"

    def days(self, column: int) -> dict[int, date | Finding]:
        """By row. The whole column settles the order of day and month."""
        parsed = parse_dates(self.grid.column(column, np.array(self.rows, np.intp)), self.source.date_format)
        problems = {int(position): message for positions, message in parsed.problems for position in positions}
        empty = next(iter(problems.values()), "is no date. Write one, like 2024-12-31.")
        found: dict[int, date | Finding] = {}
        for position, (row, day) in enumerate(zip(self.rows, parsed.values.astype("M8[D]").tolist(), strict=True)):
            if day is not None and position not in problems:
                found[row] = day
            elif text := self.text(row, column):
                found[row] = self.mistake(row, column, f"'{text[:60]}' {problems.get(position, empty)}")
            else:
                found[row] = self.mistake(row, column, "the row has no date. Write one, like 2024-12-31.")
        return found

    def unheaded(self) -> Iterator[tuple[int, Finding]]:
        """Rows with a value that no header is over. In a text file, all their values may be in the wrong columns."""
        for row in self.rows if not self.name else ():
            if self.grid.counts[row] > len(self.headers) and any(map(clean, self.grid.row(row)[len(self.headers) :])):
                message = f"this cell has no header. Put quotes around a value that holds '{self.grid.separator}'."
                yield row, self.mistake(row, len(self.headers), message)

    def _shows_percent(self, row: int, column: int) -> bool:
        if column not in self._percent:
            self._percent[column] = self.grid.percent_rows(column) if self.grid.percent_rows else set()
        return self.line(row) in self._percent[column]


def read_sheets(reader: Reader, source: Source, fits: Callable[[Sequence[str]], bool], needs: str) -> list[Sheet]:
    """One of each file. `fits` tells the row of headers; `needs` says in words what that row must hold."""
    sheets = []
    for part in reader.parts(source):
        try:
            sheets.append(_sheet(reader, part, fits, needs))
        except Unreadable as refusal:
            raise ReportError(error("table", str(refusal), Where(part.file, refusal.line))) from None
    return sheets


def _sheet(reader: Reader, source: Source, fits: Callable[[Sequence[str]], bool], needs: str) -> Sheet:
    book, found = reader.book(source), []
    for name in sheet_names(book, source.sheet):
        grid = book.sheets[name]()
        rows = range(min(len(grid), _TITLE_ROWS))
        if (row := next((row for row in rows if fits([clean(cell) for cell in grid.row(row)])), None)) is not None:
            found.append(Sheet(source, name, grid, row))
    if not found:
        raise Unreadable(f"No row of headers was found. It needs {needs}.", 1)
    if len(found) > 1:
        names = ", ".join(each.name for each in found)
        raise Unreadable(f"Several sheets could hold the table. Name one with `sheet`: {names}.")
    if not book.sure:
        raise Unreadable("The file's encoding is not clear. Save it as 'CSV UTF-8' or xlsx, or set `encoding`.")
    return found[0]
