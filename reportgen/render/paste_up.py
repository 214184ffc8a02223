"""Reads the size of what WeasyPrint has laid out, and moves it onto other pages. All lengths are in points.

Laying out is the dear step, so a piece is laid out once, on a galley, and then only shifted.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

_POINTS = 0.75  # to a CSS pixel


@dataclass(frozen=True)
class Room:
    """What a page has for its body."""

    width: float
    first: float  # the height of the first page
    further: float

    def height(self, page: int) -> float:
        return self.further if page else self.first


@dataclass(frozen=True)
class Piece:
    box: Any

    @property
    def height(self) -> float:
        return float(self.box.border_height() * _POINTS)

    @property
    def is_too_wide(self) -> bool:
        """A table in one of its sections has grown beyond it."""
        tables = (box for section in self.box.children for box in section.children if box.is_table_wrapper)
        return any(box.get_wrapped_table().width > self.box.width + 2 for box in tables)


def room_of(document: Any) -> Room:
    """Of a document with at least two pages."""
    first, further = (page._page_box for page in document.pages[:2])
    return Room(_body(document.pages[0]).width * _POINTS, first.height * _POINTS, further.height * _POINTS)


def unfilled(document: Any, page: int) -> float:
    """The height left under what stands on a page."""
    box = document.pages[page]._page_box
    return float((box.height - box.children[0].height) * _POINTS)


def pieces_of(galley: Any) -> list[Piece]:
    """What stands in the slots, three levels below the body. None of them, if the galley has broken into pages."""
    slots = (slot for group in _body(galley.pages[0]).children for slot in group.children)
    return [Piece(box) for slot in slots for box in slot.children] if len(galley.pages) == 1 else []


def pasted(blank: Any, places: Iterable[tuple[Piece, int, float, float]]) -> Any:
    """The document `blank`, with each piece on its page, so far right of and below the corner of the body."""
    from weasyprint import Page
    from weasyprint.css.properties import Dimension

    for piece, number, x, y in places:
        body, box = _body(blank.pages[number]), piece.box.copy()
        right = body.content_box_x() + x / _POINTS - box.border_box_x()
        down = body.content_box_y() + y / _POINTS - box.border_box_y()
        # A transform takes backgrounds, links and bookmarks along; moving the boxes themselves would not.
        box.style = box.style.copy()
        box.style["transform"] = (("translate", (Dimension(right, "px"), Dimension(down, "px"))),)
        body.children = (*body.children, box)
    return blank.copy([Page(page._page_box) for page in blank.pages])


def _body(page: Any) -> Any:
    # What is fixed to every page, like a draft's watermark, stands beside it.
    return next(box for box in page._page_box.children[0].children if box.element_tag == "body")
