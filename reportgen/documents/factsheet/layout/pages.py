"""Breaks rows into pages, and fills each page by its charts and its spacing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from reportgen.documents.factsheet.layout.blocks import Block, Sections
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.hints import GUTTER
from reportgen.documents.factsheet.layout.rows import GAP, Row, Stack, stack_height
from reportgen.render.paste_up import Room

_LEAST_GAP, _MOST_GAP, _MOST_GAP_TO_LEVEL = 7.0, 17.0, 26.0
_HOLE = 110.0  # with more room than this at the foot of a page, a text starts there and runs on
_FOR_A_CHART, _FOR_A_FULL_CHART = 95.0, 140.0
_WORTH_STRETCHING = 18.0  # less than this, the gaps take up
_LAST = ("terms", "")  # with the notes and the legal text, which are no sections
_SAFETY = 0.5  # against rounding, for whoever lays out the finished HTML again


@dataclass(frozen=True)
class Breaks:
    pages: list[list[Row]]
    runs_on: bool  # the rows of the last are more than a page, and break where they may
    count: int
    last_height: float


@dataclass(frozen=True)
class FilledPage:
    rows: list[Row]
    gap: float
    galley: Galley

    def spacing(self, row: Row, stack: Stack) -> float:
        """Between the blocks of a stack: the two columns of the opening end level if they can."""
        short = row.height(self.galley, self.gap) - stack_height(stack, self.galley, self.gap)
        if not row.side_first or len(stack) < 2:
            return self.gap
        return min(self.gap + short / (len(stack) - 1), _MOST_GAP_TO_LEVEL)

    def fits(self, available: float) -> bool:
        return height(self.rows, self.galley, self.gap) <= available + _SAFETY / 2

    def places(self) -> Iterator[tuple[Block, float, float]]:
        """In reading order."""
        top = 0.0
        for row in self.rows:
            x = row.stacks[1][0].width + GUTTER if row.side_first else 0.0
            for stack in row.stacks:
                y = top
                for block in stack:
                    yield block, x, y
                    y += self.galley.height(block) + self.spacing(row, stack)
                x = 0.0 if row.side_first else x + stack[0].width + GUTTER
            if row.foot:
                above = max(stack_height(stack, self.galley, self.gap) for stack in row.stacks[1:])
                yield row.foot, row.stacks[0][0].width + GUTTER, top + above + self.gap
            top += row.height(self.galley, self.gap) + self.gap


def height(rows: Sequence[Row], galley: Galley, gap: float = GAP, stretch: int = 0) -> float:
    return sum(row.height(galley, gap, stretch) + gap for row in rows) - gap + _SAFETY


def page_breaks(rows: list[Row], opening: int, galley: Galley, room: Room) -> Breaks:
    """As few pages as can be. The first keeps to the `opening` rows, unless that costs a page or leaves a hole."""
    best = _greedy(rows, len(rows), galley, room)
    for count in range(opening, len(best.pages[0])):
        full = height(rows[:count], galley, _MOST_GAP, stretch=1) > room.first - _HOLE / 2
        if full and (other := _greedy(rows, count, galley, room)).count == best.count and not other.runs_on:
            return other
    return best


def pulled_forward(first: list[Row], later: list[Row], galley: Galley, available: float) -> tuple[list[Row], list[Row]]:
    """With the tallest later rows that the first page has room for; footnotes keep their order."""
    marked = [n for n, row in enumerate(later) if any(block.has_marks for block in row.blocks)]
    free = [row for n, row in enumerate(later) if n not in marked[1:] and row.blocks[0].section.name not in _LAST]
    fitting = [row for row in free if height([*first, row], galley, _LEAST_GAP, stretch=-1) <= available]
    if not fitting:
        return first, later
    moved = max(fitting, key=lambda row: row.height(galley, stretch=-1))
    return pulled_forward([*first, moved], [row for row in later if row is not moved], galley, available)


def _greedy(rows: list[Row], most_on_first: int, galley: Galley, room: Room) -> Breaks:
    pages: list[list[Row]] = [[]]
    for number, row in enumerate(rows):
        page, available = pages[-1], room.height(len(pages) - 1)
        if number != most_on_first and height([*page, row], galley, _LEAST_GAP, stretch=-1) <= available:
            page.append(row)
            continue
        hole = available - height(page, galley, stretch=1)
        if (row.can_break and hole > _HOLE) or height([row], galley, stretch=-1) > room.further:
            page += rows[number:]
            over = max(0, height(page, galley) - available)
            return Breaks(pages, True, len(pages) + ceil(over / room.further), over % room.further)
        pages.append([row])
    last_height = height(pages[-1], galley)
    if len(pages) > 2 and len(pages[-1]) == 1 and len(pages[-2]) > 2:  # the legal text is not left alone
        more = [pages[-2][-1], *pages[-1]]
        pages[-2:] = [pages[-2][:-1], more] if height(more, galley) <= room.further else pages[-2:]
    return Breaks(pages, False, len(pages), last_height)


def filled(rows: list[Row], available: float, sections: Sections, galley: Galley) -> FilledPage:
    rows = _stretched(_with_further_charts(rows, available, sections, galley), available, sections, galley)
    gap = _MOST_GAP
    while gap > _LEAST_GAP and height(rows, galley, gap) > available:
        gap -= 0.25
    return FilledPage(rows, gap, galley)


def _with_further_charts(rows: list[Row], available: float, sections: Sections, galley: Galley) -> list[Row]:
    alone = (row.blocks[0] for row in rows if len(row.blocks) == 1)
    for section in dict.fromkeys(block.section for block in alone if block.likes_room):
        own = [n for n, row in enumerate(rows) if row.blocks[0].section == section]
        whole = [rows[n] for n in own] == [*map(Row.of, sections.blocks(section))]
        if whole and height(rows, galley) + _FOR_A_CHART <= available:
            # With room to spare, the chart comes at its full height at once.
            share = 1 if height(rows, galley) + _FOR_A_FULL_CHART <= available else 0
            fuller = sections.changed(section, spare=True, share=share)
            other = [*rows[: own[0]], *map(Row.of, fuller), *rows[own[-1] + 1 :]]
            if height(other, galley, stretch=-1) <= available:
                rows = other
    return rows


def _stretched(rows: list[Row], available: float, sections: Sections, galley: Galley) -> list[Row]:
    """The chart that can give most goes first, so that mostly one block alone is laid out again."""
    rows, gap = list(rows), GAP if height(rows, galley, GAP, stretch=-1) <= available else _LEAST_GAP
    charts = [(n, s, block) for n, row in enumerate(rows) for s, stack in enumerate(row.stacks) for block in stack]
    for n, s, block in sorted(charts, key=lambda each: -sum(each[2].stretch)):
        lose, gain = block.stretch
        slack = available - height(rows, galley, gap)
        short = rows[n].height(galley, gap) - stack_height(rows[n].stacks[s], galley, gap)
        by = max(-lose, min(gain, short + (slack if slack > 0 or not short else 0) - 0.1))
        if (by < 0 and slack < 0) or by > _WORTH_STRETCHING:
            rows[n] = rows[n].with_block(block, sections.stretched(block, by))
    return rows
