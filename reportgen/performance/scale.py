"""Gehring's interest scale: each balance times the days it stood, on a year of 360 days."""

import numpy as np

from reportgen.performance.irr import Ints
from reportgen.performance.lookup import Days, Floats, Unavailable


def days_360(days: Days) -> Floats:
    """A count in which every month has 30 days, February too."""
    months = days.astype("datetime64[M]")
    month_end = (days + 1).astype("datetime64[M]") != months
    return np.asarray(30.0 * months.astype(int) + np.where(month_end, 30, (days - months).astype(int) + 1))


def scale_capital(days: Days, values: Floats, steps: Ints, entry_days: Days, entries: Floats) -> float:
    """The average balance. Each valuation sets it; the flows and income in `entries` change it to their step's end."""
    count = days_360(days)
    if count[-1] == count[0]:
        raise Unavailable("the period has no length on a year of 360 days")
    inside = (steps >= 0) & (steps < len(days) - 1)
    left = count[steps[inside] + 1] - days_360(entry_days[inside])
    return float((values[:-1] * np.diff(count)).sum() + (entries[inside] * left).sum()) / float(count[-1] - count[0])
