"""A PDF's pages as pictures, and its words with their places."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import pypdfium2
from pypdfium2 import raw

from reportgen.batch.workers.inline import ONE_AT_A_TIME
from reportgen.web.refusal import Refusal

_SCALE = 1.8  # pixels per point


@dataclass
class Word:
    """In points from the top left."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    changed: bool = False
    periods: tuple[str, ...] = ()  # of which it is the figure


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    words: list[Word]


def pictures(pdf: bytes, only: int | None = None, width: int | None = None) -> list[bytes]:
    with _opened(pdf) as document:
        pages = [document[number] for number in range(len(document)) if only in (None, number)]
        scales = [width / page.get_width() if width else _SCALE for page in pages]
        drawn = [p.render(scale=s, may_draw_forms=False).to_pil().copy() for p, s in zip(pages, scales, strict=True)]
    found = []
    for picture in drawn:
        picture.save(buffer := io.BytesIO(), "PNG", compress_level=1)
        found.append(buffer.getvalue())
    return found


def read_pages(pdf: bytes) -> list[Page]:
    with _opened(pdf) as document:
        return [Page(page.get_width(), page.get_height(), _words(page)) for page in document]


def _words(page: pypdfium2.PdfPage) -> list[Word]:
    text, height, words, word = page.get_textpage(), page.get_height(), list[Word](), None
    for index in range(text.count_chars()):
        character = chr(raw.FPDFText_GetUnicode(text, index))
        if character.isspace() or not character.isprintable():
            word = None
            continue
        left, bottom, right, top = text.get_charbox(index, loose=True)
        if word and abs(word.bottom - (height - bottom)) < 1 and -2 < left - word.right < 2:  # or a footnote's mark
            word.text, word.right = word.text + character, right
        else:
            words.append(word := Word(character, left, height - top, right, height - bottom))
    return words


@contextmanager
def _opened(pdf: bytes) -> Iterator[pypdfium2.PdfDocument]:
    with ONE_AT_A_TIME:
        try:
            with pypdfium2.PdfDocument(pdf) as document:
                yield document
        except pypdfium2.PdfiumError:
            raise Refusal(409, "altered") from None
