"""Checks in the finished PDF that obligatory statements can be read, whatever template made it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import TYPE_CHECKING

import numpy as np

from reportgen.model.findings import Finding, error

if TYPE_CHECKING:
    from reportgen.render.pdf.proof.laid_out import Rect
    from reportgen.render.pdf.proof.printed import Printed

SMALLEST_SIZE = 7.0
_LEAST_CONTRAST = 3.0
_SCALE = 2.5  # pixels per point: enough for a 7 pt stroke to reach its colour
_LINE = 20  # letters that a line holds at least
_CORRECT = "Correct your styles: it must be easy to read."
_LETTER = re.compile(r"[^\W_]")
_NO_LETTERS = re.compile(r"[\W_]+")
_FIGURE = re.compile(r"[−+]?\d+[.,]\d+%?")

Place = tuple[int, int, int]  # a page, and the first and last character on it


@dataclass(frozen=True)
class Statement:
    """A text that must be printed. One place that meets all its demands is enough."""

    text: str
    rule: str  # broken if it is missing
    rule_if_illegible: str  # or too small, or too late
    remedy: str
    as_large_as_body: bool = False
    before_figures: bool = False


def statement_findings(pages: Sequence["Printed"], statements: Iterable[Statement]) -> list[Finding]:
    findings = []
    letters = [_letters(page.text) for page in pages]
    for statement in statements:
        faults = []
        for places in _find(pages, letters, _letters(statement.text)):
            faults.append(_fault(pages, places, statement))
            if faults[-1] is None:
                break
        quoted = f'"{statement.text[:70]}"'
        if not faults:
            findings.append(error(statement.rule, f"The document lacks {quoted}. {statement.remedy}"))
        elif faults[-1]:
            findings.append(error(statement.rule_if_illegible, f"{quoted} {faults[0]}"))
    return findings


def _letters(text: str) -> str:
    """Letters and digits: line breaks, hyphens and capitals then make no difference."""
    return _NO_LETTERS.sub("", text).casefold()


def _find(pages: Sequence["Printed"], letters: list[str], wanted: str) -> Iterator[list[Place]]:
    """Each occurrence: in one place, or in two where a page break divides it."""

    def place(number: int, at: int, length: int) -> Place:
        page = pages[number]
        positions = (match.start() for match in _LETTER.finditer(page.text) for _ in match[0].casefold())
        span = list(islice(positions, at, at + length))
        return number, page.index(span[0]), page.index(span[-1])

    for number, content in enumerate(letters if wanted else ()):
        for match in re.finditer(re.escape(wanted), content):
            yield [place(number, match.start(), len(wanted))]
    for number, (content, following) in enumerate(pairwise(letters)):
        for cut in range(_LINE, len(wanted)):
            if (start := content.rfind(wanted[:cut])) < 0:
                break
            if (rest := following.find(wanted[cut:])) >= 0 and len(wanted) - cut >= _LINE // 2:
                yield [place(number, start, cut), place(number + 1, rest, len(wanted) - cut)]
                break


def _fault(pages: Sequence["Printed"], places: list[Place], statement: Statement) -> str | None:
    size = min(pages[n].size(i) for n, first, last in places for i in range(first, last + 1) if pages[n].is_letter(i))
    if size < SMALLEST_SIZE - 0.01:
        return f"is set in {size:.1f} pt, under {SMALLEST_SIZE:.0f} pt. {_CORRECT}"
    lines = [(n, line) for n, first, last in places for line in pages[n].outlines(first, last - first + 1)]
    for number, (left, top, right, bottom) in lines:
        page = pages[number]
        if left < 0 or top < 0 or right > page.width or bottom > page.height:
            return f"is off the page. {_CORRECT}"
        if right - left < 1 or bottom - top < 1:
            continue  # a lone hyphen or comma
        # In stretches of a few letters, so that a line cut short is noticed too.
        pixels = page.pixels((left, top, right, bottom), _SCALE)
        stretches = np.array_split(pixels, max(1, int((right - left) / (5 * size))), axis=1)
        if min(map(_contrast, stretches)) < _LEAST_CONTRAST:
            return f"is too faint, cut off or covered. {_CORRECT}"
    if statement.as_large_as_body and size < (body := _body_size(pages)) - 0.05:
        return f"is set in {size:.1f} pt, and the body text in {body:.1f} pt. Make it at least as large."
    if statement.before_figures and _follows_figures(pages, lines):
        return "stands after the first figures of performance. Put it above them."
    return None


def _body_size(pages: Sequence["Printed"]) -> float:
    """The size of most letters, or that of `body` if it is larger and in use: small print is no measure."""
    sizes = Counter[float]()
    for piece in (piece for page in pages for piece in page.layout.texts if not piece.invisible):
        sizes[piece.size] += len(piece.signs)
    body = pages[0].layout.body_size
    return max(sizes.most_common(1)[0][0] if sizes else 0, body if body in sizes else 0)


def _follows_figures(pages: Sequence["Printed"], lines: list[tuple[int, "Rect"]]) -> bool:
    """A chart, or a figure in a table with a head, stands on an earlier page or higher up, and in no later column."""
    last, top, right = lines[-1][0], lines[-1][1][1], max(line[2] for _, line in lines)
    for number, page in enumerate(pages[: last + 1]):
        charts = [(piece, piece.rect) for piece in page.layout.pictures if piece.labels()]
        cells = [(piece, piece.setting.table) for piece in page.layout.texts if _FIGURE.fullmatch(piece.signs)]
        for piece, frame in (*charts, *cells):
            if frame and not piece.invisible and (number < last or (piece.rect[1] < top and frame[0] < right)):
                return True
    return False


def _contrast(pixels: np.ndarray) -> float:
    """Between the lightest and the darkest pixel, as in the web accessibility guidelines."""
    dark, light = ((float(level) / 255) ** 2.2 for level in (pixels.min(), pixels.max()))
    return float((light + 0.05) / (dark + 0.05))
