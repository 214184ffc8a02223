"""Annex IV: the stress scenario."""

from math import exp, sqrt
from statistics import NormalDist

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from reportgen.model.settings.documents.priips import Frequency, Percentile
from reportgen.performance.priips.moments import as_returns

_ROLLING = {"daily": (21, 63), "weekly": (8, 16), "monthly": (6, 12)}  # up to a year, and beyond


def stressed_volatility(
    log_returns: ArrayLike, years: float, frequency: Frequency = "daily", percentile: Percentile = "linear"
) -> float:
    """Per return, for an investor who leaves after `years`: a high percentile of the rolling deviations."""
    length = _ROLLING[frequency][years > 1]
    deviations = sliding_window_view(as_returns(log_returns, length), length).std(axis=1)
    return float(np.percentile(deviations, 95 if years > 1 else 99, method=percentile))


def stress_value(volatility: float, skew: float, excess_kurtosis: float, periods: int, years: float) -> float:
    """What 1 becomes in `years`, which hold `periods` returns. Publish the unfavourable scenario if that is worse."""
    z, root = NormalDist().inv_cdf(0.05 if years > 1 else 0.01), sqrt(periods)
    quantile = (
        z
        + (z**2 - 1) / 6 * skew / root
        + (z**3 - 3 * z) / 24 * excess_kurtosis / periods
        - (2 * z**3 - 5 * z) / 36 * skew**2 / periods
    )
    return exp(volatility * root * quantile - volatility**2 * periods / 2)
