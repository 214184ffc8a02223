"""Each series that a fund's figures draw on, with the days for which they do."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

from reportgen.figures.classes import Measured, peer_figures
from reportgen.figures.illustrations import illustration_figures
from reportgen.figures.series.stand_ins import readings
from reportgen.figures.values import PeriodFigures
from reportgen.model.series.quotes import Quotes
from reportgen.rules.data.series.steps import pauses
from reportgen.rules.data.series.used import RISK_DAYS, Used, indices_used, rates_used
from reportgen.rules.subject import Subject

Span = tuple[date, date, frozenset[date]]


def own_series(measured: Measured) -> Used:
    share_class, measure = measured.share_class, measured.measure
    needed = frozenset(day for each in _printed(measured) for day in (each.period.start, each.period.end))
    span, name = (share_class.launch, measure.as_of, needed), f"Class {share_class.id}"
    return Used("nav", name, share_class.prices, *span, adjusted=measure.index.values, declared=pauses(share_class))


def benchmark_series(measured: Measured) -> Iterator[Used]:
    """Its indices, and the rates that convert them."""
    start, end, needed = _valued(measured)
    yield from indices_used(measured.share_class.benchmarks, start, end, needed)
    if measured.measure.benchmark and start < end:
        span = np.array([[start], [end]], "datetime64[D]")
        for origin, _, days in readings(measured.measure.benchmark, *span):
            if origin.kind == "rate":
                yield Used("rate", str(origin.name), origin.quotes, days.min().item(), days.max().item(), needed)


def conversion_series(measured: Measured) -> Iterator[Used]:
    """The rates for `also_in`, for NAVs in an earlier currency, and for payouts in another."""
    share_class, exchange = measured.share_class, measured.measure.exchange
    own, (start, end, needed) = share_class.currency, _valued(measured)
    for currency in share_class.settings.also_in:
        yield from rates_used(exchange, own, currency, start, end, needed)
    for payout in share_class.distributions:
        if payout.currency and start < payout.ex_date <= end:
            yield from rates_used(exchange, payout.currency, own, payout.ex_date, payout.ex_date, [payout.ex_date])
    for earlier in share_class.settings.earlier_currencies:
        if start < (until := min(end, earlier.until)):
            yield from rates_used(exchange, share_class.currency_on(earlier.until), own, start, until, needed)
            start = until


def interest_series(subject: Subject, measured: Measured) -> Iterator[Used]:
    """Risk-free rates. A hedged class's benchmark may draw on them all its life."""
    settings, (start, end, _) = measured.share_class.settings, _valued(measured)
    start = start if settings.hedged else max(start, end - timedelta(days=RISK_DAYS))
    for each in subject.fund.interest:
        wanted = settings.hedged or each.currency in (measured.share_class.currency, *settings.also_in)
        if wanted and isinstance(each.rate, Quotes):
            yield Used("interest", f"The risk-free rate of {each.currency}", each.rate, start, end)


def comparison_series(subject: Subject) -> Iterator[Used]:
    fund, category = subject.fund, subject.fund.settings.category
    peers = peer_figures(subject.figures, subject.house).classes if fund.peers else ()
    for measured in subject.figures.classes if category else ():
        span, currencies = _valued(measured), [peer.share_class.currency for peer in peers]
        if category and fund.category_levels:
            yield Used("category", "The category average", fund.category_levels, *span)
            currencies.append(category.currency or fund.settings.currency)
        for peer in peers:
            name, prices = f"Peer {peer.share_class.id}", peer.share_class.prices
            yield Used("peer", name, prices, *span, adjusted=peer.measure.index.values)
        for currency in currencies:
            yield from rates_used(measured.measure.exchange, currency, measured.share_class.currency, *span)
    for shown, until in ((fund.simulated, min(subject.as_of, fund.launch)), (fund.other_portfolios, subject.as_of)):
        for each, figures in zip(shown, illustration_figures(shown, until), strict=True):
            if ends := [date(year - back, 12, 31) for year, _ in figures.years for back in (1, 0)]:
                yield Used("illustration", f"'{each.settings.name}'", each.levels, ends[0], ends[-1], frozenset(ends))


def _printed(measured: Measured) -> list[PeriodFigures]:
    """Single years and months are printed for ten years at most."""
    oldest, periods = measured.measure.as_of.year - 10, measured.figures.periods.values()
    return [each for each in periods if each.value is not None and each.period.end.year >= oldest]


def _valued(measured: Measured) -> Span:
    """A class's first and last valuation, and those on which its printed periods start and end."""
    prices = measured.share_class.prices
    days = frozenset(day for each in _printed(measured) for day in (each.start, each.end) if day)
    return prices.first, prices.day(max(0, prices.position(measured.measure.as_of))), days
