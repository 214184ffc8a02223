"""CSV and its kin to a grid."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.vocabulary import is_known
from reportgen.load.tables.limits import Unreadable

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma", " ": "space"}  # the least equivocal first

_DECLARED = re.compile(rb'"?sep=([\t -~])"?[,;\t ]*(?=\n)', re.I)
_SAMPLE_BYTES, _SAMPLE_LINES = 200_000, 40


def read_delimited(text: bytes) -> Grid:
    """`text` is UTF-8."""
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if open_ended := not text.endswith(b"\n"):
        text += b"\n"
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    separator = declared[1].decode() if declared else _separator(text)
    grid = None if separator == " " else Grid(text, separator)
    if grid is None or (b'"' in text and not grid.unquote()):
        grid = Grid.of(_parse(text, separator))
    grid.separator, grid.comma_separated = separator, separator == ","
    grid.open_ended = open_ended and bool(len(grid)) and grid.lines[-1] == text.count(b"\n") and text[-2:] != b'"\n'
    return grid


def _separator(text: bytes) -> str:
    lines = [line for line in text[:_SAMPLE_BYTES].decode(errors="ignore").split("\n", 400)[:400] if line.strip()]
    lines = lines[:_SAMPLE_LINES] + lines[_SAMPLE_LINES:][-10:]
    present = [separator for separator in SEPARATORS if any(separator in line for line in lines)]
    if len(present) == 1 and present != [" "]:
        return present[0]
    scores = {separator: _score(lines, separator) for separator in present if separator != " "}
    best = max(scores, key=scores.__getitem__, default=",")
    # Spaces are in every text, so they separate only where nothing else gives a header or a date.
    if " " in present and not any(scores.get(best, ())[:2]) and _score(lines, " ")[1] > len(lines) / 3:
        return " "
    return best


def _score(lines: list[str], separator: str) -> tuple[int, int, int]:
    """Known headers side by side, rows with a date, rows of equal length."""
    rows = []
    for line in lines:
        with suppress(csv.Error):
            rows.append(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
    rows = [row[:30] for row in rows if len(row) > 1]
    dated = [any(kind_of(cell) == "date" for cell in row) for row in rows]
    known = max((sum(map(is_known, row)) for row, day in zip(rows, dated, strict=True) if not day), default=0)
    alike = max(Counter(map(len, rows)).values(), default=0)
    return (known if known > 1 and alike > len(lines) / 4 else 0), sum(dated), alike


def _parse(text: bytes, separator: str) -> Iterator[tuple[int, list[str]]]:
    # The last line shows whether a quote was left open, which would swallow all rows after it.
    stream = io.TextIOWrapper(io.BytesIO(text + b"end\n"), "utf-8", newline="\n")
    rows = csv.reader(stream, delimiter=separator, skipinitialspace=True)
    unclosed = 'A quote (") opens in this row and is not closed in it. Close or remove it.'
    line, last = 1, text.count(b"\n") + 1
    try:
        for row in rows:
            if rows.line_num > line and (rows.line_num == last or _swallows_rows(row, separator)):
                raise Unreadable(unclosed, line)
            if line < last:
                yield line, row
            line = rows.line_num + 1
    except csv.Error:
        raise Unreadable(unclosed, line) from None


def _swallows_rows(row: list[str], separator: str) -> bool:
    """Do the later lines of a cell look like rows of data?"""
    inner = [line.split(separator) for cell in row for line in cell.split("\n")[1:]]
    return separator != " " and any(
        len(cells) > 1 and any(kind_of(cell) == "date" or re.fullmatch(r"[^\s@]+@\S+", cell) for cell in cells)
        for cells in inner
    )
