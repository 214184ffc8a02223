"""The mathematics, usable alone on pandas Series: no files, clock or language. Returns are fractions."""

from reportgen.model.events import Distribution, Split
from reportgen.performance.lookup import Unavailable, value_on
from reportgen.performance.returns import PeriodReturn, annualise, link, period_return
from reportgen.performance.risk import (
    beta,
    information_ratio,
    log_returns,
    max_drawdown,
    sharpe_ratio,
    tracking_error,
    volatility,
)
from reportgen.performance.total_return import Factor, adjustment_factors, apply_factors, total_return_index
from reportgen.performance.tracks import Chain, Composite, Converted, Levels

__all__ = [
    "Chain",
    "Composite",
    "Converted",
    "Distribution",
    "Factor",
    "Levels",
    "PeriodReturn",
    "Split",
    "Unavailable",
    "adjustment_factors",
    "annualise",
    "apply_factors",
    "beta",
    "information_ratio",
    "link",
    "log_returns",
    "max_drawdown",
    "period_return",
    "sharpe_ratio",
    "total_return_index",
    "tracking_error",
    "value_on",
    "volatility",
]
