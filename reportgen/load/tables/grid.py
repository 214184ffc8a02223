"""The rows of one sheet, whatever file they came from. Empty rows are left out."""

import copy
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables import limits
from reportgen.load.tables.cells import Cells, Positions, blocks

_CELL_END, _ROW_END = "\x1f", "\x1e"
_QUOTE = ord('"')
_CHUNK = 1 << 18  # small enough to stay in the processor's cache


class Grid:
    def __init__(self, buffer: bytes, separator: str, row_end: str = "\n", lines: Sequence[int] | None = None) -> None:
        """`buffer` is UTF-8 and ends with `row_end`. `lines` are the rows' numbers, if not 1, 2, 3..."""
        self.buffer = buffer
        self.separator: str | None = None  # of a text file
        self.percent_rows: Callable[[int], set[int]] | None = None  # lines of a column that are formatted as %
        self.hidden_lines: Callable[[], set[int]] = set  # by a filter or by hand
        self.from_1904: Callable[[], bool] = bool  # where the workbook's serial dates count from
        self.unfolded = ""  # how the dates stood in the file, if not in one column
        self.comma_separated = separator == ","
        self.column_lines: Sequence[int] = ()  # where the file's rows have become columns
        self.open_ended = False  # a text file without a final line end
        self._bytes = np.frombuffer(buffer, np.uint8)
        self._bounds, row_ends = self._find(ord(separator), ord(row_end))  # cell n is between bounds n and n + 1
        self.quoted = False
        self._rows: dict[int, list[str]] = {}
        self.counts: Positions = np.diff(row_ends, prepend=np.int32(0))
        limits.check_width(int(self.counts.max(initial=0)))
        self._first = row_ends - self.counts
        self.lines = np.arange(1, len(row_ends) + 1) if lines is None else np.array(lines, np.int64)
        filled = [self._filled(block, separator) for block in blocks(len(row_ends))]
        if filled and not (keep := np.concatenate(filled)).all():
            self._first, self.counts, self.lines = self._first[keep], self.counts[keep], self.lines[keep]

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

    @classmethod
    def stacked(cls, parts: Sequence[tuple["Grid", Positions]]) -> "Grid":
        """These rows of grids that are `quoted` alike, one below the other."""
        stack = copy.copy(parts[0][0])
        stack.buffer, stack._rows = b"".join(grid.buffer for grid, _ in parts), {}
        stack._bytes = np.frombuffer(stack.buffer, np.uint8)
        bounds, firsts, size, cells = [], [], 0, 0
        for grid, rows in parts:
            bounds.append(grid._bounds + size)
            firsts.append(grid._first[rows] + cells)
            size, cells = size + len(grid.buffer), cells + len(grid._bounds)
        stack._bounds, stack._first = np.concatenate(bounds), np.concatenate(firsts)
        stack.counts = np.concatenate([grid.counts[rows] for grid, rows in parts])
        stack.lines = np.concatenate([grid.lines[rows] for grid, rows in parts])
        return stack

    def __len__(self) -> int:
        return len(self.lines)

    def unquote(self) -> bool:
        """Drop the quotes around cells. False if there are others, which need a real CSV parser."""
        quoted = 0
        for block in blocks(len(self._bounds) - 1):
            firsts, lasts = self._bounds[:-1][block] + 1, self._bounds[1:][block] - 1
            both = (self._bytes.take(firsts) == _QUOTE) & (self._bytes.take(lasts) == _QUOTE) & (firsts < lasts)
            quoted += int(np.count_nonzero(both))
        self.quoted = 2 * quoted == self.buffer.count(b'"')
        return self.quoted

    def row(self, row: int) -> list[str]:
        if row not in self._rows:
            self._rows[row] = self._cells(self._first[row] + np.arange(self.counts[row])).texts()
        return self._rows[row]

    def cell(self, row: int, column: int) -> str:
        cells = self.row(row)
        return cells[column] if column < len(cells) else ""

    def column(self, column: int, rows: Positions) -> Cells:
        """A row that is too short has an empty cell."""
        starts, lengths = np.empty((2, len(rows)), np.int32)
        for block in blocks(len(rows)):
            present = self.counts.take(rows[block]) > column
            cells = self._cells(self._first.take(rows[block]) + present * column)
            starts[block], lengths[block] = cells.starts, cells.lengths * present
        return Cells(self.buffer, starts, lengths)

    def _cells(self, numbers: Positions) -> Cells:
        starts = self._bounds.take(numbers) + 1
        lengths = self._bounds[1:].take(numbers) - starts
        if self.quoted:
            quoted = self._bytes.take(starts) == _QUOTE
            starts, lengths = starts + quoted, lengths - quoted - quoted
        return Cells(self.buffer, starts, lengths)

    def _find(self, separator: int, row_end: int) -> tuple[Positions, Positions]:
        """Where each cell ends, and how many cells there are up to each row's end."""
        bounds, row_ends = [np.array([-1], np.int32)], [np.empty(0, np.int32)]
        rows = cells = quotes_before = 0
        quoting = separator != ord(_CELL_END) and b'"' in self.buffer
        for start in range(0, len(self._bytes), _CHUNK):
            chunk = self._bytes[start : start + _CHUNK]
            found = np.flatnonzero((chunk == separator) | (chunk == row_end))
            if quoting:  # a separator after an odd number of quotes is text; `unquote` confirms that this held
                inside = np.logical_xor.accumulate(chunk == _QUOTE) ^ bool(quotes_before)
                found, quotes_before = found[~inside[found] | (chunk[found] == row_end)], inside[-1]
            bounds.append(found.astype(np.int32) + start)
            row_ends.append(np.flatnonzero(chunk[found] == row_end).astype(np.int32) + (cells + 1))
            limits.check_extent(rows := rows + len(row_ends[-1]), cells := cells + len(found))
        return np.concatenate(bounds), np.concatenate(row_ends)

    def _filled(self, rows: slice, separator: str) -> NDArray[np.bool_]:
        first, counts = self._first[rows], self.counts[rows]
        starts, ends = self._bounds.take(first) + 1, self._bounds.take(first + counts)
        filled: NDArray[np.bool_] = ends - starts >= counts
        padding = f' \t\0\x1a"\xa0{separator}'.encode()
        is_padding = np.zeros(256, bool)
        is_padding[list(padding)] = True
        doubtful = np.flatnonzero(filled & is_padding.take(self._bytes.take(starts)))
        for offset in range(1, 8 if len(doubtful) else 0):
            probes = np.minimum(starts[doubtful] + offset, ends[doubtful] - 1)
            doubtful = doubtful[is_padding[self._bytes[probes]]]
        for row in doubtful:
            filled[row] = bool(self.buffer[starts[row] : ends[row]].strip(padding))
        return filled
