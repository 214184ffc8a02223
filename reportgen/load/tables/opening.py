"""From a file's name to its table, step by step. Each step is taken once, however many sources ask."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from reportgen.load.files import Files
from reportgen.load.tables.formats.containers import Book, open_book
from reportgen.load.tables.layout.body import Body
from reportgen.load.tables.layout.columns import Column, Columns
from reportgen.load.tables.layout.sheets import find_table
from reportgen.load.tables.limits import Lacking, Unreadable
from reportgen.load.tables.selection import Selection
from reportgen.load.tables.series import SeriesKind, value_column
from reportgen.load.tables.several import NoRows
from reportgen.model.findings import Finding, ReportError, Where, doubt, error
from reportgen.model.settings.source import Source

T = TypeVar("T")
S = TypeVar("S", bound=Source)


class OpenFiles:
    def __init__(self, files: Files) -> None:
        self.files = files
        self._cache: dict[str, dict[Hashable, Any]] = {}  # by file

    def forget(self, file: str) -> None:
        self._cache.pop(file, None)

    def names(self, source: Source) -> list[str]:
        if self._cache.get(source.file):
            return [source.file]
        try:
            return self.files.expand(source.file)
        except ValueError as mistake:
            where = source.at("file") if source.at("file").file else Where(source.file)
            raise ReportError(error("file", f"Cannot read '{source.file}': {mistake}", where)) from None

    def open(self, source: Source, wanted: Sequence[Column]) -> Selection:
        book, sheet, columns = self.columns(source, wanted)
        found = self.resolve(source, columns, wanted)
        date = next((found.get(each.name) for each in wanted if each.kind == "date" and each.required), None)
        body = self.once(source.file, (columns, date), lambda: Body(columns.header, date, source.date_format))
        return Selection(source, book, sheet, columns, body, found, doubts=file_doubts(source, book, body.cut_off))

    def resolve(self, source: Source, columns: Columns, wanted: Sequence[Column]) -> dict[str, int]:
        key = (columns, *wanted)
        return dict(self.once(source.file, key, lambda: columns.resolve(wanted) if columns.labels else {}))

    def with_value(self, rows: Selection, kind: SeriesKind) -> Selection:
        source = rows.source
        if not len(rows.body.rows):
            raise Lacking("This file has no rows of data. Export it again.", rows.columns.header.line)
        if source.value:
            rows.found["value"] = rows.columns.chosen(source.value, "value")
        else:
            taken = {rows.found["date"], *(rows.columns.chosen(key, "where") for key in source.where)}
            key = (rows.columns, kind, frozenset(taken))
            rows.found["value"] = self.once(source.file, key, lambda: value_column(rows.columns, kind, taken))
        if rows.found["value"] == rows.found["date"]:
            raise rows.columns.refuse("`date` and `value` are the same column. Columns count from 1.")
        return rows

    def columns(self, source: Source, wanted: Sequence[Column]) -> tuple[Book, str, Columns]:
        self.files.note(source.file)
        book = self.book(source)

        def find() -> tuple[Book, str, Columns]:
            sheet, header = find_table(book, source.sheet, wanted, source.date_format, bool(source.where))
            return book, sheet, Columns(header, source.date_format)

        return self.once(source.file, (book, *asked(source, wanted)), find)

    def book(self, source: Source) -> Book:
        def read(member: str | None) -> Book:
            return open_book(self.files.read(source.file, source.at("file")), source.encoding, member)

        try:
            return self.once(source.file, (source.file, source.encoding), lambda: read(None))
        except Unreadable:
            if source.sheet is None:
                raise
            return self.once(source.file, (source.file, source.encoding, source.sheet), lambda: read(source.sheet))

    def once(self, file: str, key: Hashable, make: Callable[[], T]) -> T:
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
def refusals(source: Source) -> Iterator[None]:
    try:
        yield
    except Lacking as refusal:
        raise NoRows(source.file, refusal) from None
    except Unreadable as refusal:
        raise ReportError(error("table", str(refusal), Where(source.file, refusal.line))) from None


def file_doubts(source: Source, book: Book, cut: str | None) -> list[Finding]:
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


def part_of(source: S, name: str) -> S:
    return source if name == source.file else source.model_copy(update={"file": name})


def asked(source: Source, wanted: Sequence[Column]) -> list[Hashable]:
    """Dates alone locate a dated table, so the classes of a wide file share one search and one body."""
    dated = any(column.kind == "date" and column.required for column in wanted)
    columns = ((each.name, each.chosen if each.kind == "date" or not dated else None) for each in wanted)
    return [source.sheet, source.date_format, bool(source.where), dated, *columns]
