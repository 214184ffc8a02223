"""The rows of a table that one source means, and their typed columns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables.cells import Cells, Positions, clean
from reportgen.load.tables.formats.containers import Book
from reportgen.load.tables.layout.body import Body
from reportgen.load.tables.layout.columns import Columns
from reportgen.load.tables.layout.header import is_day
from reportgen.load.tables.limits import Lacking
from reportgen.load.tables.values.currencies import CODES, named_in
from reportgen.load.tables.values.dates import parse_dates
from reportgen.load.tables.values.multiples import POWERS, powers_in
from reportgen.load.tables.values.numbers import parse_numbers
from reportgen.load.tables.values.parsed import Parsed
from reportgen.model.findings import Finding, ReportError, Where, error, suggest, warning
from reportgen.model.settings.source import Source

_SHOWN = 5  # errors of one kind
_SINCE_1900 = np.timedelta64(1462, "D")


@dataclass(eq=False)
class Selection:
    source: Source
    book: Book
    sheet: str
    columns: Columns
    body: Body
    found: dict[str, int]  # the wanted columns
    styles: dict[str, str] = field(default_factory=dict)
    doubts: list[Finding] = field(default_factory=list)

    @cached_property
    def positions(self) -> Positions:
        """Within the body."""
        kept: Positions | None = None
        for key, value in self.source.where.items():
            matching = self._matching(self.columns.chosen(key, "where"), clean(value))
            kept = matching if kept is None else np.intersect1d(kept, matching)
            if not len(kept) and len(self.body.rows):
                raise Lacking("No row fits all the conditions of `where`. Correct them.", self.columns.header.line)
        return np.arange(len(self.body.rows)) if kept is None else kept

    @cached_property
    def lines(self) -> NDArray[np.int64]:
        if lines := self.body.grid.column_lines:
            return np.full(len(self.positions), lines[self.found.get("value", 0)])
        return self.body.lines[self.positions]

    @cached_property
    def files(self) -> NDArray[np.object_] | None:
        """Each row's, where there are several."""
        return None if self.body.files is None else self.body.files[self.positions]

    def where(self, position: int) -> Where:
        return Where(self.source.file if self.files is None else self.files[position], int(self.lines[position]))

    def address(self, column: int, position: int) -> str:
        """As a spreadsheet names the cell."""
        letters, number = "", column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{f'Sheet {self.sheet!r}, cell' if self.sheet else 'Cell'} {letters}{self.lines[position]}"

    def title(self, column: int) -> str:
        """The header, with the units below it."""
        header = self.columns.header
        return " ".join(header.names[column][: header.below + 1])

    def label(self, name: str) -> str:
        return self.columns.labels[self.found[name]]

    def cell(self, column: int, position: int) -> str:
        return clean(self.body.grid.cell(self.body.rows[self.positions[position]], column))

    def errors(self, column: int, problems: Iterable[tuple[Positions, str]]) -> list[Finding]:
        """The first few, each with its line, column and content."""
        problems = list(problems)
        first = sorted((int(position), message) for positions, message in problems for position in positions[:_SHOWN])
        more = sum(len(positions) for positions, _ in problems) - len(first := first[:_SHOWN])
        sheet = f"Sheet '{self.sheet}', column" if len(self.book.sheets) > 1 else "Column"
        findings = []
        for position, message in first:
            text = self.cell(column, position)
            shown = f"'{text[:60]}'" if text else "the empty cell"
            rest = f" So it is with {more} more." if more and position == first[-1][0] else ""
            message = f"{sheet} {self.columns.header.describe(column)}: {shown} {message}{rest}"
            findings.append(error("table", message, self.where(position)))
        return findings

    def refuse(self, column: int, mask: NDArray[np.bool_], message: str) -> None:
        if mask.any():
            raise ReportError(*self.errors(column, [(np.flatnonzero(mask), message)]))

    def check_lengths(self) -> None:
        if len(self.body.overlong) and (long := np.isin(self.positions, self.body.overlong)).any():
            message = (
                "This row has more cells than the table has columns, so its values may be in the wrong ones. "
                f"Put quotes around a number or text that holds '{self.body.grid.separator}', or name every column."
            )
            raise ReportError(*(error("table", message, self.where(int(n))) for n in np.flatnonzero(long)[:_SHOWN]))

    def dates(self, name: str) -> Parsed:
        date_format = self.source.date_format
        parsed = self._parse(name, ("date", date_format), partial(parse_dates, date_format=date_format))
        if "serial" in parsed.notes and self.body.grid.from_1904():
            return replace(parsed, values=parsed.values + parsed.notes["serial"] * _SINCE_1900)
        return parsed

    def amounts(self, name: str) -> Parsed:
        """In full, whether the cells, their header or `scale` say thousands or millions."""
        parsed, title = self.numbers(name, multiples=True), self.title(self.found[name])
        stated, power = powers_in(title), POWERS.get(self.source.scale or "")
        bare = ~parsed.notes.get("multiple", np.zeros(len(parsed.values), bool))
        if power and stated and power not in stated:
            raise self.columns.refuse(f"'{title}' contradicts `scale: {self.source.scale}`. Correct one of them.")
        if not power and (stated is None or len(stated) > 1) and bare.any():
            message = "Set `scale: thousands` or `scale: millions`, or give the full amounts."
            raise self.columns.refuse(f"'{title}' seems to be in thousands or millions. {message}")
        if not (power := power or max(stated or {0})):
            return parsed
        return replace(parsed, values=np.where(bare, (parsed.values * 10.0**power).round(6), parsed.values))

    def numbers(self, name: str, percent: bool = False, multiples: bool = False) -> Parsed:
        decimal, column = self.source.decimal, self.found[name]
        parsed = self._parse(
            name, ("number", decimal), lambda cells: parse_numbers(cells, decimal, *self.body.likely_marks)
        )
        if "%" in parsed.notes and not percent:
            self.refuse(column, parsed.notes["%"], "is a percentage, where an amount is needed. Name the right column.")
        if "multiple" in parsed.notes and not multiples:
            self.refuse(column, parsed.notes["multiple"], "is in thousands or millions. Name the right column.")
        stated = sorted(self.currencies_beside(parsed), key=lambda currency: -parsed.notes[currency].sum())
        if len(stated) > 1:
            self.refuse(column, parsed.notes[stated[1]], f"is not in {stated[0]} like the others. Use one currency.")
        return parsed

    def texts(self, column: int) -> NDArray[Any]:
        codes, texts = self.body.texts(column)
        codes = codes[self.positions]
        if not self.book.sure:
            message = (
                "may have the wrong letters: the file's encoding is not clear. "
                "Save it as 'CSV UTF-8' or xlsx, or set `encoding`, like cp1252 or mac_roman."
            )
            doubtful = np.flatnonzero(np.array([not text.isascii() for text in texts], bool)[codes])
            if len(doubtful):
                raise ReportError(*self.errors(column, [(doubtful[:1], message)]))
        return np.array(texts, object)[codes]

    @staticmethod
    def currencies_beside(parsed: Parsed) -> list[str]:
        return [note for note in parsed.notes if note in CODES or note in "$¥"]

    def currency(self, name: str, parsed: Parsed) -> str | None:
        """What the amounts, their header or the unit below it state."""
        header = self.columns.header
        in_header = map(named_in, header.names[self.found[name]][: header.below + 1])
        return next(filter(None, (*self.currencies_beside(parsed), *in_header)), None)

    def _parse(self, name: str, style: tuple[object, ...], parse: Callable[[Cells], Parsed]) -> Parsed:
        column = self.found[name]
        parsed = self.body.parsed(column, style, parse)
        if self.source.where and parsed.problems:  # they may all lie in other classes' rows
            parsed = parse(self.body.grid.column(column, self.body.rows[self.positions]))
        elif self.source.where:
            parsed = parsed.take(self.positions)
        if parsed.problems:
            raise ReportError(*self.errors(column, parsed.problems))
        self.styles[name] = parsed.style
        return parsed

    def _matching(self, column: int, value: str) -> Positions:
        groups = self.body.groups(column)
        found = [groups[value]] if value in groups else []
        found += [groups[text] for text in self.body.variants(column).get(value.casefold(), ()) if text != value]
        if "" in groups and (date := self.body.date_column) is not None:
            self._check_unassigned(column, date, groups[""])
        if not found and groups:
            label, line = self.columns.header.describe(column), self.columns.header.line
            raise Lacking(f"`where`: no row has '{value}' in column {label}.", line, partial(suggest, value, groups))
        return found[0] if len(found) == 1 else np.unique(np.concatenate([np.empty(0, np.intp), *found]))

    def _check_unassigned(self, column: int, date: int, positions: Positions) -> None:
        """A row without the filter's cell may be anybody's."""
        label, row = self.columns.header.describe(column), self.body.rows[positions[0]]
        file = self.source.file if self.body.files is None else self.body.files[positions[0]]
        where = Where(file, int(self.body.grid.lines[row]))
        message = f"This row has nothing in column {label}, by which `where` selects. Complete or delete it."
        if not is_day(self.body.grid.cell(row, date), self.source.date_format, numeric=True):
            raise ReportError(error("table", message, where))
        self.doubts.append(warning("table", f"{message} Rows left out for this: {len(positions)}.", where))
