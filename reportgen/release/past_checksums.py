"""Checksums of what a class's figures rest on, so that a restatement can name the file whose past changed."""

from collections.abc import Iterator
from datetime import date
from zlib import crc32

from reportgen.model.digest import digest
from reportgen.model.fund import ShareClass
from reportgen.model.house import House
from reportgen.model.period import month_end_before
from reportgen.model.series.quotes import Quotes
from reportgen.store.basis import Side, Trace

MONTHS = 3  # how old a release may be; beyond that, every changed file is named


def class_traces(house: House, share_class: ShareClass, currency: str, as_of: date) -> list[Trace]:
    days = [as_of]
    for _ in range(MONTHS):
        days.append(month_end_before(days[-1]))
    sums: dict[tuple[str, Side], dict[date, int]] = {}
    for day in days:
        for file, side, content in _pasts(house, share_class, currency, day):
            by_day = sums.setdefault((file, side), {})
            by_day[day] = crc32(content, by_day.get(day, 0))
    return [
        Trace(file=file, side=side, until={day: f"{by_day.get(day, 0):08x}" for day in days})
        for (file, side), by_day in sums.items()
    ]


def _pasts(house: House, share_class: ShareClass, currency: str, day: date) -> Iterator[tuple[str, Side, bytes]]:
    settings = share_class.settings
    own = settings.at().file or ""
    splits = [split for split in share_class.splits if split.date <= day]
    yield own, "fund", digest((settings.launch, share_class.currency, splits, settings.reinvest_at_nav)).encode()
    yield share_class.prices.file, "fund", _past(share_class.prices, day)
    if settings.distributions:
        paid = [each for each in share_class.distributions if each.ex_date <= day]
        yield settings.distributions.file, "fund", digest(paid).encode()
    yield own, "benchmark", digest([link.settings for link in share_class.benchmarks]).encode()
    indices = [index for link in share_class.benchmarks for index in link.index.leaves()]
    for index in indices:
        if index.levels:
            yield index.levels.file, "benchmark", _past(index.levels, day)
    for rate in house.rates:
        if currency != share_class.currency:
            yield rate.quotes.file, "fund", _past(rate.quotes, day)
        if any(index.currency != currency for index in indices):
            yield rate.quotes.file, "benchmark", _past(rate.quotes, day)


def _past(quotes: Quotes, day: date) -> bytes:
    end = quotes.position(day) + 1
    return bytes(quotes.series.index.to_numpy()[:end].tobytes() + quotes.series.to_numpy()[:end].tobytes())
