"""Annex IV: the unfavourable, moderate and favourable scenarios, which are intervals of the past."""

from dataclasses import dataclass
from datetime import date
from math import ceil

import numpy as np
import pandas as pd

from reportgen.model.period import is_month_end, month_end_before
from reportgen.performance.lookup import MAX_AGE, DateLike, Days, Floats, Unavailable, to_date
from reportgen.performance.tracks import Levels

_MOST_MISSING = 0.1  # of the month ends


@dataclass(frozen=True)
class Scenario:
    """Before entry and exit costs. The dates are month ends."""

    growth: float  # what 1 became
    start: date
    end: date


def months_in(years: float) -> int:
    return max(1, round(12 * years))


def scenario_periods(holding_period: float) -> tuple[float, ...]:
    """The years after which the investor leaves."""
    if holding_period <= 1:
        return (holding_period,)
    return (1, ceil(holding_period / 2), holding_period) if holding_period >= 10 else (1, holding_period)


def last_month_end(day: date) -> date:
    return day if is_month_end(day) else month_end_before(day)


def window_months(holding_period: float) -> int:
    """Ten years, or the holding period and five more."""
    return max(120, months_in(holding_period) + 60)


def scenario_window(as_of: date, holding_period: float) -> Days:
    """The month ends on which the scenarios draw."""
    last, months = np.datetime64(last_month_end(as_of), "M"), window_months(holding_period)
    ends: Days = np.arange(last - months + 1, last + 2).astype("datetime64[D]") - np.timedelta64(1, "D")
    return ends


def scenarios_in(window: Days, levels: Floats, years: float) -> dict[str, Scenario]:
    """`levels` are those of the `window`. Intervals from or to a month end without one (NaN) are left out."""
    missing, months, last = np.isnan(levels), months_in(years), len(window) - 1
    if missing[0] or missing[-1] or missing.mean() > _MOST_MISSING:
        lacking = window[-1] if missing[-1] else window[missing][0]
        raise Unavailable(f"month ends from {window[0]} to {window[-1]} are needed, and {lacking} has no value")

    def ranked(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        known = ~missing[starts] & ~missing[ends]
        pairs = np.column_stack([starts[known], ends[known]])
        return pairs[np.argsort(levels[pairs[:, 1]] / levels[pairs[:, 0]], kind="stable")]

    def scenario(pair: np.ndarray) -> Scenario:
        return Scenario(float(levels[pair[1]] / levels[pair[0]]), window[pair[0]].item(), window[pair[1]].item())

    whole = ranked(np.arange(last - months + 1), np.arange(months, last + 1))
    recent = np.arange(last - months + 1, last - 11)  # shorter ones, of a year or more, that end with the window
    worst = map(scenario, [whole[0], *ranked(recent, np.full_like(recent, last))[:1]])
    return {
        "unfavourable": min(worst, key=lambda each: each.growth),
        "moderate": scenario(whole[(len(whole) - 1) // 2]),  # of two in the middle the lower, so that it has dates
        "favourable": scenario(whole[-1]),
    }


def performance_scenarios(
    index: pd.Series, as_of: DateLike, holding_period: float, max_age: int = MAX_AGE
) -> dict[float, dict[str, Scenario]]:
    """From a total-return index; by the years after which the investor leaves, then by name."""
    if not holding_period > 0:
        raise ValueError("the holding period must be positive")
    window = scenario_window(to_date(as_of), holding_period)
    levels = Levels(index, max_age=max_age).on(window)
    return {years: scenarios_in(window, levels, years) for years in scenario_periods(holding_period)}


def scenario_return(growth: float, years: float) -> float:
    """Per year; under a year, for the period as it is."""
    return float(growth ** (1 / max(1, years)) - 1)
