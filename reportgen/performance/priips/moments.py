"""The moments of a sample of log returns, and the number of such returns in a holding period."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from reportgen.performance.lookup import Floats, Unavailable


@dataclass(frozen=True)
class Moments:
    count: int
    deviation: float
    skew: float
    excess_kurtosis: float


def as_returns(returns: ArrayLike, least: int) -> Floats:
    values = np.asarray(returns, dtype=float)
    if values.ndim != 1 or not np.isfinite(values).all():
        raise ValueError("the returns must be one series of numbers, without gaps")
    if len(values) < least:
        raise Unavailable(f"{least} returns are needed, and there are {len(values)}")
    return values


def return_moments(log_returns: ArrayLike) -> Moments:
    """Central moments divide by their count. A price that never moves has no skew and no excess kurtosis."""
    values = as_returns(log_returns, 2)
    centred = values - values.mean()
    squares = centred * centred
    if (deviation := float(squares.mean() ** 0.5)) < 1e-12:
        return Moments(len(values), 0, 0, 0)
    third, fourth = float((squares * centred).mean()), float((squares * squares).mean())
    return Moments(len(values), deviation, third / deviation**3, fourth / deviation**4 - 3)


def trading_periods(count: int, holding_period: float, years_observed: float) -> int:
    """N, for a sample of `count` returns. Both lengths are in years."""
    if min(count, holding_period, years_observed) <= 0:
        raise ValueError("the count and both lengths must be positive")
    return max(1, ceil(count * holding_period / years_observed - 1e-9))
