"""A section's template to blocks: each <section> in it is placed on its own."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

from reportgen.documents.factsheet.layout.hints import Layout
from reportgen.model.theme import Theme
from reportgen.render.environment import render_template
from reportgen.render.footnotes import Footnotes

_SECTION_TAG = re.compile(r"<!--.*?-->|<(/?)(?:section|div|table|article|aside)\b[^>]*>", re.IGNORECASE | re.DOTALL)
_CLASSES = re.compile(r"""<section\b[^>]*?\bclass=["']([^"']*)""")
_UNSEEN = re.compile(r"<!--.*?-->|\s+", re.DOTALL)


@dataclass(frozen=True)
class Section:
    """A template, and the room that it is rendered for."""

    name: str
    template: str
    width: float
    layout: Layout


@dataclass(frozen=True)
class Block:
    html: str
    width: float
    look: str  # classes of the element around it
    origin: tuple[str, int]  # its template, and its place among that one's blocks
    section: Section = field(compare=False)
    stretch: tuple[float, float] = field(compare=False)  # what it can lose and gain in height
    likes_room: bool = field(compare=False)

    def is_a(self, kind: str) -> bool:
        """`whole`, `narrow`, `medium` or `aside`: a class of its <section>."""
        classes = _CLASSES.match(self.html)
        return bool(classes and kind in classes[1].split())

    @property
    def has_marks(self) -> bool:
        """Of footnotes, whose numbers must keep their order."""
        return "<sup" in self.html

    def at(self, width: float) -> "Block":
        return replace(self, width=width)


class Sections:
    """Renders sections. The first time it must be in reading order, which numbers the footnotes."""

    def __init__(self, theme: Theme, language: str, context: Mapping[str, Any]) -> None:
        self._theme, self._language, self._context = theme, language, context
        self._notes = Footnotes()
        self._notes_before: dict[str, Footnotes] = {}
        self._rendered: dict[Section, list[Block]] = {}

    def blocks(self, section: Section) -> list[Block]:
        if section not in self._rendered:
            self._rendered[section] = self._render(section)
        return self._rendered[section]

    def all_blocks(self) -> list[Block]:
        return [block for blocks in self._rendered.values() for block in blocks]

    def changed(self, section: Section, **hints: Any) -> list[Block]:
        return self.blocks(replace(section, layout=replace(section.layout, **hints)))

    def stretched(self, block: Block, by: float) -> Block:
        lose, gain = block.stretch
        others = self.changed(block.section, share=(lose + by) / (lose + gain))
        # A template that adds or drops a block with the height is left as it was.
        return others[block.origin[1]].at(block.width) if len(others) == len(self.blocks(block.section)) else block

    def _render(self, section: Section) -> list[Block]:
        if section.template in self._notes_before:
            notes = deepcopy(self._notes_before[section.template])
        else:
            notes, self._notes_before[section.template] = self._notes, deepcopy(self._notes)
        layout = replace(section.layout)  # with nothing asked yet
        given = {"name": section.name, "width": section.width, "layout": layout, "notes": notes}
        parts = list(_parts(render_template(self._theme, self._language, section.template, **self._context, **given)))
        least, most = layout.asked.stretch or (0, 0)
        stretch = (layout.share * (most - least), (1 - layout.share) * (most - least))
        chart = max(range(len(parts)), key=lambda n: ("<svg" in parts[n], n), default=0)
        look = "strip" if layout.strip and section.name == "key_facts" else "dense" if layout.dense else ""
        roomy, template = layout.asked.roomy, section.template
        return [
            Block(html, section.width, look, (template, n), section, stretch if n == chart else (0, 0), roomy)
            for n, html in enumerate(parts)
        ]


def _parts(html: str) -> Iterator[str]:
    """Cut after each outermost </section>."""
    depth = start = 0
    for tag in _SECTION_TAG.finditer(html):
        if tag[1] is not None:
            depth += -1 if tag[1] else 1
            if depth == 0 and tag[0].lower().startswith("</section"):
                yield html[start : tag.end()].strip()
                start = tag.end()
    if _UNSEEN.sub("", html[start:]):
        yield html[start:].strip()
