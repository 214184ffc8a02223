"""Measures blocks by laying them out, each once, on one very tall page."""

from collections import OrderedDict
from collections.abc import Iterable
from itertools import groupby

from reportgen.documents.factsheet.layout.blocks import Block
from reportgen.model.theme import Theme
from reportgen.render.page import fonts_of, lay_out_html, page_html
from reportgen.render.paste_up import Piece, pieces_of

# A fund's classes have their holdings and texts in common. This many pieces are about five sheets.
_KEPT = 128
_recent: OrderedDict[tuple[object, ...], Piece] = OrderedDict()


class Unmeasurable(Exception):
    """The blocks do not stay in their places: a house's template breaks the page, or leaves a tag open."""


class Galley:
    def __init__(self, theme: Theme, language: str, blocks: Iterable[Block], frame: str) -> None:
        """One cut of the fonts must serve `blocks` and the HTML of the page around them."""
        self._theme, self._language = theme, language
        self._pieces: dict[Block, Piece] = {}
        self.fonts = fonts_of(theme, frame + self._html(list(blocks)))

    def measure(self, blocks: Iterable[Block]) -> None:
        """Many at once cost much less than one by one."""
        keys = {block: self._key(block) for block in blocks if block not in self._pieces}
        self._pieces |= {block: _recent.pop(key) for block, key in keys.items() if key in _recent}
        if new := sorted((block for block in keys if block not in self._pieces), key=lambda block: block.width):
            pieces = pieces_of(lay_out_html(self._theme, self._language, "factsheet", self._html(new), self.fonts))
            if len(pieces) != len(new):
                raise Unmeasurable
            self._pieces.update(zip(new, pieces, strict=True))
        _recent.update((key, self._pieces[block]) for block, key in keys.items())
        while len(_recent) > _KEPT:
            _recent.popitem(last=False)

    def piece(self, block: Block) -> Piece:
        if block not in self._pieces:
            self.measure([block])
        return self._pieces[block]

    def height(self, block: Block) -> float:
        return self.piece(block).height

    def _key(self, block: Block) -> tuple[object, ...]:
        return self._theme, self._language, self.fonts, block.html, block.width, block.look, block.origin

    def _html(self, blocks: list[Block]) -> str:
        widths = [(width, list(group)) for width, group in groupby(blocks, lambda block: block.width)]
        return page_html(self._theme, self._language, "factsheet/layout/galley.html", {"widths": widths}, False)
