"""Returns over periods: cumulative, linked and per annum (mn 22, 34)."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import prod

import pandas as pd

from reportgen.model.period import Period
from reportgen.performance.lookup import MAX_AGE, DateLike, Unavailable, to_date, value_on

UNDER_A_YEAR = "a period under a year is not annualised (mn 34)"


@dataclass(frozen=True)
class PeriodReturn:
    """`start` and `end` are the valuation dates really used; `annualised` is None under a year."""

    start: date
    end: date
    value: float
    annualised: float | None


def years_in(period: Period, start: date | None = None, end: date | None = None) -> float:
    """Months/12 for whole months; else days/365, between the valuation dates where they are given."""
    months = period.whole_months
    return months / 12 if months else ((end or period.end) - (start or period.start)).days / 365


def annualise(value: float, years: float) -> float:
    """The geometric average per year."""
    if years < 1:
        raise Unavailable(UNDER_A_YEAR)
    if value < -1:
        raise Unavailable("a loss of more than 100 % has no yearly average")
    return float((1 + value) ** (1 / years) - 1)


def link(returns: Iterable[float]) -> float:
    """Successive returns as one."""
    return prod(1 + value for value in returns) - 1


def period_return(index: pd.Series, start: DateLike, end: DateLike, max_age: int = MAX_AGE) -> PeriodReturn:
    """The return of a total-return index, or of index levels, between two dates."""
    period = Period(to_date(start), to_date(end))
    if period.start >= period.end:
        raise ValueError("a period must end after it starts")
    (first, opening), (last, closing) = (value_on(index, day, max_age) for day in (period.start, period.end))
    if first == last:
        raise Unavailable(f"no value after {first} up to {period.end}")
    value, years = closing / opening - 1, years_in(period, first, last)
    return PeriodReturn(first, last, value, annualise(value, years) if years >= 1 else None)
