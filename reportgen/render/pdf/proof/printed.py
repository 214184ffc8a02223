"""A page of the finished PDF, read once for all checks. Lengths are points, from the top left."""

import ctypes
from functools import cached_property
from math import sqrt
from typing import Any

import numpy as np
from pypdfium2 import raw

from reportgen.render.pdf.proof.laid_out import LaidOut, Rect


class Printed:
    def __init__(self, page: Any, layout: LaidOut) -> None:
        self.layout = layout
        self.width, self.height = page.get_size()
        self._page, self._text = page, page.get_textpage()
        self._left, _, _, self._top = page.get_mediabox()  # not 0 and the height on a page with a bleed
        self.text: str = self._text.get_text_range()

    @cached_property
    def runs(self) -> np.ndarray:
        """The outline of each stretch of text that was drawn in one go."""
        return np.array(self.outlines(0, -1)).reshape(-1, 4)

    def outlines(self, first: int, count: int) -> list[Rect]:
        return [self._turned(*self._text.get_rect(run)) for run in range(self._text.count_rects(first, count))]

    @cached_property
    def letters(self) -> np.ndarray:
        """The outline of each upright letter and digit, in the order of the text. Slow: for a closer look."""
        indices = (index for index in range(self._text.count_chars()) if self.is_letter(index))
        upright = (index for index in indices if abs(self._matrix(index).b) < 0.01)
        return np.array([self._turned(*self._text.get_charbox(index)) for index in upright]).reshape(-1, 4)

    def text_in(self, rect: Rect) -> str:
        """Quoted, for a message."""
        left, top, right, bottom = map(float, rect)
        middle = self._top - (top + bottom) / 2
        return quoted(self._text.get_text_bounded(left + self._left, middle - 0.5, right + self._left, middle + 0.5))

    def index(self, position: int) -> int:
        """Of the character at this position in `text`."""
        return int(raw.FPDFText_GetCharIndexFromTextIndex(self._text, position))

    def is_letter(self, index: int) -> bool:
        return chr(raw.FPDFText_GetUnicode(self._text, index)).isalnum()

    def size(self, index: int) -> float:
        matrix = self._matrix(index)
        return float(raw.FPDFText_GetFontSize(self._text, index) * sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)))

    def pixels(self, rect: Rect, scale: float) -> np.ndarray:
        left, top, right, bottom = rect
        crop = (left, self.height - bottom, self.width - right, top)
        return np.array(self._page.render(scale=scale, crop=crop, grayscale=True).to_numpy())

    def _matrix(self, index: int) -> Any:
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._text, index, ctypes.byref(matrix))
        return matrix

    def _turned(self, left: float, bottom: float, right: float, top: float) -> Rect:
        return left - self._left, self._top - top, right - self._left, self._top - bottom


def quoted(text: str) -> str:
    words = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return f'"{words[:60]}..."' if len(words) > 60 else f'"{words}"'
