"""The one reader that every table goes through. Each file is read once, however many sources name it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar, cast

from reportgen.load.files import Files
from reportgen.load.tables.cells import CALCULATE, UNCALCULATED
from reportgen.load.tables.formats.containers import Book, open_book
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.joining import join_quotes
from reportgen.load.tables.layout.body import Body
from reportgen.load.tables.layout.columns import Column, Columns
from reportgen.load.tables.layout.cut_off import cut_off
from reportgen.load.tables.layout.sheets import find_table
from reportgen.load.tables.limits import Lacking, Unreadable
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import Earlier, SeriesKind, read_series, value_column
from reportgen.load.tables.several import Batch, NoRows, batches, by_column, from_any
from reportgen.load.tables.table import Table, join_tables, read_table
from reportgen.model.findings import Finding, ReportError, Where, doubt, error
from reportgen.model.quotes import Quotes
from reportgen.model.settings.source import Source

__all__ = ["Column", "NoRows", "Reader", "SeriesKind", "Table"]

T = TypeVar("T")
S = TypeVar("S", bound=Source)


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

    def parts(self, source: S) -> list[S]:
        """A source for each of its files, by name."""
        return [_part(source, name) for name in self._names(source)]

    def each(self, source: S, read: Callable[[S], T]) -> list[T]:
        """What `read` makes of each file that has rows for this source."""
        return from_any(source, [partial(read, part) for part in self.parts(source)], self.findings)

    def book(self, source: Source) -> Book:
        """The sheets of one file, for those who find their way in them alone."""
        self.files.note(source.file)
        with _refusals(source):
            book = self._book(source)
            if book.kind.startswith("text"):
                self.findings += _doubts(source, book, cut_off(book.sheets[""]()))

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
            with _refusals(part):
                labels += [label for label in self._columns(part, ())[2].labels if label not in labels]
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
            return read_series(self._with_value(rows, kind), kind, currency, isin, earlier)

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
            with self.select(_part(source, name), wanted) as rows:
                return read(rows)

        def together(batch: Batch) -> list[T]:
            if batch.rows:
                rows = replace(batch.rows, source=_part(source, batch.names[0]), styles={}, doubts=[])
                try:
                    with _refusals(rows.source):
                        rows.found = self._resolve(rows.source, rows.columns, wanted)
                        result = read(rows)
                    self.findings += rows.doubts
                    return [result]
                except NoRows:
                    raise
                except ReportError:
                    pass  # each file may have a style of its own, and else names its own mistakes
            return from_any(source, [partial(alone, name) for name in batch.names], self.findings)

        if len(names := self._names(source)) == 1:
            return [alone(names[0])]
        key = (*names, source.encoding, by_column(source), *_asked(source, wanted))
        found = self._once(names[-1], key, lambda: batches(names, lambda n: self._open(_part(source, n), wanted)))
        for name in names:
            self.files.note(name)
        self.findings += (each for batch in found for each in batch.doubts)
        results = from_any(source, [partial(together, batch) for batch in found], self.findings)
        return [result for each in results for result in each]

    @contextmanager
    def select(self, source: Source, wanted: Sequence[Column]) -> Iterator[Selection]:
        """The rows and columns that a source means, to be read within the block."""
        if len(names := self._names(source)) > 1:
            message = f"'{source.file}' stands for {len(names)} files, where one is needed. Name one of them."
            raise ReportError(error("file", message, source.at("file")))
        source = _part(source, names[0])
        with _refusals(source):
            yield (rows := self._open(source, wanted))
            self.findings += rows.doubts

    @contextmanager
    def select_series(self, source: Source, kind: SeriesKind) -> Iterator[Selection]:
        """With the columns `date` and `value`. Of several files, the last."""
        with self.select(self.parts(source)[-1], [Column("date", "date", chosen=source.date)]) as rows:
            yield self._with_value(rows, kind)

    def _names(self, source: Source) -> list[str]:
        if source.file in self._cache:
            return [source.file]
        try:
            return self.files.expand(source.file)
        except ValueError as mistake:
            where = source.at("file") if source.at("file").file else Where(source.file)
            raise ReportError(error("file", f"Cannot read '{source.file}': {mistake}", where)) from None

    def _open(self, source: Source, wanted: Sequence[Column]) -> Selection:
        book, sheet, columns = self._columns(source, wanted)
        found = self._resolve(source, columns, wanted)
        date = next((found.get(each.name) for each in wanted if each.kind == "date" and each.required), None)
        body = self._once(source.file, (columns, date), lambda: Body(columns.header, date, source.date_format))
        return Selection(source, book, sheet, columns, body, found, doubts=_doubts(source, book, body.cut_off))

    def _resolve(self, source: Source, columns: Columns, wanted: Sequence[Column]) -> dict[str, int]:
        key = (columns, *wanted)
        return dict(self._once(source.file, key, lambda: columns.resolve(wanted) if columns.labels else {}))

    def _with_value(self, rows: Selection, kind: SeriesKind) -> Selection:
        source = rows.source
        if not len(rows.body.rows):
            raise Lacking("This file has no rows of data. Export it again.", rows.columns.header.line)
        if source.value:
            rows.found["value"] = rows.columns.chosen(source.value, "value")
        else:
            taken = {rows.found["date"], *(rows.columns.chosen(key, "where") for key in source.where)}
            key = (rows.columns, kind, frozenset(taken))
            rows.found["value"] = self._once(source.file, key, lambda: value_column(rows.columns, kind, taken))
        if rows.found["value"] == rows.found["date"]:
            raise rows.columns.refuse("`date` and `value` are the same column. Columns count from 1.")
        return rows

    def _columns(self, source: Source, wanted: Sequence[Column]) -> tuple[Book, str, Columns]:
        self.files.note(source.file)
        book = self._book(source)

        def find() -> tuple[Book, str, Columns]:
            sheet, header = find_table(book, source.sheet, wanted, source.date_format, bool(source.where))
            return book, sheet, Columns(header, source.date_format)

        return self._once(source.file, (book, *_asked(source, wanted)), find)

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
    except Lacking as refusal:
        raise NoRows(source.file, refusal) from None
    except Unreadable as refusal:
        raise ReportError(error("table", str(refusal), Where(source.file, refusal.line))) from None


def _doubts(source: Source, book: Book, cut: str | None) -> list[Finding]:
    if book.blank:
        message = "This file is empty, as after a failed export. If there is nothing to list, give it a header."
        return [doubt("file-empty", message, Where(source.file))]
    if cut:
        message = (
            f"The file may be cut off: this last line has no line end, and {cut}. "
            "Export it again; if it is whole, add the line end."
        )
        return [doubt("file-cut", message, Where(source.file, int(book.sheets[""]().lines[-1])))]
    return []


def _part(source: S, name: str) -> S:
    return source if name == source.file else source.model_copy(update={"file": name})


def _asked(source: Source, wanted: Sequence[Column]) -> list[Hashable]:
    """Dates alone locate a dated table, so the classes of a wide file share one search and one body."""
    dated = any(column.kind == "date" and column.required for column in wanted)
    columns = ((each.name, each.chosen if each.kind == "date" or not dated else None) for each in wanted)
    return [source.sheet, source.date_format, bool(source.where), dated, *columns]
