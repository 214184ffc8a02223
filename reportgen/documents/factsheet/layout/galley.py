"""Measures blocks by laying them out, each once, on one very tall page."""

from collections.abc import Iterable

from reportgen.documents.factsheet.layout.blocks import Block
from reportgen.model.theme import Theme
from reportgen.render.fonts import Fonts
from reportgen.render.page import fonts_of, lay_out_html, page_html
from reportgen.render.paste_up import Piece, pieces_of


class Unmeasurable(Exception):
    """The blocks do not stay in their places: a house's template breaks the page, or leaves a tag open."""


class Galley:
    def __init__(self, theme: Theme, language: str) -> None:
        self._theme, self._language = theme, language
        self._pieces: dict[Block, Piece] = {}
        self.fonts: Fonts

    def choose_fonts(self, blocks: Iterable[Block], frame: str) -> None:
        """One cut of the fonts for all pieces and the page around them."""
        self.fonts = fonts_of(self._theme, frame + self._html(list(blocks)))

    def measure(self, blocks: Iterable[Block]) -> None:
        """Many at once cost less than one by one."""
        if new := [block for block in dict.fromkeys(blocks) if block not in self._pieces]:
            document = lay_out_html(self._theme, self._language, "factsheet", self._html(new), self.fonts)
            pieces = pieces_of(document)
            if len(document.pages) > 1 or len(pieces) != len(new):
                raise Unmeasurable
            self._pieces.update(zip(new, pieces, strict=True))

    def piece(self, block: Block) -> Piece:
        self.measure([block])
        return self._pieces[block]

    def height(self, block: Block) -> float:
        return self.piece(block).height

    def _html(self, blocks: list[Block]) -> str:
        return page_html(self._theme, self._language, "factsheet/layout/galley.html", {"blocks": blocks}, False)
