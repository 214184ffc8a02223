"""Do the values bear the day on which they were struck?"""

from datetime import date, datetime, timedelta
from functools import cache
from itertools import product

import numpy as np
from pandas.tseries.offsets import Easter

from reportgen.model.findings import Finding, doubt
from reportgen.model.series.holidays import is_common_holiday
from reportgen.rules.data.series.steps import Steps
from reportgen.rules.data.series.used import Used

_MONTHS, _FEWEST_MONTHS = 12, 3
_DAYS, _FEWEST_WEEKS = 60, 3
_WEEKS, _FEWEST_MOVED = 260, 3
_CURES = {1: "late. Set `dated: next_day`.", -1: "early. Export it again."}


def misdated(used: Used) -> Finding | None:
    steps = used.steps
    tests = (_after_month_ends, _before_month_ends, _on_weekends, _on_holidays, _put_off)
    found = next(filter(None, (test(steps) for test in tests)), None)
    if found is None or used.kind == "interest":
        return None
    return doubt(f"{used.kind}-dated", f"{used.name} {found}", used.steps.at(-1), facts=f"{used.quotes.file}: {found}")


def _after_month_ends(steps: Steps) -> str | None:
    days, gaps = steps.days[-_MONTHS:], steps.gaps[-_MONTHS:]
    if len(days) < _FEWEST_MONTHS or np.median(gaps) < 25:
        return None
    firsts = days.astype("datetime64[M]").astype("datetime64[D]")
    if (np.busday_count(firsts, days) <= 2).mean() < 0.75:
        return None
    found = "has its values at the start of the month, so each period is a month out. If each is the close of the month"
    if (days == firsts).all():
        return f"{found} it names, set `dated: month_start`; if of the month before, `dated: next_day`."
    return f"{found} before, set `dated: next_day`."


def _before_month_ends(steps: Steps) -> str | None:
    days, gaps = steps.days[-_MONTHS:], steps.gaps[-_MONTHS:]
    if len(days) < _MONTHS or np.median(gaps) < 25:
        return None
    firsts = (days.astype("datetime64[M]") + 1).astype("datetime64[D]")
    left = np.busday_count(days + 1, firsts)
    # The values of a fixed day, such as the 28th or the last Thursday, leave more days or fewer.
    if (left == 1).mean() < 0.75 or (left == 0).sum() > 1:
        return None
    return f"has its values on the eve of each month's last business day: its dates seem a day {_CURES[-1]}"


def _on_weekends(steps: Steps) -> str | None:
    """A time zone moves each date by a calendar day."""
    counts = np.bincount((steps.days[-_DAYS:].astype(int) + 3) % 7, minlength=7)
    if counts[1:4].min() < _FEWEST_WEEKS:
        return None
    if counts[5] >= _FEWEST_WEEKS and counts[0] <= counts[5] / 4:
        return "has values on Saturdays and none on Mondays: its dates seem a day late. Set `dated: next_day`."
    if counts[6] >= _FEWEST_WEEKS and counts[4] <= counts[6] / 4:
        return "has values on Sundays and none on Fridays: its dates seem a day early. Export it again."
    return None


def _on_holidays(steps: Steps) -> str | None:
    """Markets close on New Year's Day, and so on; a series that closes a day later or sooner each time is shifted."""
    days, last = steps.days, steps.day(-1).year
    if len(days) < _DAYS or np.median(steps.gaps[-_DAYS:]) > 1:
        return None

    def has(wanted: np.ndarray) -> np.ndarray:
        return np.asarray(days[days.searchsorted(wanted, side="right") - 1] == wanted)

    closed = np.array([_closed(year) for year in range(last - 5, last + 1)], "datetime64[D]")
    valued = has(closed) & np.is_busday(closed) & (closed > days[0]) & (closed < days[-1])
    # Three years may hold too few such days, if New Year's Day falls on weekends.
    for years, (shift, cure) in product((3, 6), _CURES.items()):
        shifted = (valued & ~has(np.busday_offset(closed, shift, "forward")))[-years:]
        if shifted[:, 0].any() and shifted.sum() >= max(2, 0.6 * valued[-years:].sum()):
            side = "after" if shift > 0 else "before"
            return f"has a value on New Year's Day and none on the day {side}: its dates seem a day {cure}"
    return None


def _put_off(steps: Steps) -> str | None:
    """A weekly valuation moves for a holiday. One that moves for the day beside it is shifted."""
    days = steps.days[-_WEEKS:]
    if len(days) < _FEWEST_MOVED or np.median(steps.gaps[-_WEEKS:]) != 7:
        return None
    weekdays = (days.astype(int) + 3) % 7
    usual = np.bincount(weekdays).argmax()
    due = (days - (weekdays - usual + 2) % 7 + 2)[weekdays != usual]
    if not _are_holidays(days).any():
        return None
    needless = ~_are_holidays(due)
    for shift, cure in _CURES.items():
        # Only a time zone moves a weekday into the weekend.
        shifted = _are_holidays(due - shift if usual > 4 else np.busday_offset(due, -shift))
        if (shifted & needless).sum() >= _FEWEST_MOVED and shifted.mean() >= 0.75:
            return f"is valued on holidays, and avoids the days beside them: its dates seem a day {cure}"
    return None


def _are_holidays(days: np.ndarray) -> np.ndarray:
    return np.array([is_common_holiday(day) for day in days.tolist()], bool)


@cache
def _closed(year: int) -> tuple[date, date, date]:
    good_friday = Easter().rollforward(datetime(year, 1, 1)).date() - timedelta(days=2)
    return date(year, 1, 1), date(year, 12, 25), good_friday
