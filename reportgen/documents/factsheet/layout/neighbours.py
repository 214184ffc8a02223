"""Puts neighbours that need only part of the page's width side by side, in the lowest way that keeps their order."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, pairwise

from reportgen.documents.factsheet.layout.blocks import Block
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.rows import GAP, Row, Stack, columns

_MOST_IN_A_ROW = 7
_TALLEST = 400.0  # of blocks side by side, which cannot run on to the next page
_UNTIDY = 10.0  # the height that it is worth to keep a heading in line with its neighbours
_LONE = 25.0  # and to leave no block beside a hole
_AT_FULL_WIDTH = 0.8  # of the height at two thirds


def in_rows(blocks: Sequence[Block], galley: Galley, width: float) -> list[Row]:
    runs = [list(run) for _, run in groupby(blocks, _shares)]
    rows = [row for run in runs for row in (_lowest(run, galley, width) if _shares(run[0]) else map(Row.of, run))]
    galley.measure(block for row in rows for block in row.blocks)
    return rows


def likely_widths(blocks: Sequence[Block], width: float) -> Iterator[Block]:
    """To be measured in one go. A text is cheap, so it is tried at both its widths."""
    staying = [list(run) for _, run in groupby((each for each in blocks if not each.is_a("aside")), _shares)]
    halves = [block for run in staying if _are_halves(run) for block in run]
    for block in blocks:
        yield block.at(columns(1, 2, width)) if block in halves else _at_least(block, width)
        if block.is_a("medium") and not block.is_a("whole"):
            yield block


def _are_halves(run: list[Block]) -> bool:
    return len(run) <= 2 and all(block.is_a("narrow") and block.is_a("whole") for block in run)


def _shares(block: Block) -> bool:
    return block.is_a("narrow") or block.is_a("medium")


def _at_least(block: Block, width: float) -> Block:
    return block.at(columns(1 if block.is_a("narrow") else 2, 3, width)) if _shares(block) else block


def _lowest(run: list[Block], galley: Galley, width: float) -> tuple[Row, ...]:
    if len(run) == 1:
        return (_alone(run[0], width),)
    if _are_halves(run):
        halves = Row(tuple((block.at(columns(1, 2, width)),) for block in run))
        if halves.height(galley) <= _TALLEST:
            return (halves,)
    run = [_at_least(block, width) for block in run]

    @cache
    def from_(start: int) -> tuple[float, tuple[Row, ...]]:
        ways = (
            (height + GAP + from_(end)[0], (row, *from_(end)[1]))
            for end in range(start + 1, min(len(run), start + _MOST_IN_A_ROW) + 1)
            for height, row in _as_one_row(run[start:end], galley, width)
        )
        return min(ways, key=lambda way: way[0], default=(0, ()))

    return from_(0)[1]


def _alone(block: Block, width: float) -> Row:
    return Row.of(block.at(columns(1, 2, width) if block.is_a("narrow") and block.is_a("whole") else width))


def _as_one_row(blocks: list[Block], galley: Galley, width: float) -> Iterator[tuple[float, Row]]:
    """Each way to do it, with its price in height. What would be widened is not measured again for that."""
    medium = [n for n, block in enumerate(blocks) if not block.is_a("narrow")]
    count = len(blocks)
    if count == 1:
        height = galley.height(blocks[0])
        yield height * _AT_FULL_WIDTH if medium else height + _LONE, _alone(blocks[0], width)
        return
    if count == 2 and len(medium) != 1:
        height = max(map(galley.height, blocks)) / (_AT_FULL_WIDTH if medium else 1)
        if height <= _TALLEST:
            yield height, Row(tuple((block.at(columns(1, 2, width)),) for block in blocks))
        return
    rows = [] if medium else [Row(stacks) for stacks in _in_three(blocks)]
    if medium == [0]:
        rows = [Row(((blocks[0],), tuple(blocks[1:])))]
    elif medium == [count - 1]:
        rows = [Row((tuple(blocks[:-1]), (blocks[-1],)))]
        rows += (Row(stacks, foot=blocks[-1]) for stacks in _in_three(blocks[:-1]))
    for row in rows:
        if (height := row.height(galley)) <= _TALLEST:
            yield height + _UNTIDY * (count - len(row.stacks)), row


def _in_three(blocks: list[Block]) -> Iterator[tuple[Stack, ...]]:
    for cuts in combinations(range(1, len(blocks)), 2):
        yield tuple(tuple(blocks[start:end]) for start, end in pairwise((0, *cuts, len(blocks))))
