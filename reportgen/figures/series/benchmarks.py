"""A succession of benchmarks as one track in one currency."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.figures.series.exchange import Exchange
from reportgen.figures.series.interest import BASIS, interest_in, interest_track
from reportgen.figures.series.stand_ins import Fixings, Origin, Quoted
from reportgen.model.fund import Benchmark, Index
from reportgen.model.series.quotes import Interest
from reportgen.performance.interest import Steady
from reportgen.performance.tracks import Chain, Composite, Converted, Missing, Track

UNHEDGED = "the class is hedged into"


@dataclass(frozen=True, eq=False)
class Hedging:
    """A hedged class's index stays in a foreign currency, and earns the difference in interest rates."""

    currency: str  # the class's
    base: str | None  # the fund's currency, in which the whole index is taken; None: each index in its own
    interest: tuple[Interest, ...]

    def rates(self, foreign: str) -> tuple[Interest, Interest] | None:
        own, other = (interest_in(self.interest, currency) for currency in (self.currency, foreign))
        return (own, other) if own and other and (own.for_currency or other.for_currency) else None

    def foreign(self, index: Index) -> list[str]:
        """The currencies out of which it is hedged."""
        currencies = [self.base] if self.base else [leaf.currency for leaf in index.leaves()]
        return [each for each in dict.fromkeys(currencies) if each != self.currency]


class IndexTrack(Converted):
    """An index's own growth, times its spread, its conversions and the carry of a hedge."""

    def __init__(
        self,
        index: Index,
        own: Track,
        conversions: Sequence[tuple[str, str]],
        carry: tuple[Interest, Interest] | None,
        exchange: Exchange,
        max_age: int,
    ) -> None:
        self.index, self.own, self.conversions = index, own, tuple(conversions)
        self.carry = [(each, interest_track(each, max_age, exchange.as_of)) for each in carry or ()]  # earned, paid
        self.spread = None if index.rates else index.settings.spread  # on rates it accrues with them
        for source, target in conversions:
            own = exchange.convert(own, source, target, max_age)
        tracks = [track for _, track in self.carry]
        super().__init__(own, [*tracks[:1], *([Steady(self.spread)] if self.spread else [])], tracks[1:])


def benchmark_track(
    benchmarks: Sequence[Benchmark],
    currency: str,
    start: date,
    exchange: Exchange,
    max_age: int,
    hedging: Hedging | None = None,
) -> Chain:
    """A composite stands at its weights on `start`, or on the day it takes over.

    So no figure depends on how far back an index file happens to reach.
    """
    links = []
    for each in benchmarks:
        links.append((index_track(each.index, currency, start, exchange, max_age, hedging), each.settings.until))
        start = max(start, each.settings.until or start)
    return Chain(links)


def index_track(
    index: Index, currency: str, start: date, exchange: Exchange, max_age: int, hedging: Hedging | None = None
) -> Track:
    whole = hedging and (hedging.base or (None if index.components else index.currency))
    if index.components:
        held_in, inner = whole or currency, None if whole else hedging
        parts = [(w, index_track(part, held_in, start, exchange, max_age, inner)) for w, part in index.components]
        own: Track = Composite(parts, index.settings.rebalance, start)
    else:
        held_in, own = index.currency, _plain(index, max_age, exchange.as_of)
    if not hedging or not whole or whole == hedging.currency:
        return IndexTrack(index, own, [(held_in, currency)], None, exchange, max_age)
    if (carry := hedging.rates(whole)) is None:
        return Missing(f"{UNHEDGED} {hedging.currency}, and {index.settings.name} is not")
    return IndexTrack(index, own, [(held_in, whole), (hedging.currency, currency)], carry, exchange, max_age)


def _plain(index: Index, max_age: int, as_of: date) -> Track:
    settings = index.settings
    if index.rates is not None:
        origin = Origin(index.rates, "interest", settings.name, as_of)
        return Fixings(origin, settings.spread or 0, BASIS[settings.day_count], max_age)
    assert index.levels is not None
    return Quoted(Origin(index.levels, "level", settings.name, as_of), f"level of {settings.name}", max_age)


def in_force(benchmarks: Sequence[Benchmark], day: date) -> int | None:
    """The position of the benchmark in use on `day`."""
    return next((i for i, each in enumerate(benchmarks) if day <= (each.settings.until or day)), None)
