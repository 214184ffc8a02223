"""A portfolio's risk, and its return split by the risk taken."""

from datetime import date

import numpy as np

from reportgen.figures.portfolio.measure import Measure
from reportgen.figures.portfolio.values import Figure, RiskFigures
from reportgen.figures.series.interest import interest_track, yearly_rate
from reportgen.figures.series.stand_ins import uneven_sample
from reportgen.model.series.quotes import Interest
from reportgen.performance import risk
from reportgen.performance.accounts import Reason
from reportgen.performance.attribution import RiskSplit, split_return
from reportgen.performance.irr import Ints
from reportgen.performance.lookup import Floats, Unavailable, locate, why_missing

YEARS = {"1y": 1, "3y": 3, "5y": 5}
FIELDS = ("volatility", "benchmark_volatility", "beta", "tracking_error", *RiskSplit._fields)


def risk_figures(measure: Measure, as_of: date, key: str, interest: Interest | None) -> RiskFigures:
    days = measure.book.days[measure.book.days <= np.datetime64(as_of)]
    sampling: risk.Sampling = (
        "monthly" if len(days) > 1 and np.median(np.diff(days[-13:]).astype(int)) > 10 else "weekly"
    )
    per_year, figures, period = risk.PER_YEAR[sampling], dict[str, float](), measure.periods[key]
    # Each figure needs what those before it need, so the first failure explains all that follow.
    try:
        if isinstance(period, Reason):
            raise Unavailable(period.text)
        value, valued = _needed(period.twr_annualised), _valuations(measure, as_of, YEARS[key], sampling)
        growth = 1 + measure.whole.steps.returns[valued[0] : valued[-1], 0]
        if not (growth > 0).all():
            raise Unavailable("a return in the sampled weeks or months has no meaning")
        own = np.diff(np.append(0, np.log(growth).cumsum())[valued - valued[0]])
        figures["volatility"] = risk.volatility(own, per_year)
        market, index = _needed(period.benchmark_annualised), _benchmark_samples(measure, valued, sampling)
        figures["benchmark_volatility"] = risk.volatility(index, per_year)
        figures["tracking_error"] = risk.tracking_error(own, index, per_year)
        figures["beta"] = risk.beta(own, index)
        if interest is None:
            raise Unavailable(f"no `risk_free_rate` is stated for {measure.book.settings.currency}")
        rate = yearly_rate(interest_track(interest, measure.book.rates.max_age), period.start, period.end, YEARS[key])
        figures |= split_return(value, market, rate, own, index)._asdict()
    except Unavailable as reason:
        return RiskFigures(sampling, figures, {name: str(reason) for name in FIELDS if name not in figures})
    return RiskFigures(sampling, figures)


def _needed(figure: Figure) -> float:
    if isinstance(figure, Reason):
        raise Unavailable(figure.text)
    return figure


def _valuations(measure: Measure, as_of: date, years: int, sampling: risk.Sampling) -> Ints:
    days, max_age = measure.book.days, measure.book.settings.max_valuation_age
    nominal = risk.sample_days(as_of, years, sampling)
    valued = locate(days, nominal, max_age)
    if (valued < 0).any():
        raise Unavailable(why_missing(days, nominal[valued.argmin()], max_age, "valuation"))
    if sampling == "monthly" and len(same := np.flatnonzero(np.diff(valued) == 0)):
        raise Unavailable(f"no valuation in the month to {nominal[same[0] + 1]}")
    if reason := measure.dates.origin.uneven(nominal, days[valued], sampling):
        raise Unavailable(reason)
    return valued


def _benchmark_samples(measure: Measure, valued: Ints, sampling: risk.Sampling) -> Floats:
    days = measure.book.days[valued]
    growth = measure.benchmark.growth(days[:-1], days[1:])
    if len(gaps := np.flatnonzero(np.isnan(growth))):
        raise Unavailable(measure.benchmark.why(days[gaps[0]], days[gaps[0] + 1]))
    if reason := uneven_sample(measure.benchmark, days, sampling):
        raise Unavailable(reason)
    return np.log(growth)
