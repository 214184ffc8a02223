"""What a section's template knows of its place: the variable `layout`."""

from collections.abc import Sequence
from dataclasses import dataclass, field

GUTTER = 16.0
# They need the page's width or bring a width of their own, so the sections beside the key facts end before them.
_NOT_IN_LEAD = frozenset(
    (
        *("monthly", "holdings", "share_classes", "converted", "risk", "ratios", "illustrations", "nav_returns"),
        *("statistics", "managers", "investor_profile", "opportunities_and_risks", "terms"),
    )
)
_MOST_IN_LEAD = 4


@dataclass
class Asked:
    """What a template wanted to know while it was rendered, and so what it can do with more or less room."""

    stretch: tuple[float, float] | None = None
    roomy: bool = False


@dataclass(frozen=True)
class Layout:
    lead: tuple[str, ...]  # the first sections; footnotes and the disclaimer follow them
    rest: tuple[str, ...]
    page_width: float
    lead_width: float
    side_width: float
    side: bool  # the key facts are a side column
    strip: bool  # they run across the page instead
    young: bool = False  # the class has months to chart, but no year
    dense: bool = False  # less air between rows; the text keeps its size
    bars: bool = True  # over the calendar years
    spare: bool = False
    share: float = 0.5  # of the way from a chart's least height to its most
    asked: Asked = field(default_factory=Asked, init=False, compare=False)

    def stretch(self, least: float, most: float) -> float:
        """A height between the two that helps to fill the page."""
        self.asked.stretch = least, most
        return round(least + self.share * (most - least), 1)

    @property
    def roomy(self) -> bool:
        """There is space for charts that only illustrate a table."""
        self.asked.roomy = True
        return self.spare

    @property
    def growth_height(self) -> float:
        return self.stretch(110, 220)

    @property
    def bars_height(self) -> float:
        return self.stretch(56, 110) if self.bars else 0

    @property
    def monthly_bars(self) -> bool:
        return self.young and not self.dense


def lead_and_rest(sections: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Without the key facts. What a market inserts is not counted."""
    names, counted = tuple(name for name in sections if name != "key_facts"), 0
    for position, name in enumerate(names):
        counted += not name.startswith("markets/")
        if name in _NOT_IN_LEAD or counted > _MOST_IN_LEAD:
            return names[:position], names[position:]
    return names, ()
