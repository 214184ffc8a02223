"""The mathematics, usable alone on pandas Series: no files, clock or language. Returns are fractions."""

from reportgen.model.series.events import Distribution, Split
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
from reportgen.performance.priips.moments import Moments, return_moments, trading_periods
from reportgen.performance.priips.risk_class import (
    class_in_force,
    market_risk_class,
    summary_risk_indicator,
    value_at_risk,
    var_equivalent_volatility,
)
from reportgen.performance.priips.scenarios import Scenario, performance_scenarios, scenario_return
from reportgen.performance.priips.stress import stress_value, stressed_volatility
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
    "Moments",
    "PeriodReturn",
    "Scenario",
    "Split",
    "Unavailable",
    "adjustment_factors",
    "annualise",
    "apply_factors",
    "average_capital",
    "beta",
    "brinson",
    "class_in_force",
    "information_ratio",
    "interest_scale",
    "link",
    "link_contributions",
    "link_effects",
    "log_returns",
    "market_risk_class",
    "max_drawdown",
    "modified_dietz",
    "money_weighted_return",
    "performance_scenarios",
    "period_return",
    "return_moments",
    "scenario_return",
    "sharpe_ratio",
    "simple_dietz",
    "split_return",
    "stress_value",
    "stressed_volatility",
    "summary_risk_indicator",
    "time_weighted_return",
    "total_return_index",
    "tracking_error",
    "trading_periods",
    "value_at_risk",
    "value_on",
    "var_equivalent_volatility",
    "volatility",
]
