"""The risk figures of a share class over one, three and five years."""

from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Any

import numpy as np

from reportgen.figures.measure import NO_BENCHMARK, Measure
from reportgen.figures.values import RiskFigures
from reportgen.model.period import Period
from reportgen.performance import risk
from reportgen.performance.lookup import Days, Floats, Unavailable, to_days
from reportgen.performance.tracks import Track

YEARS = {"1y": 1, "3y": 3, "5y": 5}


def sampling_of(measure: Measure) -> risk.Sampling:
    """As declared; else monthly if the last dozen valuations are usually over ten days apart."""
    if declared := measure.share_class.settings.valuation:
        return "monthly" if declared == "monthly" else "weekly"
    days = measure.index.days[measure.index.days <= np.datetime64(measure.as_of)][-13:]
    return "monthly" if len(days) > 1 and np.median(np.diff(days).astype(int)) > 10 else "weekly"


def risk_figures(measure: Measure, years: int, risk_free_rate: float | None) -> RiskFigures:
    sampling = sampling_of(measure)
    per_year, nominal = risk.PER_YEAR[sampling], risk.sample_days(measure.as_of, years, sampling)
    sampled, trailing = (
        Period(nominal[0].item(), nominal[-1].item()),
        Period.trailing(measure.as_of, 12 * years),
    )

    def samples(track: Track | None) -> Floats:
        days = _valued(measure, nominal)
        # The age limit must not pass one NAV off as two month ends.
        if sampling == "monthly" and len(same := np.flatnonzero(days[1:] == days[:-1])):
            raise Unavailable(f"no {measure.index.name} in the month to {nominal[same[0] + 1]}")
        return np.log(_growth(track, days[:-1], days[1:]))

    def drawdown(track: Track | None) -> float:
        start, end = _valued(measure, to_days([trailing.start, trailing.end]))
        days = measure.index.days[(measure.index.days >= start) & (measure.index.days <= end)]
        return float(risk.drawdowns(_growth(track, np.full(len(days), start), days)).min())

    def sharpe() -> float:
        returns = own()
        if risk_free_rate is None:
            raise Unavailable(f"no `risk_free_rate` is stated for {measure.currency}")
        return risk.sharpe_ratio(returns, risk_free_rate, per_year)

    own, index = cache(lambda: samples(measure.track)), cache(lambda: samples(measure.benchmark))
    formulas: dict[str, Callable[[], float]] = {
        "volatility": lambda: risk.volatility(own(), per_year),
        "max_drawdown": lambda: drawdown(measure.track),
        "sharpe": sharpe,
        "tracking_error": lambda: risk.tracking_error(own(), index(), per_year),
        "information_ratio": lambda: risk.information_ratio(own(), index(), per_year),
        "beta": lambda: risk.beta(own(), index()),
        "benchmark_volatility": lambda: risk.volatility(index(), per_year),
        "benchmark_max_drawdown": lambda: drawdown(measure.benchmark),
    }
    values: dict[str, Any] = {}
    reasons = {}
    for name, formula in formulas.items():
        try:
            values[name] = formula()
        except Unavailable as reason:
            reasons[name] = str(reason)
    if "benchmark_volatility" in values or "benchmark_max_drawdown" in values:
        whole = Period(min(sampled.start, trailing.start), measure.as_of)
        start: date | None = measure.valuation_days(to_days([whole.start]))[0].item()
        values["earlier_benchmarks"] = measure.earlier_benchmarks(whole, start or whole.start, whole.end)
    return RiskFigures(sampled, sampling, risk_free_rate=risk_free_rate, reasons=reasons, **values)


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
