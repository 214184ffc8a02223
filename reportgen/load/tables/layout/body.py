"""A table's rows of data, less what stands around them. Its columns are read once, for all who share the file."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.load.tables.cells import Cells, Positions, clean, grouped, shape_of
from reportgen.load.tables.grid import Grid
from reportgen.load.tables.layout.cell_kinds import kind_of
from reportgen.load.tables.layout.cut_off import cut_off
from reportgen.load.tables.layout.header import Header, is_day
from reportgen.load.tables.layout.vocabulary import is_summary
from reportgen.load.tables.values.number_shapes import number_shape
from reportgen.load.tables.values.parsed import Parsed

_DATE_LIKE = re.compile(r"\W*\d[\d\W]*\w{0,3}[\d\W]*|.{0,12}\d{1,4}[-./]\w{1,4}[-./]\d{1,4}.{0,3}")
_PROSE_WORDS = 5


class Body:
    files: NDArray[np.object_] | None = None  # each row's, where there are several

    def __init__(self, header: Header, date_column: int | None, date_format: str | None) -> None:
        self.header, self.grid = header, header.grid
        self.date_column, self._date_format = date_column, date_format
        self.skipped: dict[int, str] = dict.fromkeys(range(header.start), "above the table")
        for row in header.rows:
            self.skipped[row] = "header"
        start = max(header.start, *(row + 1 for row in header.rows), 0)
        rows = self._without_repeated_header(np.arange(start, len(self.grid), dtype=np.int32))
        self._hold(self._undated(rows) if date_column is None else self._dated(rows, date_column))

    def _hold(self, rows: Positions) -> None:
        self.rows, self.lines = rows, self.grid.lines[rows]
        self._percent: dict[int, NDArray[np.bool_] | None] = {}
        self._texts: dict[int, tuple[Positions, list[str]]] = {}
        self._groups: dict[int, dict[str, Positions]] = {}
        self._variants: dict[int, dict[str, list[str]]] = {}
        self._parsed: dict[tuple[object, ...], Parsed] = {}

    def cells(self, column: int) -> Cells:
        return self.grid.column(column, self.rows)

    def texts(self, column: int) -> tuple[Positions, list[str]]:
        """A code for each row, and each code's text."""
        if column not in self._texts:
            codes, distinct = self.cells(column).distinct()
            self._texts[column] = codes, [clean(text) for text in distinct.texts()]
        return self._texts[column]

    def groups(self, column: int) -> dict[str, Positions]:
        """The positions of each text."""
        if column not in self._groups:
            codes, texts = self.texts(column)
            groups = self._groups[column] = {}
            for text, positions in zip(texts, grouped(codes, len(texts)), strict=True):
                groups[text] = np.union1d(groups[text], positions) if text in groups else positions
        return self._groups[column]

    def variants(self, column: int) -> dict[str, list[str]]:
        """The texts that differ only in case. A code as short as `GBp` or a class `a` is left apart from capitals."""
        if column not in self._variants:
            variants = self._variants[column] = {}
            for text in self.groups(column):
                variants.setdefault(text.casefold(), []).append(text)
            for key in [key for key, texts in variants.items() if len(key) <= 3 and len(texts) > 1]:
                del variants[key]
        return self._variants[column]

    def parsed(self, column: int, style: tuple[object, ...], parse: Callable[[Cells], Parsed]) -> Parsed:
        if (key := (column, *style)) not in self._parsed:
            self._parsed[key] = parse(self.cells(column))
        return self._parsed[key]

    def percent_cells(self, column: int) -> NDArray[np.bool_] | None:
        """Which rows a workbook formats as a percentage; None if that cannot be known."""
        if column not in self._percent:
            self._percent[column] = self._find_percent_cells(column)
        return self._percent[column]

    def _find_percent_cells(self, column: int) -> NDArray[np.bool_] | None:
        return np.isin(self.lines, list(self.grid.percent_rows(column))) if self.grid.percent_rows else None

    @cached_property
    def cut_off(self) -> str | None:
        """Why the file seems to stop in the middle of its last row."""
        if not len(self.rows) or self.lines[-1] != self.grid.lines[-1]:
            return None
        return cut_off(self.grid, int(self.lines[0]))

    @cached_property
    def likely_marks(self) -> tuple[bool, bool]:
        """Whether `1.234` has decimals, and whether `1,234` has, by the numbers that the first rows hold.

        Whoever separates cells with commas writes decimal points, unless the file shows otherwise.
        """
        cells = (cell for row in self.rows[:20] for n, cell in enumerate(self.grid.row(row)) if n != self.date_column)
        shapes = [shape for each in set(map(shape_of, cells)) if (shape := number_shape(each)) and not shape.native]
        plain = [shape.places for shape in shapes if len(shape.places) == 1]
        marks = {mark for places in plain for mark in places}
        shown = {mark for places in plain for mark in places if places[mark]}
        if self.grid.comma_separated and not any(shape.places.get(",") for shape in shapes):
            return True, False
        return marks == shown == {"."}, marks == shown == {","}

    @cached_property
    def usual_count(self) -> int:
        """Of cells in a row."""
        return int(np.bincount(self.grid.counts[self.rows], minlength=1).argmax())

    @cached_property
    def overlong(self) -> Positions:
        """Rows of a text file with more cells than they should have: their values may have moved."""
        grid, header = self.grid, self.header
        if grid.separator is None:
            return np.empty(0, np.intp)
        counts = grid.counts[self.rows]
        width = self.usual_count if header.row is None else int(grid.counts[header.rows].max())
        splits_numbers = grid.separator in ", "
        if not splits_numbers and counts.max(initial=0) > width and (counts == self.usual_count).mean() > 0.5:
            width = max(width, self.usual_count)  # a column that the vendor forgot to name
        long = np.flatnonzero(counts > width)
        if not len(long):
            return long
        moved = (counts[long] > self.usual_count) & (splits_numbers and self.usual_count >= width > 2)
        for column in range(width, int(counts.max(initial=0))):
            if len(open_ := np.flatnonzero(~moved & (counts[long] > column))) == 0:
                break
            codes, distinct = grid.column(column, self.rows[long[open_]]).distinct()
            moved[open_] = np.array([bool(clean(text)) for text in distinct.texts()])[codes]
        return long[moved]

    def _without_repeated_header(self, rows: Positions) -> Positions:
        """Exports that were joined, or printed by the page, repeat their header."""
        if self.header.row is None:
            return rows
        names = self.grid.row(self.header.row)
        column = max(range(len(names)), key=lambda n: (bool(names[n]), n == self.date_column, -n))
        cells, wanted = self.grid.column(column, rows), names[column].encode()
        alike = np.flatnonzero(cells.lengths == len(wanted))
        for offset, byte in enumerate(wanted[:8]):
            alike = alike[np.frombuffer(cells.buffer, np.uint8)[cells.starts[alike] + offset] == byte]
        repeats = [position for position in alike if self.grid.row(rows[position]) == names]
        self.skipped |= {int(rows[position]): "header again" for position in repeats}
        return np.delete(rows, repeats) if repeats else rows

    def _dated(self, rows: Positions, column: int) -> Positions:
        """All from the first row that may be data to the last. What lies between must be data."""
        first, last = 0, len(rows)
        while first < last and self._is_remark(rows[first], column, apart=False):
            self.skipped[int(rows[first])] = "text above the data"
            first += 1
        end = last
        while end > first and self._is_remark(rows[end - 1], column, apart=True):
            end -= 1
        # A labelled number is a remark only if something sets it apart from the data.
        while end < last and not self._after_gap(rows[end]) and not self._is_remark(rows[end], column, apart=False):
            end += 1
        self.skipped |= {int(row): "below the data" for row in rows[end:]}
        return rows[first:end]

    def _is_remark(self, row: int, column: int, apart: bool) -> bool:
        cells, day = self.grid.row(row), self.grid.cell(row, column)
        label = next(filter(None, map(clean, cells)), "")
        numbers = "number" in map(kind_of, cells)
        if is_day(day, self._date_format, numeric=True):
            return not numbers and label.endswith(":")  # `Exported:`, and the day
        if len(day) < 40 and _DATE_LIKE.fullmatch(clean(day)):
            return False
        if is_summary(label):  # unless it is the name of a Total Return Fund
            neighbours = (
                self.grid.row(each) for each in (row - 1, row + 1) if self.header.start <= each < len(self.grid)
            )
            return not any(label in map(clean, each) for each in neighbours)
        if _is_prose(label) and label == clean(cells[0]) and column == 0:
            return True
        return not numbers or (apart and kind_of(day) == "text" and not re.search(r"\d", day))

    def _undated(self, rows: Positions) -> Positions:
        end = len(rows)
        while end and not any(_is_datum(cell) for cell in self.grid.row(rows[end - 1])):
            end -= 1
        while end < len(rows) and not self._starts_footer(rows[end]):
            end += 1
        self.skipped |= {int(row): "below the data" for row in rows[end:]}
        return rows[:end]

    def _starts_footer(self, row: int) -> bool:
        filled = [text for text in map(clean, self.grid.row(row)) if text]
        sparse = len(filled) == 1 and (self._after_gap(row) or ":" in filled[0]) and len(self.header.labels) > 1
        if sparse or not any(character.isalnum() for text in filled for character in text):
            return True
        words = len(" ".join(filled).split())
        is_sentence = _is_prose(filled[0]) and (
            self._after_gap(row) or words >= 2 * _PROSE_WORDS or filled[-1][-1] == "."
        )
        return is_sentence or is_summary(filled[0])

    def _after_gap(self, row: int) -> bool:
        return bool(row and self.grid.lines[row] - self.grid.lines[row - 1] > 1)


class Stack(Body):
    """The rows of files that share a layout, as one table: a class then costs one search, not one for each file."""

    def __init__(self, bodies: Mapping[str, Body]) -> None:
        self._bodies = parts = list(bodies.values())
        self.header, self.date_column, self.skipped = parts[0].header, parts[0].date_column, {}
        self.grid = Grid.stacked([(each.grid, each.rows) for each in parts])
        self._hold(np.arange(len(self.grid), dtype=np.int32))
        sizes = [len(each.rows) for each in parts]
        self.files = np.repeat(np.array(list(bodies), object), sizes)
        starts = np.cumsum([0, *sizes[:-1]])
        self.overlong = np.concatenate([each.overlong + start for each, start in zip(parts, starts, strict=True)])

    def _find_percent_cells(self, column: int) -> NDArray[np.bool_] | None:
        known = [cells for each in self._bodies if (cells := each.percent_cells(column)) is not None]
        return np.concatenate(known) if len(known) == len(self._bodies) else None


def _is_prose(text: str) -> bool:
    return len(text.split()) >= _PROSE_WORDS


def _is_datum(cell: str) -> bool:
    return kind_of(cell) == "number" or ("@" in cell and not _is_prose(cell))
