"""The log returns behind the risk class and the stress scenario."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from reportgen.figures.priips.history import History
from reportgen.model.period import last_weekday, months_back
from reportgen.model.settings.documents.priips import Frequency
from reportgen.performance.lookup import Days, Floats, Unavailable
from reportgen.performance.priips.moments import trading_periods

LEAST_YEARS: dict[Frequency, int] = {"daily": 2, "weekly": 4, "monthly": 5}
_LONGEST_GAP: dict[Frequency, int] = {"daily": 4, "weekly": 10, "monthly": 45}
_IRREGULAR = 0.25  # of the time may lie in longer gaps: holidays, or a suspension


class RarelyPriced(Unavailable):
    pass


@dataclass(frozen=True, eq=False)
class Sample:
    returns: Floats
    years: float
    frequency: Frequency
    filled: bool

    def periods(self, years: float) -> int:
        return trading_periods(len(self.returns), years, self.years)


def sample(
    history: History,
    day: date,
    years: int,
    ongoing_cost: float | None,
    at_most: Frequency | None = None,
    prefer_own: bool = False,
) -> Sample:
    """Of the `years` up to `day`. With `prefer_own`, a shorter record is filled only if it is below the least."""
    history.require(day)
    since = months_back(day, 12 * years)
    opening, end = history.days.searchsorted([np.datetime64(since), np.datetime64(day)], side="right")
    days, levels = history.days[max(0, opening - 1) : end], history.values[max(0, opening - 1) : end]
    frequency = _coarsest(_frequency(days), history.measure.share_class.settings.valuation, at_most)

    def needed() -> date:
        return max(since, months_back(day, 12 * LEAST_YEARS[frequency]))

    if history.first > (needed() if prefer_own else since) and history.benchmark:
        earlier = np.arange(np.datetime64(last_weekday(since)), np.datetime64(history.joint))
        days = np.append(earlier[np.is_busday(earlier)], days[days >= np.datetime64(history.joint)])
        levels = history.levels(days, ongoing_cost)
        days, levels = days[~np.isnan(levels)], levels[~np.isnan(levels)]
        frequency = "monthly" if history.monthly_benchmark else frequency
    first: date = days[0].item()
    if first > needed():
        raise history.too_short(needed())
    observed = years if first <= since else (day - first).days / 365.25
    return Sample(np.diff(np.log(levels[_closing(days, frequency)])), observed, frequency, first < history.first)


def _frequency(days: Days) -> Frequency:
    """The highest that holds throughout: old monthly values must not pass for daily ones."""
    gaps = np.diff(days).astype(int)
    for frequency, longest in _LONGEST_GAP.items():
        if gaps[gaps > longest].sum() <= _IRREGULAR * gaps.sum():
            return frequency
    raise RarelyPriced("the class has less than one price a month")


def _coarsest(*frequencies: Frequency | None) -> Frequency:
    return max(filter(None, frequencies), key=LEAST_YEARS.__getitem__)


def _closing(days: Days, frequency: Frequency) -> np.ndarray:
    """Which of the days end a week or a month."""
    monday = np.timedelta64(3, "D")  # NumPy's weeks start on a Thursday
    units = {"daily": days, "weekly": (days + monday).astype("M8[W]"), "monthly": days.astype("M8[M]")}[frequency]
    return np.append(units[1:] != units[:-1], True)
