"""Arranges a sheet at ease, or as much tighter as saves a page."""

from dataclasses import dataclass, replace

from reportgen.documents.factsheet.layout.blocks import Block, Section, Sections
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.hints import Layout, lead_and_rest
from reportgen.documents.factsheet.layout.neighbours import in_rows, likely_widths
from reportgen.documents.factsheet.layout.opening import Opening, Parts, likely_blocks
from reportgen.documents.factsheet.layout.pages import Breaks, height, page_breaks, pulled_forward
from reportgen.documents.factsheet.layout.rows import GAP, Row, columns
from reportgen.documents.factsheet.view import Factsheet
from reportgen.model.settings.documents.layout import TYPED_SECTIONS
from reportgen.render.paste_up import Room

# A last page with less on it than this may be saved: the second, and any further one.
_SPARSE, _SAVABLE = 150.0, 520.0


@dataclass(frozen=True)
class Way:
    tight: bool = False  # the opening is as low as it can be; all further means imply it
    dense: bool = False  # after the first page's figures; this lays them out again
    bars: bool = True
    forward: bool = False  # a later section may use the foot of the first page
    sideways: bool = False  # any narrow block may use the side column


_IN_ORDER = (Way(tight=True), Way(dense=True), Way(dense=True, bars=False))
_MOVING = (Way(forward=True), Way(forward=True, sideways=True))
_ALL_MEANS = tuple(replace(way, dense=True, bars=bars) for bars in (True, False) for way in _MOVING)


class Arrangement:
    def __init__(self, sheet: Factsheet, young: bool, sections: Sections, room: Room) -> None:
        self._sheet, self._sections, self._room = sheet, sections, room
        names = sheet.edition.sections
        side, main = (columns(count, 3, room.width) for count in (1, 2))
        self.layout = Layout(*lead_and_rest(names), room.width, main, side, "key_facts" in names, False, young)

    def blocks(self) -> list[Block]:
        self._parts(Way())
        return self._sections.all_blocks()

    def fewest_pages(self, galley: Galley) -> Breaks:
        """An order that is not our own for a type is changed last of all."""
        breaks = self._breaks(Way(), galley)
        ways: tuple[Way, ...] = ()
        if breaks.count == 2 and breaks.last_height < _SPARSE:
            ways = _IN_ORDER[:2]
        elif breaks.count > 2 and breaks.last_height < _SAVABLE:
            ways = (*(_MOVING if self._sheet.layout.sections == TYPED_SECTIONS else _IN_ORDER), *_ALL_MEANS)
        tighter = (self._breaks(way, galley) for way in ways)
        return next((each for each in tighter if each.count < breaks.count), breaks)

    def _breaks(self, way: Way, galley: Galley) -> Breaks:
        sections, room = self._sections, self._room
        head, parts = self._parts(way)
        galley.measure([*head.blocks, *likely_blocks(parts, sections), *likely_widths(parts.rest, room.width)])
        under_head = room.first - height([head], galley) - GAP
        top, rest = Opening(sections, galley, under_head, way != Way(), way.sideways).of(parts)
        first, later = [head, *top], in_rows(rest, galley, room.width)
        if way.forward:
            first, later = pulled_forward(first, later, galley, room.first)
        return page_breaks([*first, *later], len(first), galley, room)

    def _parts(self, way: Way) -> tuple[Row, Parts]:
        """The head and all else, rendered in reading order."""
        edition, layout = self._sheet.edition, self.layout
        after = replace(layout, dense=way.dense)

        def section(name: str, width: float, hints: Layout = layout, template: str = "") -> Section:
            made = Section(name, template or f"factsheet/sections/{name}.html", width, hints)
            self._sections.blocks(made)
            return made

        head = [section("", layout.page_width, template=f"factsheet/{name}.html") for name in ("head", "notices")]
        facts = section("key_facts", layout.side_width, after) if layout.side else None
        lead = [section(name, layout.lead_width, replace(layout, bars=way.bars)) for name in layout.lead]
        if lead:
            lead.append(section("", layout.lead_width, template=edition.notes))
        rest = [section(name, layout.page_width, after) for name in layout.rest]
        for template in ("footnotes.html" if lead else edition.notes, edition.legal):
            rest.append(section("", layout.page_width, after, template))
        top, blocks = ([block for each in part for block in self._sections.blocks(each)] for part in (head, rest))
        return Row.of(*top), Parts(facts, lead, blocks)
