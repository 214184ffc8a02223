"""Risk figures, from weekly or monthly log returns."""

from datetime import date, timedelta
from math import log1p, sqrt
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from reportgen.model.period import is_month_end, month_end_before, months_back
from reportgen.performance.lookup import (
    MAX_AGE,
    DateLike,
    Days,
    Floats,
    Unavailable,
    to_date,
    to_days,
    unpack,
)
from reportgen.performance.tracks import Levels

Sampling = Literal["weekly", "monthly"]
PER_YEAR: dict[Sampling, int] = {"weekly": 52, "monthly": 12}

# Below this a deviation is floating-point noise, and a ratio over it has no meaning.
_NOISE = 1e-10


def sample_days(as_of: date, years: int, sampling: Sampling = "weekly") -> Days:
    """The Fridays or month ends that bound the last `years` of samples."""
    if sampling == "monthly":
        end = as_of if is_month_end(as_of) else month_end_before(as_of)
        return to_days(months_back(end, back) for back in range(12 * years, -1, -1))
    friday = np.datetime64(as_of - timedelta(days=(as_of.weekday() - 4) % 7))
    return friday - np.arange(52 * years, -1, -1) * np.timedelta64(7, "D")


def log_returns(
    index: pd.Series, as_of: DateLike, years: int, sampling: Sampling = "weekly", max_age: int = MAX_AGE
) -> pd.Series:
    """The samples that the functions below take, from a total-return index."""
    levels, days = Levels(index, "value", max_age), sample_days(to_date(as_of), years, sampling)
    growth = levels.growth(days[:-1], days[1:])
    if len(missing := np.flatnonzero(np.isnan(growth))):
        raise Unavailable(levels.why(days[missing[0]], days[missing[0] + 1]))
    return pd.Series(np.log(growth), index=pd.DatetimeIndex(days[1:]))


def volatility(returns: ArrayLike, per_year: int = 52) -> float:
    """The sample deviation (n-1), per annum."""
    deviation = float(_samples(returns).std(ddof=1)) * sqrt(per_year)
    return deviation if deviation > _NOISE else 0.0


def tracking_error(returns: ArrayLike, benchmark: ArrayLike, per_year: int = 52) -> float:
    fund, index = _paired(returns, benchmark)
    return volatility(fund - index, per_year)


def information_ratio(returns: ArrayLike, benchmark: ArrayLike, per_year: int = 52) -> float:
    """The mean excess log return per annum over the tracking error."""
    fund, index = _paired(returns, benchmark)
    if not (deviation := volatility(fund - index, per_year)):
        raise Unavailable("the tracking error is zero")
    return float((fund - index).mean()) * per_year / deviation


def beta(returns: ArrayLike, benchmark: ArrayLike) -> float:
    fund, index = _paired(returns, benchmark)
    if not volatility(index):
        raise Unavailable("the benchmark does not move")
    return float(((fund - fund.mean()) * (index - index.mean())).mean() / index.var())


def sharpe_ratio(returns: ArrayLike, risk_free_rate: float, per_year: int = 52) -> float:
    """The mean log return per annum, less the log of the yearly risk-free rate, over the volatility."""
    if not (deviation := volatility(returns, per_year)):
        raise Unavailable("the volatility is zero")
    return (float(_samples(returns).mean()) * per_year - log1p(risk_free_rate)) / deviation


def drawdowns(levels: Floats) -> Floats:
    """Each level against the highest up to it."""
    return levels / np.maximum.accumulate(levels) - 1


def max_drawdown(index: pd.Series) -> float:
    """The deepest fall from a peak, as a negative fraction; the first value counts as a peak."""
    return float(drawdowns(unpack(index)[1]).min())


def _samples(returns: ArrayLike) -> Floats:
    values = np.asarray(returns, dtype=float)
    if len(values) < 2 or not np.isfinite(values).all():
        raise Unavailable("at least two returns are needed, with none missing")
    return values


def _paired(returns: ArrayLike, benchmark: ArrayLike) -> tuple[Floats, Floats]:
    fund, index = _samples(returns), _samples(benchmark)
    dated = isinstance(returns, pd.Series) and isinstance(benchmark, pd.Series)
    if len(fund) != len(index) or (dated and not pd.Series(returns).index.equals(pd.Series(benchmark).index)):
        raise ValueError("fund and benchmark must be sampled on the same dates")
    return fund, index
