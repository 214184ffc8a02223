"""The ten largest holdings and the breakdowns."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from reportgen.model.holdings import Holding, Holdings
from reportgen.model.text import Text

_LARGEST = 10
_GROUPS = 8
# Published weights are rounded, so a whole portfolio rarely adds up to exactly 100 %.
_TOLERANCE = 0.01


@dataclass(frozen=True)
class Share:
    name: Text | None  # None: all the rest
    weight: float


@dataclass(frozen=True)
class Breakdown:
    title: Text | str  # a title, or the key of one of ours
    shares: tuple[Share, ...]


@dataclass(frozen=True)
class HoldingsFigures:
    date: date | None
    count: int
    total: float
    largest: tuple[Share, ...]
    largest_total: float
    breakdowns: tuple[Breakdown, ...]  # none unless the file lists the whole portfolio

    @property
    def complete(self) -> bool:
        return _is_whole(self.total)


def holdings_figures(holdings: Holdings | None, as_of: date) -> HoldingsFigures | None:
    """Of the latest date up to `as_of`, where the file has dates."""
    if holdings is None:
        return None
    day = max((each.date for each in holdings.positions if each.date and each.date <= as_of), default=None)
    positions = [each for each in holdings.positions if each.date == day]
    if not positions:
        return None
    total = sum(each.weight for each in positions)
    largest = [Share(each.name, each.weight) for each in sorted(positions, key=lambda p: -p.weight)[:_LARGEST]]
    breakdowns = [Breakdown(title, _shares(positions, i)) for i, title in enumerate(holdings.breakdowns)]
    shown = tuple(each for each in breakdowns if _is_whole(total) and each.shares[0].name)
    return HoldingsFigures(day, len(positions), total, tuple(largest), sum(s.weight for s in largest), shown)


def _is_whole(total: float) -> bool:
    return abs(total - 1) <= _TOLERANCE + 1e-9


def _shares(positions: list[Holding], column: int) -> tuple[Share, ...]:
    sums: dict[Text | None, float] = defaultdict(float)
    for position in positions:
        sums[position.groups[column]] += position.weight
    named = sorted((Share(name, sum_) for name, sum_ in sums.items() if name), key=lambda s: -abs(s.weight))
    if None not in sums and len(named) <= _GROUPS:
        return tuple(named)
    rest = sums[None] + sum(share.weight for share in named[_GROUPS - 1 :])
    return (*named[: _GROUPS - 1], Share(None, rest))
