"""The rows of one sheet, whatever file they came from. Empty rows are left out."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from reportgen.load.tables import limits
from reportgen.load.tables.cells import Cells, Positions

_CELL_END, _ROW_END = "\x1f", "\x1e"
_QUOTE = ord('"')
_CHUNK = 1 << 20  # small enough to stay in the processor's cache


class Grid:
    def __init__(self, buffer: bytes, separator: str, row_end: str = "\n", lines: Sequence[int] | None = None) -> None:
        """`buffer` is UTF-8 and ends with `row_end`. `lines` are the rows' numbers, if not 1, 2, 3..."""
        self.buffer = buffer
        self.separator: str | None = None  # of a text file
        self.percent_rows: Callable[[int], set[int]] | None = None  # lines of a column that are formatted as %
        self._bytes = np.frombuffer(buffer, np.uint8)
        self._bounds = self._find(ord(separator), ord(row_end))  # cell n lies between bounds n and n + 1
        self._quoted = False
        self._rows: dict[int, list[str]] = {}
        row_ends = np.flatnonzero(self._bytes[self._bounds[1:]] == ord(row_end)).astype(np.int32) + 1
        limits.check_extent(len(row_ends), 0)
        self.counts: Positions = np.diff(row_ends, prepend=np.int32(0))
        self._first = row_ends - self.counts
        self.lines = np.arange(1, len(row_ends) + 1) if lines is None else np.array(lines, np.int64)
        self._drop_empty(separator)

    @classmethod
    def of(cls, rows: Iterable[tuple[int, Sequence[str]]]) -> "Grid":
        """From numbered rows."""
        buffer, lines, cells = bytearray(), list[int](), 0
        for line, row in rows:
            text = _CELL_END.join(row)
            if _ROW_END in text or text.count(_CELL_END) >= len(row):
                text = _CELL_END.join(cell.replace(_CELL_END, " ").replace(_ROW_END, " ") for cell in row)
            buffer += (text + _ROW_END).encode(errors="replace")
            lines.append(line)
            limits.check_extent(len(lines), cells := cells + len(row))
        return cls(bytes(buffer), _CELL_END, _ROW_END, lines)

    def __len__(self) -> int:
        return len(self.lines)

    def unquote(self) -> bool:
        """Drop the quotes around cells. False if there are others, which need a real CSV parser."""
        starts, ends = self._bounds[:-1] + 1, self._bounds[1:]
        quoted = (self._bytes[starts] == _QUOTE) & (self._bytes[ends - 1] == _QUOTE) & (ends - starts > 1)
        self._quoted = 2 * int(quoted.sum()) == self.buffer.count(b'"')
        return self._quoted

    def row(self, row: int) -> list[str]:
        if row not in self._rows:
            self._rows[row] = self._cells(self._first[row] + np.arange(self.counts[row])).texts()
        return self._rows[row]

    def cell(self, row: int, column: int) -> str:
        cells = self.row(row)
        return cells[column] if column < len(cells) else ""

    def column(self, column: int, rows: Positions) -> Cells:
        """A row that is too short has an empty cell."""
        present = self.counts[rows] > column
        cells = self._cells(self._first[rows] + present * np.int32(column))
        cells.lengths[~present] = 0
        return cells

    def _cells(self, numbers: Positions) -> Cells:
        starts = self._bounds[numbers] + 1
        lengths = self._bounds[1:][numbers] - starts
        if self._quoted:
            quoted = self._bytes[starts] == _QUOTE
            starts, lengths = starts + quoted, lengths - quoted - quoted
        return Cells(self.buffer, starts, lengths)

    def _find(self, separator: int, row_end: int) -> Positions:
        found, count = [np.array([-1], np.int32)], 0
        for start in range(0, len(self._bytes), _CHUNK):
            chunk = self._bytes[start : start + _CHUNK]
            found.append(np.flatnonzero((chunk == separator) | (chunk == row_end)).astype(np.int32) + start)
            limits.check_extent(0, count := count + len(found[-1]))
        return np.concatenate(found)

    def _drop_empty(self, separator: str) -> None:
        starts, ends = self._bounds[self._first] + 1, self._bounds[self._first + self.counts]
        keep = ends - starts >= self.counts
        padding = f' \t\0\x1a"\xa0{separator}'.encode()
        is_padding = np.zeros(256, bool)
        is_padding[list(padding)] = True
        doubtful = np.flatnonzero(keep & is_padding[self._bytes[starts]])
        for offset in range(1, 8):
            probes = np.minimum(starts[doubtful] + offset, ends[doubtful] - 1)
            doubtful = doubtful[is_padding[self._bytes[probes]]]
        for row in doubtful:
            keep[row] = bool(self.buffer[starts[row] : ends[row]].strip(padding))
        if not keep.all():
            self._first, self.counts, self.lines = self._first[keep], self.counts[keep], self.lines[keep]
