"""What a class should move with: its benchmark, or another class of the fund."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.figures.classes import Measured
from reportgen.figures.series.exchange import Exchange
from reportgen.model.fund import Index
from reportgen.model.series.quotes import Rate
from reportgen.rules.data.series.steps import Floats, Steps

Days = NDArray[np.datetime64]
Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Reference:
    """Its moves are logarithms, one for each step of the class, and NaN where they are not known."""

    name: str
    own: Steps
    growth: Callable[[Days, Days], Floats]  # in the class's currency
    sources: tuple[Steps, ...]  # the series it is made of
    rates: dict[Rate, float]  # those that convert it, each with the power to which it does
    since: date = date.min  # from when they do
    sister: str | None = None  # the class, if it is one

    @cached_property
    def moves(self) -> Floats:
        return np.log(self.growth(self.own.days[:-1], self.own.days[1:]))

    def shifted(self, shift: int) -> Floats:
        """Read so many weekdays later."""
        levels, unknown, positions = self._daily
        at = positions + shift
        inside = (at >= 0) & (at < len(levels))
        at = np.where(inside, at, 0)
        known = inside[:-1] & inside[1:] & (np.diff(unknown[at]) == 0)
        return np.where(known, np.diff(levels[at]), np.nan)

    def rate_moves(self, rate: Rate, shift: int = 0) -> Floats:
        """The part of its moves that comes from one rate."""
        quoted = Steps.of(rate.quotes, self.own.day(0), self.own.day(-1))
        days = np.busday_offset(self.own.days, shift, "backward") if shift else self.own.days
        at = quoted.days.searchsorted(days, side="right") - 1
        moves = np.diff(np.append(np.log(quoted.values), np.nan)[at])
        return np.where(self.own.days[:-1] >= np.datetime64(self.since), self.rates[rate] * moves, 0)

    @cached_property
    def exact(self) -> Floats:
        """Only the moves for which each source has a sound value of the very day."""
        days = self.own.days
        stale, due = np.zeros(len(days), bool), np.busday_offset(days, 0, "backward")
        for source in self.sources:
            at = source.days.searchsorted(days, side="right") - 1
            replaced = source.days[-1] <= np.datetime64(self.since)
            within = (at >= 0) & (days <= np.datetime64(self.since if replaced else date.max))
            stale |= within & ((source.days[at] < due) | _unsound(source)[at])
        return np.where(stale[:-1] | stale[1:], np.nan, self.moves)

    @cached_property
    def _daily(self) -> tuple[Floats, NDArray[np.int64], NDArray[np.intp]]:
        days = np.arange(self.own.days[0], self.own.days[-1] + 1)
        days = days[np.is_busday(days)]
        moves = np.log(self.growth(days[:-1], days[1:]))
        levels, unknown = np.append(0, np.nancumsum(moves)), np.append(0, np.isnan(moves).cumsum())
        return levels, unknown, days.searchsorted(self.own.days, side="right") - 1


def _unsound(steps: Steps) -> Flags:
    """Values after a break, in a spike, or repeated in a series that otherwise moves."""
    flags = np.zeros(len(steps.days), bool)
    flags[[step + 1 for step in (*steps.breaks, *steps.spikes)]] = True
    if (still := steps.moves == 0).sum() < len(still) / 4:
        flags[1:] |= still
    return flags


def benchmark_of(measured: Measured, own: Steps, sources: Iterable[Steps]) -> Reference | None:
    share_class, measure = measured.share_class, measured.measure
    links = share_class.benchmarks[: len(measured.figures.benchmarks)]
    if not links or measure.benchmark is None:
        return None
    rates: dict[Rate, float] = {}
    for weight, leaf in _weighted(links[-1].index, 1):
        for rate, power in _powers(measure.exchange, leaf.currency, share_class.currency).items():
            rates[rate] = rates.get(rate, 0) + weight * power
    since = (links[-2].settings.until if links[1:] else None) or date.min
    used = tuple(each for each in sources if len(each.days))
    return Reference(f"'{links[-1].settings.name}'", own, measure.benchmark.growth, used, rates, since)


def sister_of(measured: Measured, own: Steps, other: Measured, theirs: Steps) -> Reference:
    """Converted, unless either is hedged or no rate is given."""
    measure, source, target = measured.measure, other.share_class.currency, measured.share_class.currency
    hedged = measured.share_class.settings.hedged or other.share_class.settings.hedged
    rates = {} if hedged else _powers(measure.exchange, source, target)
    track = measure.exchange.convert(other.measure.index, source, target if rates else source, measure.max_age)
    sources = (theirs, *(Steps.of(rate.quotes, own.day(0), own.day(-1)) for rate in rates))
    name, used = other.share_class.id, tuple(each for each in sources if len(each.days))
    return Reference(f"class {name}", own, track.growth, used, rates, sister=name)


def _powers(exchange: Exchange, source: str, target: str) -> dict[Rate, float]:
    return {rate: -1 if inverted else 1 for rate, inverted in exchange.route(source, target) or ()}


def _weighted(index: Index, weight: float) -> Iterator[tuple[float, Index]]:
    if not index.components:
        yield weight, index
    for share, component in index.components:
        yield from _weighted(component, weight * share)
