"""Measures one share class, in one currency, over any periods."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from math import isnan

import numpy as np

from reportgen.figures.events import Interrupted, class_events, touching
from reportgen.figures.series.benchmarks import Hedging, benchmark_track, in_force
from reportgen.figures.series.currencies import in_own_currency
from reportgen.figures.series.exchange import Exchange
from reportgen.figures.series.stand_ins import Origin, Quoted, is_stretched, stand_ins, why_stretched
from reportgen.figures.values import PeriodFigures
from reportgen.model.findings import ReportError, error
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.period import Period, last_weekday
from reportgen.model.series.stand_in import SeriesRole, StandIn
from reportgen.model.text import Text
from reportgen.performance.lookup import Days, Unavailable, locate, to_days, why_missing
from reportgen.performance.returns import UNDER_A_YEAR, annualise, years_in
from reportgen.performance.total_return import Factor, adjustment_factors, apply_factors
from reportgen.performance.tracks import Chain, Track

NO_BENCHMARK = "the class has no benchmark"
FIELDS = ("value", "annualised", "benchmark", "benchmark_annualised")


def class_factors(share_class: ShareClass) -> list[Factor]:
    settings = share_class.settings
    try:
        return adjustment_factors(
            share_class.prices.series,
            share_class.distributions,
            share_class.splits,
            on_exchange=share_class.on_exchange,
            reinvest_at_nav=settings.reinvest_at_nav,
            reinvestment_nav=share_class.nav.series if share_class.nav else None,
            max_age=settings.max_nav_age,
        )
    except Unavailable as reason:
        message = f"Class {share_class.id}: {reason}. Add it to the distributions, in a column `nav_ex`."
        raise ReportError(error("sfama-24", message, settings.at("reinvest_at_nav"))) from None


@dataclass(frozen=True)
class _Reading:
    """A track over one period."""

    track: Track
    growth: float
    stand_ins: tuple[StandIn, ...]

    def why_not(self, period: Period, start: date, end: date) -> str | None:
        if isnan(self.growth):
            return self.track.why(np.datetime64(start), np.datetime64(end))
        return why_stretched(period, self.stand_ins, start, end)


class Measure:
    """`as_of` settles which benchmark is the current one, so a month can be rebuilt from later files.

    `share_class` has all its amounts in its own currency, whatever its files give them in.
    """

    def __init__(
        self,
        fund: Fund,
        share_class: ShareClass,
        as_of: date,
        exchange: Exchange,
        currency: str | None = None,
    ) -> None:
        share_class = in_own_currency(share_class, exchange, as_of)
        self.fund, self.share_class, self.as_of, self.exchange = fund, share_class, as_of, exchange
        self.currency = currency or share_class.currency
        self.max_age = share_class.settings.max_nav_age
        self.factors = class_factors(share_class)
        name = "price" if share_class.on_exchange else "NAV"
        role: SeriesRole = "price" if share_class.on_exchange else "nav"
        origin = Origin(share_class.prices, role, Text.of(share_class.id), as_of)
        self.index = Quoted(origin, name, self.max_age, apply_factors(share_class.prices.series, self.factors))
        self.track = exchange.convert(self.index, share_class.currency, self.currency, self.max_age)
        if share_class.settings.dormant:
            self.track = Interrupted(self.track, share_class.settings.dormant)
        self.current = in_force(share_class.benchmarks, as_of)
        self.events = class_events(share_class, as_of)

    @cached_property
    def hedging(self) -> Hedging | None:
        own, settings, base = self.share_class.currency, self.share_class.settings, self.fund.settings.currency
        whole = base != own and not settings.benchmark
        return Hedging(own, base if whole else None, self.fund.interest) if settings.hedged else None

    @cached_property
    def benchmark(self) -> Chain | None:
        if not self.share_class.benchmarks:
            return None
        start = min(each.prices.first for each in self.fund.classes)
        links = self.share_class.benchmarks
        return benchmark_track(links, self.currency, start, self.exchange, self.max_age, self.hedging)

    def valuation_days(self, days: Days) -> Days:
        """The NAV date that stands for each day; NaT where there is none."""
        positions = locate(self.index.days, days, self.max_age)
        launched = days >= np.datetime64(self.share_class.launch)
        return np.where((positions >= 0) & launched, self.index.days[positions], np.datetime64("NaT", "D"))

    def why_unvalued(self, day: date) -> str:
        if day < self.share_class.launch:
            return f"the class was launched on {self.share_class.launch}, after {day}"
        for event in self.events:
            if event.kind in ("suspended", "dormant") and event.start <= day <= (event.end or day):
                return f"the class was {event.kind} from {event.start}"
        if (closed := self.share_class.settings.closed) and closed < day:
            return f"the class was closed on {closed}"
        return why_missing(self.index.days, np.datetime64(day), self.max_age, self.index.name)

    def period(self, period: Period) -> PeriodFigures:
        return self.periods([period])[0]

    def periods(self, periods: Sequence[Period]) -> list[PeriodFigures]:
        starts = self.valuation_days(to_days(period.start for period in periods))
        ends = self.valuation_days(to_days(period.end for period in periods))
        dated = list(zip(periods, starts.tolist(), ends.tolist(), strict=True))
        reasons = [self.why_no_period(*each) for each in dated]
        valued = np.array([reason is None for reason in reasons], bool)
        own = iter(_readings(self.track, starts[valued], ends[valued]))
        index = iter(_readings(self.benchmark, starts[valued], ends[valued]) if self.benchmark else ())
        return [
            PeriodFigures(period, reasons=dict.fromkeys(FIELDS, reason), events=touching(self.events, period))
            if reason
            else self._figures(period, start, end, next(own), next(index, None))
            for (period, start, end), reason in zip(dated, reasons, strict=True)
        ]

    def why_no_period(self, period: Period, start: date | None, end: date | None) -> str | None:
        """The reason, unless the valuations of `start` and `end` measure this period."""
        if start is None or end is None:
            return self.why_unvalued(period.end if start else period.start)
        if start >= end:
            return f"no {self.index.name} after {start} up to {period.end}"
        if isinstance(self.track, Interrupted) and self.track.crosses(to_days([start]), to_days([end]))[0]:
            return self.track.why(np.datetime64(start), np.datetime64(end))
        if is_stretched(period, start, end):
            return f"the nearest {self.index.name}s run from {start} to {end}, which is another period"
        return None

    def earlier_benchmarks(self, period: Period, start: date, end: date) -> tuple[int, ...]:
        """The former benchmarks that a figure between two valuation dates draws on (mn 41-42)."""
        used, since = [], date.min
        for position, link in enumerate(self.share_class.benchmarks[: self.current]):
            until = link.settings.until or date.max
            if start < until and end > since and (period.start < until or self._moves(start, until)):
                used.append(position)
            since = until
        return tuple(used)

    def _moves(self, start: date, end: date) -> bool:
        # A change dated on a Sunday adds nothing to a period that starts from the Friday before.
        assert self.benchmark
        return not np.isclose(self.benchmark.growth(to_days([start]), to_days([end]))[0], 1, rtol=1e-12, atol=0)

    def approximates_hedge(self, start: date, end: date) -> bool:
        """Whether the benchmark between these days is an unhedged index with the carry of a hedge."""
        since = date.min
        for link in self.share_class.benchmarks if self.hedging else ():
            until = link.settings.until or date.max
            if start < until and end > since and self.hedging and self.hedging.foreign(link.index):
                return True
            since = until
        return False

    def _own_stand_ins(self, period: Period, start: date, end: date) -> tuple[StandIn, ...]:
        """For the class's prices, and for the rates at which earlier NAVs and foreign payouts are converted."""
        share_class, found = self.share_class, []
        for day, used in ((period.start, start), (period.end, end)):
            if used < last_weekday(day) and (each := self.index.origin.stand_in(day)):
                found.append(replace(each, expected=True) if share_class.suspension(day) else each)
        if share_class.stated:
            paid = [payout for each in self.factors if start < each.effective <= end for payout in each.payouts]
            amounts = [(start, None), (end, None), *((payout.ex_date, payout.currency) for payout in paid)]
            for day, currency in amounts:
                source = currency or share_class.currency_on(day)
                found += self.exchange.stand_ins(to_days([day]), source, share_class.currency, self.max_age)
        return tuple(dict.fromkeys(found))

    def _figures(self, period: Period, start: date, end: date, own: _Reading, index: _Reading | None) -> PeriodFigures:
        years, reasons = years_in(period, start, end), dict[str, str]()

        def result(name: str, yearly: str, reading: _Reading | None) -> tuple[float | None, float | None]:
            reason = NO_BENCHMARK if reading is None else reading.why_not(period, start, end)
            if reason or reading is None:
                reasons[name] = reasons[yearly] = reason or NO_BENCHMARK
                return None, None
            if years < 1:
                reasons[yearly] = UNDER_A_YEAR
            return reading.growth - 1, annualise(reading.growth - 1, years) if years >= 1 else None

        value, annualised = result("value", "annualised", own)
        benchmark, benchmark_annualised = result("benchmark", "benchmark_annualised", index)
        compared = benchmark is not None
        return PeriodFigures(
            period,
            start,
            end,
            value,
            annualised,
            benchmark,
            benchmark_annualised,
            _less(value, benchmark),
            _less(annualised, benchmark_annualised),
            earlier_benchmarks=self.earlier_benchmarks(period, start, end) if compared else (),
            reasons=reasons,
            stand_ins=() if value is None else (*self._own_stand_ins(period, start, end), *own.stand_ins),
            benchmark_stand_ins=index.stand_ins if index and compared else (),
            events=touching(self.events, period),
            hedge_approximated=compared and self.approximates_hedge(start, end),
        )


def _readings(track: Track, starts: Days, ends: Days) -> list[_Reading]:
    found = zip(track.growth(starts, ends).tolist(), stand_ins(track, starts, ends), strict=True)
    return [_Reading(track, *each) for each in found]


def _less(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else a - b
