"""The one reader that every table goes through. Each file is read once, however many sources name it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar, cast

from reportgen.load.files import Files
from reportgen.load.tables.cells import CALCULATE, UNCALCULATED
from reportgen.load.tables.formats.containers import Book
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.joining import join_quotes
from reportgen.load.tables.layout.columns import Column
from reportgen.load.tables.layout.cut_off import cut_off
from reportgen.load.tables.opening import OpenFiles, asked, file_doubts, part_of, refusals
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import Earlier, SeriesKind, read_series
from reportgen.load.tables.several import Batch, NoRows, batches, by_column, from_any
from reportgen.load.tables.table import Table, join_tables, read_table
from reportgen.model.findings import Finding, ReportError, Where, doubt, error
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.source import Source

__all__ = ["Column", "NoRows", "Reader", "SeriesKind", "Table"]

T = TypeVar("T")
S = TypeVar("S", bound=Source)


class Reader:
    def __init__(self, files: Files) -> None:
        self.files = files
        self.findings: list[Finding] = []  # doubts that do not stop the reading
        self._opened = OpenFiles(files)
        self._shared: dict[Hashable, tuple[Any, set[str], list[Finding]]] = {}

    def forget(self, files: Iterable[str]) -> None:
        """Free what was read from these. A worker does so between funds."""
        for file in files:
            self._opened.forget(file)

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

    def parts(self, source: S) -> list[S]:
        """A source for each of its files, by name."""
        return [part_of(source, name) for name in self._opened.names(source)]

    def last_part(self, source: S) -> S:
        """Of a dated table: the last file that has rows for it, or else the last."""
        parts = self.parts(source)
        for each in reversed(parts if len(parts) > 1 else ()):
            with suppress(ReportError), self.select(each, [Column("date", "date", chosen=each.date)]) as rows:
                if each.value:
                    rows.columns.chosen(each.value, "value")
                if len(rows.positions):
                    return each
        return parts[-1]

    def each(self, source: S, read: Callable[[S], T]) -> list[T]:
        """What `read` makes of each file that has rows for this source."""
        return from_any(source, [partial(read, part) for part in self.parts(source)], self.findings)

    def book(self, source: Source) -> Book:
        """The sheets of one file, for those who find their way in them alone."""
        self.files.note(source.file)
        with refusals(source):
            book = self._opened.book(source)
            if book.kind.startswith("text"):
                self.findings += file_doubts(source, book, cut_off(book.sheets[""]()))

        def sheet(read: Callable[[], Grid]) -> Grid:
            if UNCALCULATED.encode() in (grid := read()).buffer:
                line = next(int(grid.lines[row]) for row in range(len(grid)) if UNCALCULATED in grid.row(row))
                message = f"A cell in this row {CALCULATE}"
                self.findings.append(doubt("file-formulas", message, Where(source.file, line)))
            return grid

        return replace(book, sheets={name: partial(sheet, read) for name, read in book.sheets.items()})

    def headers(self, source: Source) -> list[str]:
        """Those of all its files."""
        labels: list[str] = []
        for part in self.parts(source):
            with refusals(part):
                labels += [label for label in self._opened.columns(part, ())[2].labels if label not in labels]
        return labels

    def series(
        self,
        source: Source,
        kind: SeriesKind,
        currency: str | None = None,
        isin: str | None = None,
        earlier: Earlier = (),
    ) -> Quotes:
        """A file that names another `currency` or `isin` than the one given is refused; pence become pounds."""

        def read(rows: Selection) -> Quotes:
            return read_series(self._opened.with_value(rows, kind), kind, currency, isin, earlier)

        return join_quotes(source, self.gather(source, [Column("date", "date", chosen=source.date)], read))

    def table(self, source: Source, columns: Sequence[Column], by: Sequence[str] | None = None) -> Table:
        """Rows of several files overlap if they are equal in the columns `by`; unless given, in their date."""
        dates = [column.name for column in columns if column.kind == "date"][:1]
        tables = self.gather(source, columns, partial(read_table, columns=columns))
        return join_tables(source, [each for each in tables if len(each.columns)] or tables[:1], by or dates)

    def hidden_rows(self, source: Source, columns: Sequence[Column]) -> list[Where]:
        """The rows of `table` that a workbook does not show, by a filter or by hand."""

        def hidden(part: Source) -> list[Where]:
            with self.select(part, columns) as rows:
                return [Where(part.file, n) for n in sorted(rows.body.grid.hidden_lines() & set(rows.lines.tolist()))]

        return [where for each in self.each(source, hidden) for where in each]

    def gather(self, source: Source, wanted: Sequence[Column], read: Callable[[Selection], T]) -> list[T]:
        """What `read` makes of the rows of all the source's files. Files of one layout come as one selection."""

        def alone(name: str) -> T:
            with self.select(part_of(source, name), wanted) as rows:
                return read(rows)

        def together(batch: Batch) -> list[T]:
            if batch.rows:
                rows = replace(batch.rows, source=part_of(source, batch.names[0]), styles={}, doubts=[])
                try:
                    with refusals(rows.source):
                        rows.found = self._opened.resolve(rows.source, rows.columns, wanted)
                        result = read(rows)
                    self.findings += rows.doubts
                    return [result]
                except NoRows:
                    raise
                except ReportError:
                    pass  # each file may have a style of its own, and else names its own mistakes
            return from_any(source, [partial(alone, name) for name in batch.names], self.findings)

        if len(names := self._opened.names(source)) == 1:
            return [alone(names[0])]
        key = (*names, source.encoding, by_column(source), *asked(source, wanted))
        found = self._opened.once(
            names[-1], key, lambda: batches(names, lambda n: self._opened.open(part_of(source, n), wanted))
        )
        for name in names:
            self.files.note(name)
        self.findings += (each for batch in found for each in batch.doubts)
        results = from_any(source, [partial(together, batch) for batch in found], self.findings)
        return [result for each in results for result in each]

    @contextmanager
    def select(self, source: Source, wanted: Sequence[Column]) -> Iterator[Selection]:
        """The rows and columns that a source means, to be read within the block."""
        if len(names := self._opened.names(source)) > 1:
            message = f"'{source.file}' stands for {len(names)} files, where one is needed. Name one of them."
            raise ReportError(error("file", message, source.at("file")))
        source = part_of(source, names[0])
        with refusals(source):
            yield (rows := self._opened.open(source, wanted))
            self.findings += rows.doubts

    @contextmanager
    def select_series(self, source: Source, kind: SeriesKind) -> Iterator[Selection]:
        """With the columns `date` and `value`. Of several files, the last that has rows for it."""
        with self.select(self.last_part(source), [Column("date", "date", chosen=source.date)]) as rows:
            yield self._opened.with_value(rows, kind)
