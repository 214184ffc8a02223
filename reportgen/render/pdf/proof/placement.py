"""Each word and figure is on the page, whole, and not on top of another."""

from collections.abc import Iterator

import numpy as np

from reportgen.render.pdf.proof.laid_out import PARKED, Piece, Rect, shared
from reportgen.render.pdf.proof.printed import Printed, quoted

_SLACK = 1.0  # points
_ORNAMENT = 36  # a text taller than this is a watermark, or stands on end
_ROOM = "Shorten the text, or give it more room in your templates and styles."


def off_the_page(page: Printed) -> Iterator[str]:
    left, top, right, bottom = page.runs.T
    outside = (left < -_SLACK) | (top < -_SLACK) | (right > page.width + _SLACK) | (bottom > page.height + _SLACK)
    for run in page.runs[outside & (left > PARKED) & (top > PARKED) & (bottom - top < _ORNAMENT)]:
        pieces = _pieces_at(page, run)
        if not any(page.layout.conceals(piece) or piece.setting.shortened for piece in pieces):
            yield f"{quoted(pieces[0].box.text) if pieces else page.text_in(run)} runs off the page. {_ROOM}"


def cut_off(page: Printed) -> Iterator[str]:
    for piece in page.layout.texts:
        if piece.setting.frames and not piece.setting.shortened:
            left, top, right, bottom = rect = piece.rect
            seen = (shared(rect, frame) for frame in piece.setting.frames)
            cut = any(across < right - left - 1.5 * _SLACK or down < bottom - top - _SLACK for across, down in seen)
            if cut and not page.layout.conceals(piece):
                yield f"{quoted(piece.box.text)} is cut off by a box with `overflow: hidden`. {_ROOM}"


def overlapping(page: Printed) -> Iterator[str]:
    runs = page.runs[page.runs[:, 3] - page.runs[:, 1] < _ORNAMENT]
    for first, second in _collisions(runs, share=0):
        one, other = runs[first], runs[second]
        spot = (*np.maximum(one[:2], other[:2]), *np.minimum(one[2:], other[2:]))
        if spot[3] - spot[1] < 1.5 * _SLACK or spot[0] < PARKED or spot[1] < PARKED:
            continue
        if any(page.layout.conceals(piece) or piece.setting.covering for piece in _pieces_at(page, spot)):
            continue
        # The outlines of close lines meet where their letters do not.
        letters = page.letters[(_shared(page.letters, np.array(spot)) > 0).all(axis=-1)]
        if _collisions(letters[letters[:, 3] - letters[:, 1] < _ORNAMENT], share=0.35):
            names = [quoted(piece.box.text) for piece in _pieces_at(page, spot)]
            what = f"{names[0]} and {names[1]} are" if len(names) > 1 else f"the texts at {page.text_in(spot)} are"
            yield f"{what} printed on top of each other. {_ROOM}"


def _collisions(rects: np.ndarray, share: float) -> list[tuple[int, int]]:
    """The pairs that have more than `share` of the smaller one's area in common."""
    left, top, right, bottom = rects.T
    near = (left[:, None] < right) & (right[:, None] > left) & (top[:, None] < bottom) & (bottom[:, None] > top)
    first, second = np.nonzero(np.triu(near, 1))
    areas = (right - left) * (bottom - top)
    deep = _shared(rects[first], rects[second]).prod(axis=-1) > share * np.minimum(areas[first], areas[second])
    return list(zip(first[deep], second[deep], strict=True))


def _shared(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.asarray(np.minimum(one[..., 2:], other[..., 2:]) - np.maximum(one[..., :2], other[..., :2]))


def _pieces_at(page: Printed, rect: Rect) -> list[Piece]:
    """Without a watermark, which lies over everything."""
    pieces = (piece for piece in page.layout.texts if min(shared(piece.rect, rect)) > 0)
    return [piece for piece in pieces if piece.size < _ORNAMENT and piece.box.style["visibility"] == "visible"]
