"""Finds each series that a fund's figures draw on, and checks it."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from reportgen.figures.classes import Measured, peer_figures
from reportgen.figures.illustrations import illustration_figures
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.findings import Finding
from reportgen.rules.data.causes import once_per_cause
from reportgen.rules.data.series.check import check_series
from reportgen.rules.data.series.used import Used, indices_used, once_each, rates_used
from reportgen.rules.subject import Subject


def nav_findings(subject: Subject, measured: Measured) -> list[Finding]:
    share_class, measure = measured.share_class, measured.measure
    periods = _printed(subject, measured.figures)
    needed = frozenset(day for each in periods for day in (each.period.start, each.period.end))
    name = f"Class {share_class.id}"
    used = Used(
        "nav", name, share_class.prices, share_class.launch, subject.as_of, needed, adjusted=measure.index.values
    )
    splits = {factor.effective for factor in measure.factors if factor.split}
    return [
        each
        for each in check_series(used)
        # Other rules speak of a NAV that is too old to use, and of a split's day.
        if not (each.rule == "nav-early" and measured.figures.price is None)
        and not (each.rule == "nav-spike" and each.date in splits)
    ]


def shared_findings(subject: Subject) -> Iterator[Finding]:
    """Of indices, rates and whatever else the classes share."""
    for used in once_each(each for measured in subject.figures.classes for each in _of_benchmarks(subject, measured)):
        yield from check_series(used, refuse_breaks=True)
    for used in once_each(_of_comparisons(subject)):
        yield from check_series(used)


def _printed(subject: Subject, figures: ClassFigures) -> list[PeriodFigures]:
    return [each for each in figures.periods.values() if each.value is not None]


def _valued(subject: Subject, measured: Measured) -> tuple[date, date, frozenset[date]]:
    """A class's first and last valuation, and those on which its printed periods start and end."""
    prices = measured.share_class.prices
    days = frozenset(day for each in _printed(subject, measured.figures) for day in (each.start, each.end) if day)
    return prices.first, prices.day(max(0, prices.position(subject.as_of))), days


def _of_benchmarks(subject: Subject, measured: Measured) -> Iterator[Used]:
    share_class, exchange = measured.share_class, measured.measure.exchange
    start, end, needed = _valued(subject, measured)
    yield from indices_used(share_class.benchmarks, start, end, needed)
    for currency in share_class.settings.also_in:
        yield from rates_used(exchange, share_class.currency, currency, start, end, needed)
    for link in share_class.benchmarks:
        until = min(end, link.settings.until or end)
        for leaf in link.index.leaves() if start < until else ():
            yield from rates_used(exchange, leaf.currency, share_class.currency, start, until, needed)
        start = max(start, until)


def _of_comparisons(subject: Subject) -> Iterator[Used]:
    fund, category = subject.fund, subject.fund.settings.category
    peers = peer_figures(subject.figures, subject.house).classes if fund.peers else ()
    for measured in subject.figures.classes if category else ():
        span = _valued(subject, measured)
        if fund.category_levels:
            yield Used("category", "The category average", fund.category_levels, *span)
        for peer in peers:
            name, prices = f"Peer {peer.share_class.id}", peer.share_class.prices
            yield Used("peer", name, prices, *span, adjusted=peer.measure.index.values)
    for shown, until in ((fund.simulated, min(subject.as_of, fund.launch)), (fund.other_portfolios, subject.as_of)):
        for each, figures in zip(shown, illustration_figures(shown, until), strict=True):
            if ends := [date(year - back, 12, 31) for year, _ in figures.years for back in (1, 0)]:
                name = f"'{each.settings.name}'"
                yield Used("illustration", name, each.levels, ends[0], ends[-1], frozenset(ends))


def series_sound(subject: Subject) -> list[Finding]:
    own = [
        replace(each, share_class=measured.share_class.id)
        for measured in subject.figures.classes
        for each in nav_findings(subject, measured)
    ]
    return once_per_cause(subject, [*own, *shared_findings(subject)])
