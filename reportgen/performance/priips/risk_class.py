"""Annex II: from the value at risk to the summary risk indicator."""

from bisect import bisect_right
from collections.abc import Sequence
from math import isfinite, sqrt
from statistics import multimode

_CLASS_STARTS = (0.005, 0.05, 0.12, 0.2, 0.3, 0.8)
_LEAST_BY_CREDIT = (1, 1, 3, 5, 5, 6)
RARELY_PRICED = 6  # the market risk class of a product with less than one price a month
REFERENCE_MONTHS = 4


def value_at_risk(deviation: float, skew: float, excess_kurtosis: float, periods: int) -> float:
    """At 97.5 %, as a log return over `periods`, with the regulation's rounded Cornish-Fisher coefficients."""
    root = sqrt(periods)
    quantile = -1.96 + 0.474 * skew / root - 0.0687 * excess_kurtosis / periods + 0.146 * skew**2 / periods
    return deviation * root * quantile - deviation**2 * periods / 2


def var_equivalent_volatility(var: float, holding_period: float) -> float:
    """The VEV, per year."""
    return (sqrt(3.842 - 2 * var) - 1.96) / sqrt(holding_period)


def market_risk_class(vev: float, monthly: bool = False) -> int:
    """From 1 to 7. A VEV from `monthly` prices counts one class higher."""
    if not isfinite(vev):
        raise ValueError(f"the VEV must be a number; found {vev}")
    return min(7, 1 + bisect_right(_CLASS_STARTS, vev) + monthly)


def summary_risk_indicator(market_risk: int, credit_risk: int = 1) -> int:
    if market_risk not in range(1, 8) or credit_risk not in range(1, 7):
        raise ValueError("market risk classes run from 1 to 7, and credit risk classes from 1 to 6")
    return max(market_risk, _LEAST_BY_CREDIT[credit_risk - 1])


def class_in_force(classes: Sequence[int], current: int | None = None) -> int:
    """The one met most often at the last four month ends, given oldest first.

    In a tie the `current` one stays, if it is among them; otherwise the higher wins.
    """
    if not len(classes):
        raise ValueError("at least one month's class is needed")
    most = multimode(list(classes)[-REFERENCE_MONTHS:])
    return current if current is not None and current in most else max(most)
