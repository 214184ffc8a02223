"""The mathematics, usable alone on pandas Series: no files, clock or language. Returns are fractions."""

from reportgen.model.events import Distribution, Split
from reportgen.performance.attribution import brinson, link_contributions, link_effects, split_return
from reportgen.performance.cash_flows import (
    average_capital,
    interest_scale,
    modified_dietz,
    money_weighted_return,
    simple_dietz,
    time_weighted_return,
)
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
    "average_capital",
    "beta",
    "brinson",
    "information_ratio",
    "interest_scale",
    "link",
    "link_contributions",
    "link_effects",
    "log_returns",
    "max_drawdown",
    "modified_dietz",
    "money_weighted_return",
    "period_return",
    "sharpe_ratio",
    "simple_dietz",
    "split_return",
    "time_weighted_return",
    "total_return_index",
    "tracking_error",
    "value_on",
    "volatility",
]
