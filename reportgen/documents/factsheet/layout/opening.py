"""The top of the first page: the key facts as a side column, and as many sections beside it as it is long."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.documents.factsheet.layout.blocks import Block, Section, Sections
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.rows import GAP, Row, stack_height

_SHORTEST_SIDE = 190.0  # fewer facts look better as a strip
_LONG = 0.8  # of the room: beside such a side column stands nearly always all the lead
_FULL = 0.6  # of its neighbour's length, which each of the two columns must reach
_LEVEL = 40.0  # two columns whose ends differ by this much can be spaced out to end alike
_FOR_A_SIDE, _FOR_A_LONG_SIDE = 3, 5  # so many blocks nearly always make one


@dataclass(frozen=True)
class Parts:
    facts: Section | None
    lead: Sequence[Section]  # as wide as the room beside the facts; the notes are the last
    rest: Sequence[Block]


def likely_blocks(parts: Parts, sections: Sections) -> list[Block]:
    """The facts and what will probably stand beside them, to be measured in one go. A wrong guess costs only time."""
    facts = sections.blocks(parts.facts) if parts.facts else []
    side = len(facts) + sum(block.is_a("aside") for block in parts.rest) if facts else 0
    beside = parts.lead if side >= _FOR_A_LONG_SIDE else parts.lead[:2] if side >= _FOR_A_SIDE else ()
    return [*facts, *(block for section in beside for block in sections.blocks(section))]


@dataclass(frozen=True)
class Opening:
    sections: Sections
    galley: Galley
    room: float  # the height under the head
    tight: bool  # charts are not stretched to reach the end of the side column
    crowded: bool  # any narrow block may go to the side

    def of(self, parts: Parts) -> tuple[list[Row], list[Block]]:
        """The rows down to the disclaimer, and the blocks that are left for later."""
        lead = [section for section in parts.lead if self.sections.blocks(section)]
        if parts.facts and len(lead) > 1 and (beside := self._with_side(parts.facts, lead, parts.rest)):
            return beside
        strip = self._across(parts.facts, side=False, strip=True) if parts.facts else []
        return [*map(Row.of, strip), *self._below(lead)], list(parts.rest)

    def _with_side(
        self, facts: Section, lead: list[Section], rest: Sequence[Block]
    ) -> tuple[list[Row], list[Block]] | None:
        own, later = list(self.sections.blocks(facts)), list[Block]()
        while own and self._height(own) > self.room:
            later.insert(0, own.pop())
        side = own if later or not own else self._filled(own, rest, facts.width)
        if self._height(side) < _SHORTEST_SIDE:
            return None
        main, count = self._beside(lead, self._height(side))
        while len(side) > len(own) and self._height(side) > self._height(main, stretch=1) + 2 * _LEVEL:
            side.pop()
        length = self._height(side)
        if self._height(main, stretch=1) < _FULL * length or length < _FULL * self._height(main, stretch=-1):
            return None
        rows = [Row((tuple(side), tuple(main)), side_first=True), *self._below(lead[count:])]
        return rows, [*later, *(block for block in rest if block.at(facts.width) not in side)]

    def _filled(self, facts: list[Block], rest: Sequence[Block], width: float) -> list[Block]:
        side, fillers = list(facts), [each for each in rest if each.is_a("aside")]
        fillers += [each for each in rest if self.crowded and each.is_a("narrow") and each not in fillers]
        for filler in fillers:
            if not filler.has_marks and self._height([*side, filler.at(width)]) <= self.room:
                side.append(filler.at(width))
        return side

    def _beside(self, lead: list[Section], side: float) -> tuple[list[Block], int]:
        """The blocks that reach the end of the side column or find no room under it, and how many sections they are."""
        main, count = list[Block](), 0
        if side > _LONG * self.room:
            self.galley.measure(block for section in lead for block in self.sections.blocks(section))
        while count < len(lead) - 1:
            level = self._height(main, stretch=-1 if self.tight else 1) >= side - _LEVEL
            if level and self._fits_below(lead[count:], side):
                break
            step = 2 if count == len(lead) - 2 else 1  # the notes stay with the last figures
            more = [block for section in lead[count : count + step] for block in self.sections.blocks(section)]
            self.galley.measure(more)
            too_wide = any(self.galley.piece(block).is_too_wide for block in more)
            if too_wide or self._height([*main, *more], stretch=-1) > self.room:
                break
            main, count = [*main, *more], count + step
        return main, count

    def _fits_below(self, lead: list[Section], side: float) -> bool:
        return side < _LONG * self.room and self.room >= side + sum(
            GAP + row.height(self.galley, stretch=-1) for row in self._below(lead)
        )

    def _below(self, lead: list[Section]) -> list[Row]:
        blocks = [block for section in lead for block in self._across(section)]
        self.galley.measure(blocks)
        if len(blocks) > 1 and blocks[-2].is_a("whole"):
            return [*map(Row.of, blocks[:-2]), Row.of(*blocks[-2:])]
        return [*map(Row.of, blocks)]

    def _across(self, section: Section, **hints: bool) -> list[Block]:
        return self.sections.changed(replace(section, width=section.layout.page_width), **hints)

    def _height(self, stack: Sequence[Block], stretch: int = 0) -> float:
        return stack_height(stack, self.galley, stretch=stretch)
