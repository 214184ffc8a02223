"""The four scenarios of Annex IV for a class, at one month end or at all of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from reportgen.figures.priips.history import History
from reportgen.figures.priips.sample import sample
from reportgen.figures.priips.terms import Costs, Terms
from reportgen.model.period import month_end_before
from reportgen.performance.lookup import Unavailable
from reportgen.performance.priips import scenarios as annex
from reportgen.performance.priips.moments import return_moments
from reportgen.performance.priips.stress import stress_value, stressed_volatility

INVESTMENT = 10_000
SCENARIOS = ("stress", "unfavourable", "moderate", "favourable")


@dataclass(frozen=True)
class Outcome:
    """After entry and exit costs, unrounded."""

    years: float
    scenario: str
    amount: float
    yearly: float  # under a year, the return of the period
    start: date | None = None  # the interval of the past, which the stress scenario and a declared one lack
    end: date | None = None
    declared: bool = False

    @classmethod
    def of(cls, years: float, scenario: str, growth: float, *dates: date, declared: bool = False) -> "Outcome":
        start, end = dates or (None, None)
        return cls(years, scenario, INVESTMENT * growth, annex.scenario_return(growth, years), start, end, declared)


@dataclass(frozen=True)
class MonthScenarios:
    day: date
    since: date  # the start of the window
    outcomes: tuple[Outcome, ...]  # by period, then in the order of SCENARIOS
    costs: Costs
    filled_until: date | None  # up to which the benchmark stands in for the class
    missing: tuple[date, ...]  # month ends without a value


def month_scenarios(history: History, terms: Terms, holding_period: float, as_of: date) -> MonthScenarios:
    window = annex.scenario_window(as_of, holding_period)
    since, day = window[0].item(), window[-1].item()
    history.require(day)
    costs = terms.costs(day)
    levels = history.levels(window, costs.ongoing)
    if np.isnan(levels[0]) and since < history.first:
        raise history.too_short(since)
    taken = sample(history, day, terms.history_years, costs.ongoing, terms.frequency)
    moments, kept, outcomes = return_moments(taken.returns), (1 - costs.entry) * (1 - costs.exit), []
    for years in annex.scenario_periods(holding_period):
        past = annex.scenarios_in(window, levels, years)
        volatility = stressed_volatility(taken.returns, years, taken.frequency, terms.percentile)
        stress = stress_value(volatility, moments.skew, moments.excess_kurtosis, taken.periods(years), years)
        outcomes.append(Outcome.of(years, "stress", kept * min(stress, past["unfavourable"].growth)))
        outcomes += (Outcome.of(years, name, kept * each.growth, each.start, each.end) for name, each in past.items())
    filled_until = history.joint if since < history.first or taken.filled else None
    return MonthScenarios(day, since, tuple(outcomes), costs, filled_until, tuple(window[np.isnan(levels)].tolist()))


def every_month(history: History, terms: Terms, holding_period: float) -> Iterator[tuple[date, MonthScenarios | None]]:
    """Newest first, each as it was at its own month end."""
    day = annex.last_month_end(history.measure.as_of)
    first = min(day, max(terms.first_month, history.first))
    while day >= first:
        try:
            yield day, month_scenarios(history, terms, holding_period, day)
        except Unavailable:
            yield day, None
        day = month_end_before(day)


def window_years(holding_period: float) -> float:
    return annex.window_months(holding_period) / 12
