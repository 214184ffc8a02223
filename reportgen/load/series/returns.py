"""A series of returns to the levels that they compound to."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd

from reportgen.model.findings import ReportError, error
from reportgen.model.period import last_weekday, month_end, months_back
from reportgen.model.series.holidays import absence, usual_gap
from reportgen.model.series.quotes import Quotes

_BASE = 100
_DAY = timedelta(days=1)


def compounded(returns: Quotes) -> Quotes:
    """From 100, one step before the first return. A gap is refused: no later level could be known."""
    values = returns.series.to_numpy()
    for position in np.flatnonzero(values <= -1)[:1].tolist():
        message = f"A return of {values[position]:.0%} leaves nothing. If these are per cent, set `scale: percent`."
        raise ReportError(error("table", message, returns.where(position)))
    gap = usual_gap(returns.days, 0)
    start = _before_months(returns) if gap > 20 or len(values) == 1 else _before_days(returns, gap)
    days = np.append(np.datetime64(start), returns.days).astype("datetime64[s]")
    levels = pd.Series(_BASE * np.append(1, np.cumprod(1 + values)), index=pd.DatetimeIndex(days))
    return replace(returns.take(np.append(0, np.arange(len(values)))), series=levels)


def _before_months(returns: Quotes) -> date:
    for position, day in enumerate(returns.days.tolist()):
        if (month_end(day.year, day.month) - day).days > 4:
            message = (
                f"The return of {day} is not dated at a month's end. "
                "If each row bears the first day of its month, set `dated: month_start`."
            )
            raise ReportError(error("table", message, returns.where(position)))
    steps = np.diff(returns.days.astype("datetime64[M]")).astype(int)
    months = 3 if len(steps) and steps.min() == 3 else 1
    for position in np.flatnonzero(steps != months)[:1].tolist():
        raise _gap(returns, position)
    return months_back(month_end(returns.first.year, returns.first.month), months)


def _before_days(returns: Quotes, gap: int) -> date:
    days = returns.days
    for position in np.flatnonzero(np.diff(days).astype(int) > max(gap + 3, 5)).tolist():
        if absence(days, returns.day(position + 1) - _DAY) == "missing":
            raise _gap(returns, position)
    return last_weekday(returns.first - _DAY) if gap < 5 else returns.first - gap * _DAY


def _gap(returns: Quotes, position: int) -> ReportError:
    message = (
        f"After the return of {returns.day(position)} comes that of {returns.day(position + 1)}. "
        "Returns can only be linked if there is one for each period. Add those that are missing."
    )
    return ReportError(error("table", message, returns.where(position + 1)))
