"""The one reader that every table goes through. Each file is read once, however many sources name it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from reportgen.load.files import Files
from reportgen.load.tables.formats.containers import Book, open_book
from reportgen.load.tables.layout.body import Body
from reportgen.load.tables.layout.columns import Column, Columns
from reportgen.load.tables.layout.sheets import find_table
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import SeriesKind, read_series, value_column
from reportgen.load.tables.weights import read_shares
from reportgen.model.findings import Finding, ReportError, Where, collect, error, raise_errors
from reportgen.model.quotes import Quotes
from reportgen.model.settings.source import Source

__all__ = ["Column", "Reader", "SeriesKind", "Table"]

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Table:
    """Rows in file order, indexed by line. Empty cells are NaT, NaN or ''; absent columns are absent."""

    file: str
    columns: pd.DataFrame  # those asked for, under the names asked for
    others: pd.DataFrame  # the rest as text, under their headers; without a header, under their numbers
    numbers: dict[str, str] = field(default_factory=dict)  # a column's number from 1, to its header in `others`
    currencies: dict[str, str] = field(default_factory=dict)  # where a column's amounts or header name one


class Reader:
    def __init__(self, files: Files) -> None:
        self.files = files
        self.findings: list[Finding] = []  # doubts that do not stop the reading
        self._cache: dict[str, dict[Hashable, Any]] = {}  # by file
        self._shared: dict[Hashable, tuple[Any, set[str], list[Finding]]] = {}

    def forget(self, files: Iterable[str]) -> None:
        """Free what was read from these. A worker does so between funds."""
        for file in files:
            self._cache.pop(file, None)

    def shared(self, key: Hashable, make: Callable[[], T]) -> T:
        """What all funds draw on, such as a table of facts, made once. Each use counts its files and findings."""
        if key not in self._shared:
            outer, self.findings = self.findings, []
            try:
                with self.files.watch() as used:
                    value: Any = make()
            except ReportError as failure:
                value = failure
            finally:
                found, self.findings = self.findings, outer
            self._shared[key] = value, used, found
        value, used, found = self._shared[key]
        for name in used:
            self.files.note(name)
        self.findings += found
        if isinstance(value, ReportError):
            raise value.with_traceback(None)
        return cast(T, value)

    def headers(self, source: Source) -> list[str]:
        with _refusals(source):
            return list(self._columns(source, ())[2].labels)

    def series(self, source: Source, kind: SeriesKind, currency: str | None = None, isin: str | None = None) -> Quotes:
        """A file that names another `currency` or `isin` than the one given is refused."""
        with self.select_series(source, kind) as rows:
            return read_series(rows, kind, currency, isin)

    def table(self, source: Source, columns: Sequence[Column]) -> Table:
        with self.select(source, columns) as rows:
            rows.check_lengths()
            index = pd.Index(rows.lines)
            present = [column for column in columns if column.name in rows.found]
            typed, currencies = _typed(rows, present) if len(index) else (_empty(columns, rows), {})
            others, numbers = dict[str, Any](), dict[str, str]()
            for number, label in enumerate(rows.columns.labels):
                if number not in rows.found.values() and ((texts := rows.texts(number)).any() or label):
                    header = f"{label} ({number + 1})" if label in others else label or str(number + 1)
                    others[header], numbers[str(number + 1)] = texts, header
            frames = pd.DataFrame(typed, index=index), pd.DataFrame(others, index=index, dtype=str)
            return Table(source.file, *frames, numbers, currencies)

    @contextmanager
    def select(self, source: Source, wanted: Sequence[Column]) -> Iterator[Selection]:
        """The rows and columns that a source means, to be read within the block."""
        with _refusals(source):
            book, sheet, columns = self._columns(source, wanted)
            found = self._once(
                source.file, (columns, *wanted), lambda: columns.resolve(wanted) if columns.labels else {}
            )
            date = next((found.get(each.name) for each in wanted if each.kind == "date" and each.required), None)
            body = self._once(source.file, (columns, date), lambda: Body(columns.header, date, source.date_format))
            rows = Selection(source, book, sheet, columns, body, dict(found))
            yield rows
            self.findings += rows.doubts

    @contextmanager
    def select_series(self, source: Source, kind: SeriesKind) -> Iterator[Selection]:
        """With the columns `date` and `value`."""
        with self.select(source, [Column("date", "date", chosen=source.date)]) as rows:
            if not len(rows.body.rows):
                raise Unreadable("This file has no rows of data. Export it again.", rows.columns.header.line)
            if source.value:
                rows.found["value"] = rows.columns.chosen(source.value, "value")
            else:
                taken = {rows.found["date"], *(rows.columns.chosen(key, "where") for key in source.where)}
                key = (rows.columns, kind, frozenset(taken))
                rows.found["value"] = self._once(source.file, key, lambda: value_column(rows.columns, kind, taken))
            if rows.found["value"] == rows.found["date"]:
                raise rows.columns.refuse("`date` and `value` are the same column. Columns count from 1.")
            yield rows

    def _columns(self, source: Source, wanted: Sequence[Column]) -> tuple[Book, str, Columns]:
        self.files.note(source.file)
        book = self._book(source)

        def find() -> tuple[Book, str, Columns]:
            sheet, header = find_table(book, source.sheet, wanted, source.date_format)
            return book, sheet, Columns(header, source.date_format)

        # Dates alone locate a dated table, so the classes of a wide file share one search and one body.
        dated = any(column.kind == "date" and column.required for column in wanted)
        asked = [(column.name, column.chosen if column.kind == "date" or not dated else None) for column in wanted]
        return self._once(source.file, (book, source.sheet, source.date_format, dated, *asked), find)

    def _book(self, source: Source) -> Book:
        def read(member: str | None) -> Book:
            return open_book(self.files.read(source.file, source.at("file")), source.encoding, member)

        try:
            return self._once(source.file, (source.file, source.encoding), lambda: read(None))
        except Unreadable:
            if source.sheet is None:
                raise
            return self._once(source.file, (source.file, source.encoding, source.sheet), lambda: read(source.sheet))

    def _once(self, file: str, key: Hashable, make: Callable[[], T]) -> T:
        """A refusal is remembered too: a broken file of a thousand classes is not read a thousand times."""
        cache = self._cache.setdefault(file, {})
        if key not in cache:
            try:
                cache[key] = make()
            except Unreadable as refusal:
                cache[key] = refusal
        if isinstance(found := cache[key], Unreadable):
            raise found.with_traceback(None)
        return cast(T, found)


@contextmanager
def _refusals(source: Source) -> Iterator[None]:
    try:
        yield
    except Unreadable as refusal:
        raise ReportError(error("table", str(refusal), Where(source.file, refusal.line))) from None


def _typed(rows: Selection, columns: Sequence[Column]) -> tuple[dict[str, Any], dict[str, str]]:
    typed: dict[str, Any] = {}
    currencies, findings, days = dict[str, str](), list[Finding](), None
    for column in sorted(columns, key=lambda column: column.kind == "share"):  # shares need the dates
        with collect(findings):
            if column.kind == "date":
                typed[column.name] = days = rows.dates(column.name).values
            elif column.kind == "text":
                typed[column.name] = pd.array(rows.texts(rows.found[column.name]), dtype=str)
            elif column.kind == "share":
                typed[column.name] = read_shares(rows, column, days)
            else:
                if column.required:
                    rows.check_unit(column.name)
                parsed = rows.numbers(column.name)
                typed[column.name] = parsed.values
                if currency := rows.currency(column.name, parsed):
                    currencies[column.name] = currency
    raise_errors(findings)
    return {column.name: typed[column.name] for column in columns}, currencies


def _empty(columns: Sequence[Column], rows: Selection) -> dict[str, Any]:
    kinds = {"date": "datetime64[s]", "text": "U", "number": "float", "share": "float"}
    return {each.name: np.empty(0, kinds[each.kind]) for each in columns if each.required or each.name in rows.found}
