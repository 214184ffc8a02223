"""What differs between the sheets of one class for several markets."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Edition:
    """As it stands, the Swiss one."""

    sections: tuple[str, ...]
    languages: tuple[str, ...] | None = None  # as rendered; None: the house's
    market: str | None = None
    label: str = "advertising"  # the key of the words that mark it as such
    notes: str = "factsheet/notes.html"  # the template under the first figures
    legal: str = "factsheet/legal.html"
    performance: bool = True  # if not, the table of classes shows none either
    facts: Any = None  # plain values for the market's own templates
