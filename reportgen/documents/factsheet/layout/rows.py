"""Rows of blocks. A row is one block, or stacks of blocks side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby, pairwise

from reportgen.documents.factsheet.layout.blocks import Block
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.hints import GUTTER

GAP = 11.0  # between blocks, unless a page needs less or can give more
_TALLEST_BESIDE = 330.0  # a taller block gets the page's width, where it can run on to the next page
_TIDY = 30.0  # the height that headings in line are worth

Stack = tuple[Block, ...]


@dataclass(frozen=True)
class Row:
    stacks: tuple[Stack, ...]  # in reading order
    side_first: bool = False  # the first stands on the right

    @classmethod
    def of(cls, *blocks: Block) -> "Row":
        return cls((blocks,))

    @property
    def blocks(self) -> list[Block]:
        return [block for stack in self.stacks for block in stack]

    @property
    def can_break(self) -> bool:
        return len(self.stacks) == 1 and not self.stacks[0][0].is_a("whole")

    def height(self, galley: Galley, gap: float = GAP, stretch: int = 0) -> float:
        return max(stack_height(stack, galley, gap, stretch) for stack in self.stacks)

    def with_block(self, old: Block, new: Block) -> "Row":
        stacks = tuple(tuple(new if block is old else block for block in stack) for stack in self.stacks)
        return Row(stacks, self.side_first)


def stack_height(stack: Sequence[Block], galley: Galley, gap: float = GAP, stretch: int = 0) -> float:
    """`stretch` is -1 for the least that its charts allow, and 1 for the most."""
    change = sum(stretch * block.stretch[stretch > 0] for block in stack)
    return sum(map(galley.height, stack)) + change + gap * max(0, len(stack) - 1)


def columns(count: int, of: int, width: float) -> float:
    """The width of `count` among `of` equal columns."""
    return round((width + GUTTER) * count / of - GUTTER, 2)


def in_rows(blocks: Sequence[Block], galley: Galley, width: float) -> list[Row]:
    """In their order. Neighbours that need only part of the width share a row."""
    galley.measure(block for block in blocks if not _shares(block))
    rows: list[Row] = []
    for run in (list(run) for _, run in groupby(blocks, _shares)):
        rows += _shared_rows(run, galley, width) if _shares(run[0]) else map(Row.of, run)
    return rows


def _shares(block: Block) -> bool:
    return block.is_a("narrow") or block.is_a("medium")


def _shared_rows(run: list[Block], galley: Galley, width: float) -> Iterator[Row]:
    third, half, two_thirds = columns(1, 3, width), columns(1, 2, width), columns(2, 3, width)
    while run:
        narrow = next((n for n, block in enumerate(run) if not block.is_a("narrow")), len(run))
        if narrow > 2:
            yield from _three_columns([block.at(third) for block in run[:narrow]], galley)
            run = run[narrow:]
            continue
        kinds = tuple(block.is_a("narrow") for block in run[:2])
        widths = {(False, True): (two_thirds, third), (True, False): (third, two_thirds)}.get(kinds[:2], (half, half))
        pair = [block.at(each) for block, each in zip(run, widths, strict=False)]
        if len(pair) == 2:
            galley.measure(pair)
        if len(pair) < 2 or max(map(galley.height, pair)) > _TALLEST_BESIDE:
            yield Row.of(run[0].at(half if kinds[0] else width))
            run = run[1:]
            continue
        left, right, run = pair[:1], pair[1:], run[2:]
        while kinds == (False, True) and run and run[0].is_a("narrow"):
            more = [*right, run[0].at(third)]
            if stack_height(more, galley) > stack_height(left, galley) + _TIDY:
                break
            right, run = more, run[1:]
        yield Row((tuple(left), tuple(right)))


def _three_columns(blocks: list[Block], galley: Galley) -> list[Row]:
    """Row by row if that costs little; else down three columns of about one height."""
    galley.measure(blocks)
    lined_up = [Row(tuple((block,) for block in blocks[n : n + 3])) for n in range(0, len(blocks), 3)]
    cuts = ((0, *inner, len(blocks)) for inner in combinations(range(1, len(blocks)), 2))
    stacked = (Row(tuple(tuple(blocks[start:end]) for start, end in pairwise(cut))) for cut in cuts)
    lowest = min(stacked, key=lambda row: row.height(galley))
    tidy = sum(row.height(galley) + GAP for row in lined_up) < lowest.height(galley) + GAP + _TIDY
    return lined_up if tidy or lowest.height(galley) > _TALLEST_BESIDE * 1.3 else [lowest]
