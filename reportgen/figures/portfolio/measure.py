"""Measures a portfolio over periods."""

from collections.abc import Mapping
from datetime import date

import numpy as np

from reportgen.figures.portfolio.attribution import Attributor
from reportgen.figures.portfolio.benchmark import portfolio_benchmark, returns_of
from reportgen.figures.portfolio.book import Book
from reportgen.figures.portfolio.dates_used import DatesUsed
from reportgen.figures.portfolio.groups import Grouping, Span
from reportgen.figures.portfolio.invested import measurable, pauses_of, while_invested
from reportgen.figures.portfolio.ledgers import whole_ledger
from reportgen.figures.portfolio.timing import decisive_flows
from reportgen.figures.portfolio.values import Attribution, Effects, Figure, PeriodFigures, unavailable
from reportgen.figures.series.stand_ins import is_stretched, stand_ins, why_stretched
from reportgen.model.period import Period
from reportgen.performance.accounts import NO_CAPITAL, NOT_HELD, Accounts, Reason, Result
from reportgen.performance.ledger import without_dust
from reportgen.performance.lookup import Unavailable, locate, to_days, why_missing
from reportgen.performance.returns import UNDER_A_YEAR, annualise, years_in
from reportgen.performance.scale import scale_capital
from reportgen.performance.strategy import Strategy

_PART_HELD = unavailable("the portfolio is empty for part of the period")
_NO_STRATEGY = unavailable("the portfolio has no strategy with benchmarks")


class Measure:
    def __init__(self, book: Book, periods: Mapping[str, Period]) -> None:
        self.book, self.whole, benchmark = book, Accounts(whole_ledger(book)), portfolio_benchmark(book)
        self.empty = pauses_of(self.whole.ledger)
        self.compared = compared = bool(book.portfolio.benchmarks or book.settings.has_attribution)
        self.pauses = measurable(self.empty, benchmark, book.days) if compared else self.empty
        self.benchmark = while_invested(benchmark, self.pauses) if compared else benchmark
        self.decisive = decisive_flows(book, self.whole)
        located = {key: self._span(period) for key, period in periods.items()}
        spans = list(dict.fromkeys(span for span in located.values() if not isinstance(span, Reason)))
        self.dates = DatesUsed(book, [day for span in spans for day in span])
        ends = book.days[np.array(spans, np.intp).reshape(-1, 2).T]
        self._index_stand_ins = dict(zip(spans, stand_ins(self.benchmark, ends[0], ends[1]), strict=True))
        self.groupings = {
            name: Grouping(book, name, self.whole, spans, self.pauses) for name in book.portfolio.valuations.groupings
        }
        self.groups = self.groupings[book.settings.group_by]
        self._attributor = None
        if isinstance(benchmark, Strategy) and spans:
            self._attributor = Attributor(book, self.whole, self.groups.accounts, benchmark, self.pauses)
        self.periods = {
            key: span if isinstance(span, Reason) else self._figures(periods[key], span)
            for key, span in located.items()
        }

    def valuation(self, day: date) -> int | Reason:
        """The valuation that stands for a day."""
        days, max_age = self.book.days, self.book.settings.max_valuation_age
        position = int(locate(days, to_days([day]), max_age)[0])
        return position if position >= 0 else unavailable(why_missing(days, np.datetime64(day), max_age, "valuation"))

    def _span(self, period: Period) -> Span | Reason:
        first, last = self.valuation(period.start), self.valuation(period.end)
        if isinstance(first, Reason):
            return first
        if isinstance(last, Reason):
            return last
        start, end = self.book.days[[first, last]].tolist()
        if first >= last:
            return unavailable(f"no valuation after {start} up to {period.end}")
        if is_stretched(period, start, end):
            return unavailable(f"the nearest valuations run from {start} to {end}, which is another period")
        return first, last

    def _figures(self, period: Period, span: Span) -> PeriodFigures:
        book, days = self.book, self.book.days[list(span)]
        result, (start, end) = self.whole.results(*span)[0], days.tolist()
        years, benchmark = years_in(period, start, end), returns_of(self.benchmark, days[:1], days[1:])[0]
        if not isinstance(benchmark, Reason) and (
            why := why_stretched(period, self._index_stand_ins[span], start, end)
        ):
            benchmark = unavailable(why)
        yearly = _PART_HELD if result.partial and years >= 1 else _per_annum(result.twr, years)
        pauses = tuple((since, until) for since, until in self.pauses if since < end and until > start)
        if pauses and pauses[0][0] <= start and pauses[0][1] >= end:
            benchmark = NOT_HELD
        benchmark_yearly = _PART_HELD if pauses and yearly is _PART_HELD else _per_annum(benchmark, years)
        excess = _less(result.twr, benchmark)
        attribution, effects = self._attribution(span, excess)
        inflows, outflows = self._flows(span)
        capital = self._scale_capital(span)
        return PeriodFigures(
            period,
            start,
            end,
            result,
            inflows,
            outflows,
            costs=float(book.by_step(book.cost)[slice(*span)].sum()),
            twr_annualised=yearly,
            mwr_annualised=_mwr_per_annum(result, years),
            simple_dietz=self.whole.simple_dietz(*span)[0],
            interest_scale=_on_scale(result, capital),
            interest_scale_capital=capital,
            benchmark=benchmark,
            benchmark_annualised=benchmark_yearly,
            excess=excess,
            excess_annualised=_less(yearly, benchmark_yearly),
            attribution=attribution,
            breakdowns={
                column: grouping.breakdown(span, result.twr, effects if grouping is self.groups else None)
                for column, grouping in self.groupings.items()
            },
            timing_decides=any(span[0] <= each.step < span[1] for each in self.decisive),
            pauses=pauses,
            compared=self.compared,
            stand_ins=self.dates.stand_ins(period, start, end),
            benchmark_stand_ins=() if isinstance(benchmark, Reason) else self._index_stand_ins[span],
        )

    def _attribution(self, span: Span, excess: Figure) -> tuple[Attribution | Reason, list[Effects] | Reason | None]:
        if self._attributor is None:
            return _NO_STRATEGY, None
        linked = excess if isinstance(excess, Reason) else self._attributor.between(*span, excess)
        return (linked, linked) if isinstance(linked, Reason) else linked

    def _flows(self, span: Span) -> tuple[float, float]:
        """Rows without a kind are netted by day, since they may be the two sides of a transfer."""
        book = self.book
        rows = book.external & (book.step >= span[0]) & (book.step < span[1])
        bare = rows & book.kind.among("")
        day = np.unique(book.flow_days[bare], return_inverse=True)[1]
        net, gross = (np.bincount(day, each).astype(float) for each in (book.amounts[bare], np.abs(book.amounts[bare])))
        flows = np.append(without_dust(net, gross), book.amounts[rows & ~bare])
        return float(flows[flows > 0].sum()), float(flows[flows < 0].sum())

    def _scale_capital(self, span: Span) -> Figure:
        book, ledger, valued = self.book, self.whole.ledger, slice(span[0], span[1] + 1)
        income, rows = book.kind.among("income"), ledger.rows(*span)
        entry_days = np.append(ledger.times[rows].astype(np.int64).astype("datetime64[D]"), book.flow_days[income])
        entries = np.append(ledger.flows[rows, 0], book.amounts[income])
        steps = np.append(ledger.steps[rows], book.step[income]) - span[0]
        try:
            return scale_capital(book.days[valued], ledger.values[valued, 0], steps, entry_days, entries)
        except Unavailable as reason:
            return unavailable(reason)


def _on_scale(result: Result, capital: Figure) -> Figure:
    if isinstance(result.modified_dietz, Reason):
        return result.modified_dietz
    if isinstance(capital, Reason):
        return capital
    return result.gain / capital if capital * result.average_capital > 0 else NO_CAPITAL


def _per_annum(value: Figure, years: float) -> Figure:
    try:
        return value if isinstance(value, Reason) else annualise(value, years)
    except Unavailable as reason:
        return unavailable(reason)


def _mwr_per_annum(result: Result, years: float) -> Figure:
    if isinstance(result.mwr, Reason):
        return result.mwr
    # A full year's valuations may lie a few days less than 365 apart.
    if years < 1 or result.mwr_days < (365 if result.partial else 350):
        return unavailable(UNDER_A_YEAR)
    return float((1 + result.mwr) ** (365 / result.mwr_days) - 1)


def _less(a: Figure, b: Figure) -> Figure:
    return a if isinstance(a, Reason) else b if isinstance(b, Reason) else a - b
