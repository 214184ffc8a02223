"""The sheets that a source means, as rows of cells."""

from reportgen.load.tables.cells import clean
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.sheets import sheet_names
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import ReportError, Where, error
from reportgen.model.settings.source import Source

UNSURE = (
    "may have the wrong letters: the file's encoding is not clear. "
    "Save it as 'CSV UTF-8' or xlsx, or set `encoding`, like cp1252 or mac_roman."
)


def grids_of(reader: Reader, source: Source, texts: bool = False) -> dict[str, Grid]:
    """`texts`: every cell may be printed, so the encoding must be certain."""
    try:
        book = reader.book(source)
        if texts and not book.sure:
            raise Unreadable(f"This file {UNSURE}")
        return {name: book.sheets[name]() for name in sheet_names(book, source.sheet)}
    except Unreadable as refusal:
        raise ReportError(error("table", str(refusal), Where(source.file, refusal.line))) from None


def plain(cell: str) -> str:
    return " ".join(clean(cell).split())
