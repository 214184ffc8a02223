"""A column of cells as spans of one buffer, so that millions of cells need no Python object each."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Positions = NDArray[np.integer[Any]]

# A workbook's own numbers and dates carry a mark, so that no style is applied to them.
NUMBER_MARK, DATE_MARK = "\x01", "\x02"
# Stands for a formula whose result the workbook does not hold. It is neither a number nor an empty cell.
UNCALCULATED = "#NOT CALCULATED"
CALCULATE = "is a formula without its result. Open the workbook in Excel and save it."

_NINES = bytes.maketrans(b"012345678", b"999999999")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_BLOCK = 1 << 16  # cells at a time, whose working arrays stay in the processor's cache
_WIDE = 64  # longer cells are rare, and are taken one by one


def clean(cell: str) -> str:
    """A cell's text without marks, padding and invisible characters."""
    if cell.startswith('="') and cell.endswith('"'):  # how exports keep Excel from converting a cell
        cell = cell[2:-1]
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).replace("\xa0", " ").strip()


def shape_of(cell: str) -> str:
    """The cell with every digit a 9. A column has few shapes, and each is examined once."""
    return cell.encode().translate(_NINES).decode()


def blocks(count: int) -> Iterator[slice]:
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))


def grouped(codes: Positions, count: int) -> list[Positions]:
    """For each code below `count`, its positions in order."""
    if count == 1:
        return [np.arange(len(codes))]
    order = np.argsort(codes.astype(np.min_scalar_type(count)), kind="stable")
    return list(np.split(order, np.bincount(codes, minlength=count).cumsum()[:-1])) if count else []


@dataclass(frozen=True, eq=False)
class Cells:
    buffer: bytes
    starts: Positions
    lengths: Positions

    def __len__(self) -> int:
        return len(self.starts)

    def take(self, positions: Positions | slice) -> "Cells":
        return Cells(self.buffer, self.starts[positions], self.lengths[positions])

    def raw(self, position: int) -> str:
        start = self.starts[position]
        return self.buffer[start : start + self.lengths[position]].decode()

    def texts(self) -> list[str]:
        spans = zip(self.starts.tolist(), (self.starts + self.lengths).tolist(), strict=True)
        return [self.buffer[start:end].decode() for start, end in spans]

    def distinct(self) -> tuple[Positions, "Cells"]:
        """A code for each cell, and the cell that each code stands for."""
        codes, examples = self._distinct(blocks(len(self)))
        if len(self) <= _BLOCK:
            return codes, examples
        merged, examples = examples._distinct([slice(0, len(examples))])
        for block in blocks(len(self)):
            codes[block] = merged[codes[block]]
        return codes, examples

    def _distinct(self, parts: Iterable[slice]) -> tuple[Positions, "Cells"]:
        """Within each part."""
        codes, examples = np.empty(len(self), np.int32), list[Positions]()
        count = 0
        for positions, cells in self._by_length(parts):
            found = cells._factorize()
            example = np.empty(found.max() + 1, np.intp)
            example[found] = positions
            codes[positions] = found + count
            count += len(example)
            examples.append(example)
        return codes, self.take(np.concatenate(examples)) if examples else self

    def shapes(self) -> Iterator[tuple[str, Positions, NDArray[np.uint8]]]:
        """Each shape, the positions of its cells, and their digits, one row per cell. A shape may come again."""
        for positions, cells in self._by_length(blocks(len(self))):
            codes = cells._factorize(_NINES)
            for group in grouped(codes, int(codes.max()) + 1):
                alike = cells.take(group) if len(group) < len(cells) else cells
                shape = shape_of(alike.raw(0))
                places = [place for place, byte in enumerate(shape.encode()) if byte == ord("9")]
                matrix = alike._fixed().view(np.uint8).reshape(len(group), -1)
                yield shape, positions[group], matrix[:, places] - np.uint8(ord("0"))

    def _by_length(self, parts: Iterable[slice]) -> Iterator[tuple[Positions, "Cells"]]:
        for part in parts:
            cells = self.take(part)
            lengths = np.minimum(cells.lengths, _WIDE + 1)
            shortest, longest = int(lengths.min()), int(lengths.max())
            for positions in grouped(lengths - shortest, longest - shortest + 1):
                if len(positions):
                    yield positions + part.start, cells.take(positions) if shortest < longest else cells

    def _fixed(self) -> NDArray[np.bytes_]:
        """Cells of one length, side by side."""
        length = int(self.lengths[0])
        if not length:
            return np.zeros(len(self), "S1")
        windows: NDArray[np.bytes_] = np.ndarray(len(self.buffer) - length + 1, f"S{length}", self.buffer, strides=(1,))
        return windows[self.starts]

    def _factorize(self, table: bytes | None = None) -> Positions:
        length = int(self.lengths[0])
        if length > _WIDE:
            seen: dict[bytes, int] = {}
            return np.array([seen.setdefault(text.encode().translate(table), len(seen)) for text in self.texts()])
        padded = self._fixed().astype(f"S{max(8, -(-length // 8) * 8)}", copy=False)
        words = np.frombuffer(padded.tobytes().translate(table), np.uint64) if table else padded.view(np.uint64)
        codes: Positions | None = None
        for word in words.reshape(len(self), -1).T:
            if (word != word[0]).any():
                found, values = pd.factorize(word)
                codes = found if codes is None else pd.factorize(codes * len(values) + found)[0]
        return np.zeros(len(self), np.intp) if codes is None else codes


def integers(digits: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Each row of digits as one number."""
    total = np.zeros(len(digits), np.int64)
    for column in digits.T:
        total *= 10
        total += column
    return total
