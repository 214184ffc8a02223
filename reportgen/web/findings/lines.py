"""The lines of a file around the one that a finding is about."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from reportgen.load.files import Files
from reportgen.load.tables.formats.encodings import decode
from reportgen.load.tables.limits import Unreadable
from reportgen.load.tables.opening import refusals
from reportgen.load.tables.reader import Reader
from reportgen.model.findings import Finding, ReportError
from reportgen.model.settings.source import Source
from reportgen.web.data.places import Expecting, places
from reportgen.web.folder import is_inside

Line = tuple[int, list[str]]  # its number, and its cells

_AROUND, _CELLS = 4, 40


def lines_around(root: Path, finding: Finding) -> list[Line]:
    """With a table's first line. None are shown of a file outside the folder."""
    file, line = finding.file, finding.line
    if not file or not line or not is_inside(root, file):
        return []
    files, first = Files(root), max(1, line - _AROUND)
    with suppress(ReportError, Unreadable):
        if file.lower().endswith((".yaml", ".yml", ".md", ".po", ".html", ".css")):
            rows = decode(files.read(file)).text.split("\n")[first - 1 : line + _AROUND]
            return [(number, [row.rstrip()]) for number, row in enumerate(rows, first)]
        reader, source = Reader(files), _source(root, finding, file)
        head = islice(table_lines(reader, source, 1), 1)
        return sorted(dict([*head, *islice(table_lines(reader, source, first), line - first + 1 + _AROUND)]).items())
    return []


def table_lines(reader: Reader, source: Source, first: int) -> Iterator[Line]:
    """From line `first` on, of the sheet that the source is read from."""
    with refusals(source):
        sheets = reader.book(source).sheets
        name = source.sheet or next(iter(sheets), "")
        if len(sheets) > 1 and not source.sheet:
            with suppress(ReportError), reader.select(source, []) as rows:
                name = rows.sheet
        if name in sheets:
            grid = sheets[name]()
            for row in range(int(grid.lines.searchsorted(first)), len(grid)):
                yield int(grid.lines[row]), grid.row(row)[:_CELLS]


def _source(root: Path, finding: Finding, file: str) -> Source:
    """As the settings name it: with its sheet and encoding."""
    files = Expecting(root)
    with suppress(ReportError):
        for place in places(files, finding.fund or finding.portfolio):
            if place.source and file in files.match(place.pattern):
                return place.source.model_copy(update={"file": file})
    return Source.model_construct(file=file)
