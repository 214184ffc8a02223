"""Measures one share class, in one currency, over any periods."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from math import isnan

import numpy as np

from reportgen.figures.benchmarks import benchmark_track, in_force
from reportgen.figures.exchange import Exchange
from reportgen.figures.values import PeriodFigures
from reportgen.model.findings import ReportError, error
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.period import Period
from reportgen.performance.lookup import Days, Unavailable, locate, to_days, why_missing
from reportgen.performance.returns import UNDER_A_YEAR, annualise, years_in
from reportgen.performance.total_return import Factor, adjustment_factors, apply_factors
from reportgen.performance.tracks import Chain, Levels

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


class Measure:
    """`as_of` settles which benchmark is the current one, so a month can be rebuilt from later files."""

    def __init__(
        self,
        fund: Fund,
        share_class: ShareClass,
        as_of: date,
        exchange: Exchange,
        currency: str | None = None,
    ) -> None:
        self.fund, self.share_class, self.as_of, self.exchange = fund, share_class, as_of, exchange
        self.currency = currency or share_class.currency
        self.max_age = share_class.settings.max_nav_age
        self.factors = class_factors(share_class)
        name = "price" if share_class.on_exchange else "NAV"
        self.index = Levels(apply_factors(share_class.prices.series, self.factors), name, self.max_age)
        self.track = exchange.convert(self.index, share_class.currency, self.currency, self.max_age)
        self.current = in_force(share_class.benchmarks, as_of)

    @cached_property
    def benchmark(self) -> Chain | None:
        if not self.share_class.benchmarks:
            return None
        start = min(each.prices.first for each in self.fund.classes)
        return benchmark_track(self.share_class.benchmarks, self.currency, start, self.exchange, self.max_age)

    def valuation_days(self, days: Days) -> Days:
        """The NAV date that stands for each day; NaT where there is none."""
        positions = locate(self.index.days, days, self.max_age)
        launched = days >= np.datetime64(self.share_class.launch)
        return np.where((positions >= 0) & launched, self.index.days[positions], np.datetime64("NaT", "D"))

    def why_unvalued(self, day: date) -> str:
        if day < self.share_class.launch:
            return f"the class was launched on {self.share_class.launch}, after {day}"
        return why_missing(self.index.days, np.datetime64(day), self.max_age, self.index.name)

    def period(self, period: Period) -> PeriodFigures:
        return self.periods([period])[0]

    def periods(self, periods: Sequence[Period]) -> list[PeriodFigures]:
        starts = self.valuation_days(to_days(period.start for period in periods))
        ends = self.valuation_days(to_days(period.end for period in periods))
        valued = starts < ends
        own, index = np.full((2, len(periods)), np.nan)
        own[valued] = self.track.growth(starts[valued], ends[valued])
        if self.benchmark:
            index[valued] = self.benchmark.growth(starts[valued], ends[valued])
        rows = zip(periods, starts.tolist(), ends.tolist(), own.tolist(), index.tolist(), strict=True)
        return [self._figures(*row) for row in rows]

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

    def _figures(self, period: Period, start: date | None, end: date | None, own: float, index: float) -> PeriodFigures:
        if start is None or end is None or start >= end:
            if start is None or end is None:
                reason = self.why_unvalued(period.end if start else period.start)
            else:
                reason = f"no {self.index.name} after {start} up to {period.end}"
            return PeriodFigures(period, reasons=dict.fromkeys(FIELDS, reason))
        years, reasons = years_in(period, start, end), {}
        value = annualised = benchmark = benchmark_annualised = None
        if isnan(own):
            reasons["value"] = self.track.why(np.datetime64(start), np.datetime64(end))
        else:
            value, annualised = own - 1, annualise(own - 1, years) if years >= 1 else None
        if self.benchmark is None:
            reasons["benchmark"] = NO_BENCHMARK
        elif isnan(index):
            reasons["benchmark"] = self.benchmark.why(np.datetime64(start), np.datetime64(end))
        else:
            benchmark, benchmark_annualised = index - 1, annualise(index - 1, years) if years >= 1 else None
        if annualised is None:
            reasons["annualised"] = reasons.get("value", UNDER_A_YEAR)
        if benchmark_annualised is None:
            reasons["benchmark_annualised"] = reasons.get("benchmark", UNDER_A_YEAR)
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
            earlier_benchmarks=self.earlier_benchmarks(period, start, end) if benchmark is not None else (),
            reasons=reasons,
        )


def _less(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else a - b
