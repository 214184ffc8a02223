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
_SMALLEST_BLOCK = 45.0  # a heading and two lines


@dataclass(frozen=True)
class Opening:
    rows: list[Row]  # down to the disclaimer
    rest: list[Block]  # what the side column did not take


@dataclass(frozen=True)
class Parts:
    facts: Section | None
    lead: Sequence[Section]  # as wide as the room beside the facts; the notes are the last
    rest: Sequence[Block]


def opening(parts: Parts, sections: Sections, galley: Galley, room: float, crowded: bool) -> Opening:
    """`room` is the height under the head. If the sheet is `crowded`, any narrow block may go to the side."""
    facts = sections.blocks(parts.facts) if parts.facts else []
    lead = [section for section in parts.lead if sections.blocks(section)]
    if len(lead) > 1 and (beside := _with_side(facts, lead, parts.rest, sections, galley, room, crowded)):
        return beside
    strip = _across(parts.facts, sections, side=False, strip=True) if parts.facts else []
    return Opening([*map(Row.of, strip), *_below(lead, sections, galley)], list(parts.rest))


def _with_side(
    facts: list[Block],
    lead: list[Section],
    rest: Sequence[Block],
    sections: Sections,
    galley: Galley,
    room: float,
    crowded: bool,
) -> Opening | None:
    galley.measure(facts)
    side, later, taken = list(facts), list[Block](), list[Block]()
    while side and stack_height(side, galley) > room:
        later.insert(0, side.pop())
    if not side:
        return None
    width = side[0].width
    fillers = [each for each in rest if each.is_a("aside")]
    fillers += [each for each in rest if crowded and each.is_a("narrow") and each not in fillers]
    for filler in () if later else fillers:
        left = room - stack_height(side, galley) - GAP
        if left >= _SMALLEST_BLOCK and not filler.has_marks and galley.height(filler.at(width)) <= left:
            side.append(filler.at(width))
            taken.append(filler)
    if stack_height(side, galley) < _SHORTEST_SIDE:
        return None
    main, count = _beside(lead, stack_height(side, galley), sections, galley, room)
    while taken and stack_height(side, galley) > stack_height(main, galley, stretch=1) + 2 * _LEVEL:
        del side[-1], taken[-1]
    length = stack_height(side, galley)
    if stack_height(main, galley, stretch=1) < _FULL * length or length < _FULL * stack_height(
        main, galley, stretch=-1
    ):
        return None
    rows = [Row((tuple(side), tuple(main)), side_first=True), *_below(lead[count:], sections, galley)]
    return Opening(rows, [*later, *(block for block in rest if not any(block is each for each in taken))])


def _beside(
    lead: list[Section], side: float, sections: Sections, galley: Galley, room: float
) -> tuple[list[Block], int]:
    """The blocks that reach the end of the side column, and how many sections they are."""
    main, count = list[Block](), 0
    if side > _LONG * room:
        galley.measure(block for section in lead for block in sections.blocks(section))
    while count < len(lead) - 1 and stack_height(main, galley, stretch=1) < side - _LEVEL:
        step = 2 if count == len(lead) - 2 else 1  # the notes stay with the last figures
        more = [block for section in lead[count : count + step] for block in sections.blocks(section)]
        galley.measure(more)
        if stack_height([*main, *more], galley, stretch=-1) > room or any(galley.piece(b).is_too_wide for b in more):
            break
        main, count = [*main, *more], count + step
    return main, count


def _below(lead: list[Section], sections: Sections, galley: Galley) -> list[Row]:
    blocks = [block for section in lead for block in _across(section, sections)]
    galley.measure(blocks)
    if len(blocks) > 1 and blocks[-2].is_a("whole"):
        return [*map(Row.of, blocks[:-2]), Row.of(*blocks[-2:])]
    return [*map(Row.of, blocks)]


def _across(section: Section, sections: Sections, **hints: bool) -> list[Block]:
    return sections.changed(replace(section, width=section.layout.page_width), **hints)
