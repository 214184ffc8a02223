"""The rows of all sections as one table, with a column for each role."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from reportgen.load.holdings.layout.columns import WHERE, Columns
from reportgen.load.holdings.layout.sections import Section
from reportgen.load.holdings.layout.sheets import plain
from reportgen.load.tables.cells import NUMBER_MARK, Cells
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.vocabulary import fold
from reportgen.model.findings import Finding, ReportError, Where, error, suggest

_FUND = re.compile(
    r"(nom(du)?|code)?(sub|teil)?(fund|fonds|fondo|compartiment|comparto|portfolio|portefeuille|portafoglio)"
    r"(name|id|code|isin|nr|no|number|nummer|ticker)?"
)


@dataclass(eq=False)
class Rows:
    """A row is known by its place in `numbers`."""

    file: str
    grid: Grid
    sections: list[Section]
    _cells: dict[tuple[str, str | None], list[str]] = field(default_factory=dict)
    _texts: dict[tuple[str, str | None], list[str]] = field(default_factory=dict)

    @cached_property
    def numbers(self) -> list[int]:
        """In the grid."""
        return [row for section in self.sections for row in section.rows]

    @cached_property
    def section(self) -> list[int]:
        return [n for n, section in enumerate(self.sections) for _ in section.rows]

    @cached_property
    def lines(self) -> list[int]:
        return [int(line) for line in self.grid.lines[self.numbers]]

    def columns(self, role: str) -> Columns | None:
        """Of the first section that has it."""
        return next((each.columns for each in self.sections if role in each.columns.roles), None)

    def header(self, role: str) -> str:
        return columns.headers[columns.number(role)] if (columns := self.columns(role)) else ""

    def languages(self, role: str) -> list[str]:
        return list(dict.fromkeys(key for each in self.sections for key in each.columns.roles.get(role, ())))

    def cells(self, role: str, language: str | None = None) -> list[str]:
        """As the file has them. Empty in a section without that column."""
        if (role, language) not in self._cells:
            cells = self._cells[role, language] = []
            for section in self.sections:
                versions = section.columns.roles.get(role, {})
                number = versions.get(language) if language else next(iter(versions.values()), None)
                if number is None:
                    cells += [""] * len(section.rows)
                else:
                    cells += self.grid.column(number, np.array(section.rows, np.intp)).texts()
        return self._cells[role, language]

    def texts(self, role: str, language: str | None = None) -> list[str]:
        """Without `language`, each row's in any."""
        if (role, language) not in self._texts:
            if language or len(languages := self.languages(role)) < 2:
                cells = self.cells(role, language)
                distinct = {cell: plain(cell) for cell in set(cells)}
                self._texts[role, language] = [distinct[cell] for cell in cells]
            else:
                versions = zip(*(self.texts(role, each) for each in languages), strict=True)
                self._texts[role, language] = [next(filter(None, each), "") for each in versions]
        return self._texts[role, language]

    def fund_columns(self, rows: list[int]) -> Iterator[tuple[str, list[str]]]:
        """The unused columns that say whose holding a row is: the header, and the texts in these rows."""
        for n, section in enumerate(self.sections):
            taken = {number for versions in section.columns.roles.values() for number in versions.values()}
            numbers = np.array([self.numbers[row] for row in rows if self.section[row] == n], np.intp)
            for number, header in enumerate(section.columns.headers):
                if number not in taken and _FUND.fullmatch(fold(header)):
                    yield header, [plain(cell) for cell in self.grid.column(number, numbers).texts()]

    def filled(self, row: int) -> list[str]:
        return [text for cell in self.grid.row(self.numbers[row]) if (text := plain(cell))]

    def after_gap(self, row: int) -> bool:
        number = self.numbers[row]
        return bool(number and self.grid.lines[number] - self.grid.lines[number - 1] > 1)

    def percent_formatted(self, role: str) -> list[bool] | None:
        """None where a workbook does not tell."""
        if self.grid.percent_rows is None:
            return None if any(cell.startswith(NUMBER_MARK) for cell in self.cells(role)) else [False] * len(self.lines)
        numbers = [each.columns.number(role) if role in each.columns.roles else None for each in self.sections]
        lines = {number: self.grid.percent_rows(number) for number in set(numbers) if number is not None}
        rows = zip(self.section, self.lines, self.cells(role), strict=True)
        return [cell.startswith(NUMBER_MARK) and line in lines[numbers[n] or 0] for n, line, cell in rows]

    def is_overlong(self, row: int) -> bool:
        """In a text file, a cell beyond the header means that the others may have moved."""
        width, number = len(self.sections[self.section[row]].columns.headers), self.numbers[row]
        if self.grid.separator is None or self.grid.counts[number] <= max(width, self._usual_width):
            return False
        return any(map(plain, self.grid.row(number)[width:]))

    @cached_property
    def _usual_width(self) -> int:
        """A vendor may forget to name a column; but commas split numbers in every row."""
        return 0 if self.grid.separator == "," else int(np.bincount(self.grid.counts[self.numbers]).argmax())

    def where(self, row: int) -> Where:
        return Where(self.file, self.lines[row])

    def mistake(self, row: int, role: str, problem: str) -> Finding:
        columns = self.sections[self.section[row]].columns
        column = f"{columns.number(role) + 1} '{self.header(role)}'" if role in columns.roles else f"'{role}'"
        return error("table", f"Column {column}: '{self.texts(role)[row][:60]}' {problem}", self.where(row))

    def selected(self, conditions: dict[str, str]) -> "Rows":
        """By `where`. A row with nothing in that column, such as a total, goes with the row above it."""
        if not conditions:
            return self
        kept = list(range(len(self.numbers)))
        for key, value in conditions.items():
            texts, wanted = self.texts(WHERE + key), plain(value).casefold()
            known = dict.fromkeys(filter(None, (texts[row] for row in kept)))
            if wanted not in map(str.casefold, known):
                message = f"`where`: no row has '{value}' in column '{key}'. {suggest(value, known)}"
                raise NoSuchRows(error("table", message, Where(self.file, self.sections[0].line)))
            last, matching = True, []
            for row in kept:
                last = texts[row].casefold() == wanted if texts[row] else last
                if last:
                    matching.append(row)
            kept = matching
        numbers = {self.numbers[row] for row in kept}
        parts = [Section(s.columns, s.line, s.titles, [n for n in s.rows if n in numbers]) for s in self.sections]
        return Rows(self.file, self.grid, parts)


class NoSuchRows(ReportError):
    """The file is another fund's."""


def as_cells(texts: Iterable[str]) -> Cells:
    encoded = [text.encode(errors="replace") for text in texts]
    lengths = np.array([len(each) for each in encoded], np.int32)
    return Cells(b"".join(encoded) + b" " * 8, np.cumsum(lengths, dtype=np.int32) - lengths, lengths)
