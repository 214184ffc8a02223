"""Rows of blocks. A row is one block, or stacks of blocks side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.documents.factsheet.layout.blocks import Block
from reportgen.documents.factsheet.layout.galley import Galley
from reportgen.documents.factsheet.layout.hints import GUTTER

GAP = 11.0  # between blocks, unless a page needs less or can give more

Stack = tuple[Block, ...]


@dataclass(frozen=True)
class Row:
    stacks: tuple[Stack, ...]  # in reading order
    side_first: bool = False  # the first stands on the right
    foot: Block | None = None  # under all stacks but the first

    @classmethod
    def of(cls, *blocks: Block) -> "Row":
        return cls((blocks,))

    @property
    def blocks(self) -> list[Block]:
        return [block for stack in (*self.stacks, [self.foot] if self.foot else []) for block in stack]

    @property
    def can_break(self) -> bool:
        return len(self.stacks) == 1 and not self.stacks[0][0].is_a("whole")

    def height(self, galley: Galley, gap: float = GAP, stretch: int = 0) -> float:
        first, *others = (stack_height(stack, galley, gap, stretch) for stack in self.stacks)
        return max(first, max(others, default=0) + (gap + galley.height(self.foot) if self.foot else 0))

    def with_block(self, old: Block, new: Block) -> "Row":
        stacks = tuple(tuple(new if block is old else block for block in stack) for stack in self.stacks)
        return replace(self, stacks=stacks)


def stack_height(stack: Sequence[Block], galley: Galley, gap: float = GAP, stretch: int = 0) -> float:
    """`stretch` is -1 for the least that its charts allow, and 1 for the most."""
    change = sum(stretch * block.stretch[stretch > 0] for block in stack)
    return sum(map(galley.height, stack)) + change + gap * max(0, len(stack) - 1)


def columns(count: int, of: int, width: float) -> float:
    """The width of `count` among `of` equal columns."""
    return round((width + GUTTER) * count / of - GUTTER, 2)
