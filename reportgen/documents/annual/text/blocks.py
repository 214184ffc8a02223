"""The annual section as finished text, which the page and the Word file only set in type."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Cell:
    text: str = ""
    mark: str = ""  # a footnote sign
    below: str = ""  # a heading's second line


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    style: Literal["plain", "subject", "group"] = "plain"
    indent: int = 0


@dataclass(frozen=True)
class Table:
    head: tuple[Cell, ...]
    groups: tuple[tuple[Row, ...], ...]  # no page breaks within one
    widths: tuple[float, ...]  # shares of the page's width
    text_columns: frozenset[int] = frozenset({0})  # the others hold figures


@dataclass(frozen=True)
class Subheading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Literal["text", "note", "disclaimer"] = "text"


Block = Table | Subheading | Paragraph


@dataclass(frozen=True)
class Section:
    name: str
    title: str  # empty where it continues the section before
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Report:
    kind: str
    title: str
    subtitle: str
    sections: tuple[Section, ...]


def figure_widths(columns: int, first: float = 0.25) -> tuple[float, ...]:
    """A label, then equal columns that are never absurdly wide."""
    each = min(0.18, (1 - first) / columns)
    return (1 - each * columns, *[each] * columns)
