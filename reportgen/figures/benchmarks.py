"""A succession of benchmarks as one track in one currency."""

from collections.abc import Sequence
from datetime import date

from reportgen.figures.exchange import Exchange
from reportgen.model.fund import Benchmark, Index
from reportgen.performance.tracks import Chain, Composite, Levels, Track


def benchmark_track(
    benchmarks: Sequence[Benchmark], currency: str, start: date, exchange: Exchange, max_age: int
) -> Chain:
    """A composite stands at its weights on `start`, or on the day it takes over.

    So no figure depends on how far back an index file happens to reach.
    """
    links = []
    for benchmark in benchmarks:
        links.append((index_track(benchmark.index, currency, start, exchange, max_age), benchmark.settings.until))
        start = max(start, benchmark.settings.until or start)
    return Chain(links)


def index_track(index: Index, currency: str, start: date, exchange: Exchange, max_age: int) -> Track:
    if index.levels is not None:
        levels = Levels(index.levels.series, f"level of {index.settings.name}", max_age)
        return exchange.convert(levels, index.currency, currency, max_age)
    parts = [(weight, index_track(part, currency, start, exchange, max_age)) for weight, part in index.components]
    return Composite(parts, index.settings.rebalance, start)


def in_force(benchmarks: Sequence[Benchmark], day: date) -> int | None:
    """The position of the benchmark in use on `day`."""
    return next((i for i, each in enumerate(benchmarks) if day <= (each.settings.until or day)), None)
