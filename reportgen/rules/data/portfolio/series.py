"""A portfolio's indices, rates and valuations get the checks that every series gets."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.figures.values import Dated
from reportgen.model.findings import Finding, warning
from reportgen.model.fund import Benchmark
from reportgen.model.period import last_weekday
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.series.benchmark import BenchmarkSettings
from reportgen.rules.data.direction import reversed_pairs
from reportgen.rules.data.portfolio.completeness import benchmark_gap
from reportgen.rules.data.series.check import check_series
from reportgen.rules.data.series.used import Used, indices_used, once_each, rates_used

_LONG, _RHYTHM = 14, 12  # days; valuations
_ABSENT = ("benchmark-early", "benchmark-gap", "rate-early", "rate-gap", "interest-early", "interest-gap")


def series_findings(figures: PortfolioFigures) -> Iterator[Finding]:
    yield from _valuations(figures)
    gap = benchmark_gap(figures) or ""
    series, exchange = once_each(_series(figures)), figures.measure.book.rates.exchange
    in_use = {used.quotes for used in series}
    yield from reversed_pairs(exchange, (rate for rate in exchange.rates if rate.quotes in in_use), figures.as_of)
    for used in series:
        said = f" {used.name.strip(chr(39))} " in gap  # by `benchmark-missing`
        yield from (each for each in check_series(used, refuse_breaks=True) if not (said and each.rule in _ABSENT))


def _series(figures: PortfolioFigures) -> Iterator[Used]:
    portfolio, book, exchange = figures.portfolio, figures.measure.book, figures.measure.book.rates.exchange
    base, start, end = portfolio.settings.currency, figures.inception, book.days[-1].item()
    needed = {end, *(day for each in figures.printed.values() for day in (each.start, each.end))}
    needed |= {day for pause in figures.measure.pauses for day in pause}
    for chain, since, last in _chains(figures):
        yield from indices_used(chain, since, last, needed)
        for link in chain:
            until = min(last, link.settings.until or last)
            for leaf in link.index.leaves() if since < until else ():
                yield from rates_used(exchange, leaf.currency, base, since, until, needed)
            since = max(since, until)
    held = book.labels(portfolio.valuations.currency)
    for currency in sorted(set(held.names) - {base}):
        if len(days := book.days[np.unique(book.day[held.among(currency) & (book.values != 0)])].tolist()):
            yield from rates_used(exchange, main_unit(currency)[0], base, days[0], days[-1], needed.intersection(days))
    for currency in sorted(set(book.flow_currency.names) - {"", base}):
        if len(days := np.sort(book.flow_days[book.flow_currency.among(currency)]).tolist()):
            yield from rates_used(exchange, main_unit(currency)[0], base, days[0], days[-1], days)
    for currency in sorted({group.currency or base for group in portfolio.settings.groups.values()}):
        yield from rates_used(exchange, base, currency, start, end, needed)
    split = [figures.printed[key] for key, each in figures.risk.items() if "beta" in each.figures]
    if split and portfolio.interest and isinstance(fixings := portfolio.interest.rate, Quotes):
        starts = frozenset(each.start for each in split)
        yield Used("interest", "The risk-free rate", fixings, min(starts), split[0].end, starts)


def _chains(figures: PortfolioFigures) -> Iterator[tuple[tuple[Benchmark, ...], date, date]]:
    """Each succession of indices, from the first to the last day on which its group is planned or held."""
    portfolio, days = figures.portfolio, figures.measure.book.days
    yield portfolio.benchmarks, days[0].item(), days[-1].item()
    earlier = portfolio.settings.earlier_strategies
    in_force = np.array([each.until for each in earlier], "datetime64[D]").searchsorted(days)
    for n, target in enumerate(portfolio.strategy):
        weights = np.array([*(each.weights.get(target.settings.group, 0) for each in earlier), target.settings.weight])
        used = np.flatnonzero((weights[in_force] != 0) | (figures.measure.groups.accounts.ledger.values[:, n] != 0))
        legs = [
            (Benchmark(BenchmarkSettings.model_construct(**dict(leg.settings)), leg),) for leg in target.hedge or ()
        ]
        for chain in (target.benchmarks, *legs) if len(used) else ():
            yield chain, days[max(0, used[0] - 1)].item(), days[used[-1]].item()


def _valuations(figures: PortfolioFigures) -> Iterator[Finding]:
    if not isinstance(figures.value, Dated):
        return  # which is an error
    needed = frozenset(day for each in figures.printed.values() for day in (each.period.start, each.period.end))
    empty = tuple(figures.measure.empty)
    used = Used(
        "valuation",
        "The portfolio",
        figures.measure.dates.origin.quotes,
        figures.inception,
        figures.as_of,
        needed,
        declared=empty,
    )
    found, due = check_series(used), last_weekday(figures.as_of)
    # The TWR links across a gap. It is worth a word only if it is long and there is a rhythm for it to break.
    days = used.steps.days
    long = days[1:][used.steps.gaps > _LONG].tolist() if len(days) >= _RHYTHM else []
    yield from (each for each in found if each.doubt or each.rule != "valuation-gap" or each.date in long)
    last = used.steps.day(-1)
    if last < due and not any(each.rule in ("valuation-early", "valuation-dated") for each in found):
        message = f"The last valuation is of {last}, before {due}; the report prints that date."
        where = used.quotes.at(figures.as_of)
        yield warning("valuation-early", f"{message} Bring the file up to date if there is a later one.", where)
