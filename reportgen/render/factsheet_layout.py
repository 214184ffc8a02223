"""Which sections stand beside the key facts, and how tall the charts are."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from reportgen.figures.factsheet import Factsheet
from reportgen.model.theme import Theme
from reportgen.render.words import Words

# In points, as in the stylesheets.
PAGE_WIDTH, MAIN_WIDTH = 515.0, 356.0
_WIDE = ("monthly", "holdings", "share_classes", "converted", "risk")


@dataclass(frozen=True)
class Layout:
    side: bool  # the key facts are a side column
    lead: tuple[str, ...]  # the sections beside it; the disclaimer follows them
    rest: tuple[str, ...]
    lead_width: float
    page_width: float
    growth_height: float
    bars_height: float
    roomy: bool  # there is space for charts that only illustrate a table


def lay_out(sheet: Factsheet, theme: Theme, words: Words, context: Mapping[str, Any]) -> Layout:
    listed = theme.factsheet.sections
    others = [name for name in listed if name != "key_facts"]
    lead = tuple(takewhile(lambda name: name not in _WIDE, others))[:4]
    side = "key_facts" in listed and bool(lead)
    rest = tuple(name for name in (others if side else listed) if name not in lead)
    return Layout(side, lead, rest, MAIN_WIDTH if side else PAGE_WIDTH, PAGE_WIDTH, 150, 80, not sheet.holdings)
