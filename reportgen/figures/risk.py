"""The risk figures of a share class over one, three and five years."""

from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Any

import numpy as np

from reportgen.figures.measure import NO_BENCHMARK, Measure
from reportgen.figures.series.interest import interest_in, interest_track, yearly_rate
from reportgen.figures.series.stand_ins import Fixings, has_monthly_levels, uneven_sample
from reportgen.figures.values import RiskFigures
from reportgen.model.period import Period
from reportgen.performance import risk
from reportgen.performance.lookup import Days, Floats, Unavailable, to_days
from reportgen.performance.tracks import Track

YEARS = {"1y": 1, "3y": 3, "5y": 5}
MONTHLY_BENCHMARK = "the benchmark has monthly values only"


def sampling_of(measure: Measure) -> risk.Sampling:
    """As declared; else monthly if the last dozen valuations are usually over ten days apart."""
    if declared := measure.share_class.settings.valuation:
        return "monthly" if declared == "monthly" else "weekly"
    return "monthly" if _usual_gap(measure) > 10 else "weekly"


def _usual_gap(measure: Measure) -> float:
    days = measure.index.days[measure.index.days <= np.datetime64(measure.as_of)][-13:]
    return float(np.median(np.diff(days).astype(int))) if len(days) > 1 else 0


def risk_figures(measure: Measure, years: int) -> RiskFigures:
    sampling, trailing = sampling_of(measure), Period.trailing(measure.as_of, 12 * years)
    per_year, nominal = risk.PER_YEAR[sampling], risk.sample_days(measure.as_of, years, sampling)
    sampled = Period(nominal[0].item(), nominal[-1].item())
    coarse = sampling == "weekly" and has_monthly_levels(measure.benchmark, trailing)
    paired: risk.Sampling = "monthly" if coarse else sampling
    values: dict[str, Any] = {}

    @cache
    def samples(track: Track | None, rhythm: risk.Sampling) -> Floats:
        nominal = risk.sample_days(measure.as_of, years, rhythm)
        days = _valued(measure, nominal)
        growth = _growth(track, days[:-1], days[1:])
        assert track
        if reason := measure.index.origin.uneven(nominal, days, rhythm) or uneven_sample(track, days, rhythm):
            raise Unavailable(reason)
        return np.log(growth)

    def drawdown(track: Track | None) -> float:
        start, end = _valued(measure, to_days([trailing.start, trailing.end]))
        if reason := measure.why_no_period(trailing, start.item(), end.item()):
            raise Unavailable(reason)
        days = measure.index.days[(measure.index.days >= start) & (measure.index.days <= end)]
        return float(risk.drawdowns(_growth(track, np.full(len(days), start), days)).min())

    def sharpe() -> float:
        if (interest := interest_in(measure.fund.interest, measure.currency)) is None:
            samples(measure.track, sampling)
            raise Unavailable(f"no `risk_free_rate` is stated for {measure.currency}")
        track = interest_track(interest, measure.max_age)
        values["risk_free_series"] = isinstance(track, Fixings)
        values["risk_free_rate"] = rate = yearly_rate(track, sampled.start, sampled.end, years)
        return risk.sharpe_ratio(samples(measure.track, sampling), rate, per_year)

    def pair() -> tuple[Floats, Floats]:
        return samples(measure.track, paired), samples(measure.benchmark, paired)

    def comparable() -> Track | None:
        """A monthly index looks calmer than a daily fund, so the two would mislead side by side."""
        if coarse:
            raise Unavailable(MONTHLY_BENCHMARK)
        return measure.benchmark

    formulas: dict[str, Callable[[], float]] = {
        "volatility": lambda: risk.volatility(samples(measure.track, sampling), per_year),
        "max_drawdown": lambda: drawdown(measure.track),
        "sharpe": sharpe,
        "tracking_error": lambda: risk.tracking_error(*pair(), risk.PER_YEAR[paired]),
        "information_ratio": lambda: risk.information_ratio(*pair(), risk.PER_YEAR[paired]),
        "beta": lambda: risk.beta(*pair()),
        "benchmark_volatility": lambda: risk.volatility(samples(comparable(), sampling), per_year),
        "benchmark_max_drawdown": lambda: drawdown(comparable()),
    }
    reasons = {}
    for name, formula in formulas.items():
        try:
            values[name] = formula()
        except Unavailable as reason:
            reasons[name] = str(reason)
    if {"benchmark_volatility", "benchmark_max_drawdown", "tracking_error"} & set(values):
        whole = Period(min(sampled.start, trailing.start), measure.as_of)
        start: date | None = measure.valuation_days(to_days([whole.start]))[0].item()
        values["earlier_benchmarks"] = measure.earlier_benchmarks(whole, start or whole.start, whole.end)
        values["benchmark_sampling"] = paired if coarse else None
        values["hedge_approximated"] = measure.approximates_hedge(whole.start, whole.end)
    twice = sampling == "monthly" and 10 < _usual_gap(measure) < 21
    return RiskFigures(sampled, sampling, reasons=reasons, twice_monthly=twice, **values)


def _valued(measure: Measure, nominal: Days) -> Days:
    days = measure.valuation_days(nominal)
    if len(missing := np.flatnonzero(np.isnat(days))):
        raise Unavailable(measure.why_unvalued(nominal[missing[0]].item()))
    return days


def _growth(track: Track | None, starts: Days, ends: Days) -> Floats:
    if track is None:
        raise Unavailable(NO_BENCHMARK)
    growth = track.growth(starts, ends)
    if len(missing := np.flatnonzero(np.isnan(growth))):
        raise Unavailable(track.why(starts[missing[0]], ends[missing[0]]))
    return growth
