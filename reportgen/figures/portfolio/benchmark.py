"""A portfolio's benchmark: its own, or its strategy's."""

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.values import Figure, unavailable
from reportgen.figures.series.benchmarks import benchmark_track, index_track
from reportgen.model.portfolio import Target
from reportgen.performance.lookup import Days
from reportgen.performance.strategy import Hedge, Strategy
from reportgen.performance.tracks import Missing, Track


def portfolio_benchmark(book: Book) -> Track:
    portfolio, settings, rates = book.portfolio, book.settings, book.rates
    if settings.has_attribution:
        parts = [(each.settings.weight, _track(book, each, settings.currency)) for each in portfolio.strategy]
        earlier = [
            (each.until, [line.weight for line in settings.strategy_on(each.until)])
            for each in settings.earlier_strategies
        ]
        return Strategy(parts, book.days, settings.rebalance, earlier)
    if portfolio.benchmarks:
        return benchmark_track(
            portfolio.benchmarks, settings.currency, book.days[0].item(), rates.exchange, rates.max_age
        )
    return Missing("the portfolio has no benchmark")


def group_benchmark(book: Book, target: Target, currency: str) -> Track:
    track = _track(book, target, currency)
    # A hedge is renewed whenever the strategy returns to its weights.
    return Strategy([(1, track)], book.days, book.settings.rebalance) if target.hedge else track


def returns_of(track: Track, starts: Days, ends: Days) -> list[Figure]:
    return [
        unavailable(track.why(start, end)) if np.isnan(growth) else growth - 1
        for start, end, growth in zip(starts, ends, track.growth(starts, ends).tolist(), strict=True)
    ]


def _track(book: Book, target: Target, currency: str) -> Track:
    common = (currency, book.days[0].item(), book.rates.exchange, book.rates.max_age)
    if target.hedge:
        return Hedge(*(index_track(leg, *common) for leg in target.hedge))
    return benchmark_track(target.benchmarks, *common)
