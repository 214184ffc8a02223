"""Checks in the finished PDF that obligatory statements can be read, whatever template made it."""

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass
from math import sqrt
from typing import Any

import numpy as np
import pypdfium2
from pypdfium2 import raw

from reportgen.model.findings import ReportError, error

SMALLEST_SIZE = 7.0
_LEAST_CONTRAST = 3.0
_SCALE = 2.5  # pixels per point: enough for a 7 pt stroke to reach its colour


@dataclass(frozen=True)
class Statement:
    text: str
    rule: str  # broken if it is missing
    rule_if_illegible: str
    remedy: str


def verify_statements(pdf: bytes, statements: Iterable[Statement]) -> None:
    with pypdfium2.PdfDocument(pdf) as document:
        pages = [_Page(page) for page in document]
        findings = []
        for statement in statements:
            faults = []
            for page, first, last in ((each, *span) for each in pages for span in each.find(statement.text)):
                faults.append(page.fault(first, last))
                if faults[-1] is None:
                    break
            quoted = f'"{statement.text[:70]}"'
            if not faults:
                findings.append(error(statement.rule, f"The document lacks {quoted}. {statement.remedy}"))
            elif faults[-1]:
                message = f"{quoted} is {faults[0]}. Correct your styles: it must be easy to read."
                findings.append(error(statement.rule_if_illegible, message))
    if findings:
        raise ReportError(*findings)


def _letters(text: str) -> list[tuple[int, str]]:
    """Letters and digits with their positions: line breaks, hyphens and capitals then make no difference."""
    return [(i, folded) for i, character in enumerate(text) if character.isalnum() for folded in character.casefold()]


class _Page:
    def __init__(self, page: Any) -> None:
        self.page = page
        self._read: tuple[Any, list[int], str] | None = None

    def find(self, statement: str) -> Iterable[tuple[int, int]]:
        """The first and last character of each occurrence."""
        if self._read is None:
            text = self.page.get_textpage()
            letters = _letters(text.get_text_range())
            self._read = text, [i for i, _ in letters], "".join(letter for _, letter in letters)
        (text, positions, content), wanted = self._read, "".join(letter for _, letter in _letters(statement))
        at = content.find(wanted) if wanted else -1
        while at >= 0:
            first, last = positions[at], positions[at + len(wanted) - 1]
            yield (
                raw.FPDFText_GetCharIndexFromTextIndex(text, first),
                raw.FPDFText_GetCharIndexFromTextIndex(text, last),
            )
            at = content.find(wanted, at + 1)

    def fault(self, first: int, last: int) -> str | None:
        assert self._read
        text, (width, height) = self._read[0], self.page.get_size()
        size = min(_size(text, i) for i in range(first, last + 1) if chr(raw.FPDFText_GetUnicode(text, i)).isalnum())
        if size < SMALLEST_SIZE - 0.01:
            return f"set in {size:.1f} pt, under {SMALLEST_SIZE:.0f} pt"
        for line in range(text.count_rects(first, last - first + 1)):
            left, bottom, right, top = text.get_rect(line)
            if left < 0 or bottom < 0 or right > width or top > height:
                return "off the page"
            if right - left < 1 or top - bottom < 1:
                continue  # a lone hyphen or comma
            crop = (left, bottom, width - right, height - top)
            pixels = self.page.render(scale=_SCALE, crop=crop, grayscale=True).to_numpy()
            # In stretches of a few letters, so that a line cut short is noticed too.
            stretches = np.array_split(pixels, max(1, int((right - left) / (5 * size))), axis=1)
            if min(map(_contrast, stretches)) < _LEAST_CONTRAST:
                return "too faint, cut off or covered"
        return None


def _size(text: Any, index: int) -> float:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text, index, ctypes.byref(matrix))
    return float(raw.FPDFText_GetFontSize(text, index) * sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)))


def _contrast(pixels: np.ndarray) -> float:
    """Between the lightest and the darkest pixel, as in the web accessibility guidelines."""
    dark, light = ((float(level) / 255) ** 2.2 for level in (pixels.min(), pixels.max()))
    return float((light + 0.05) / (dark + 0.05))
