"""A source to its values as they are meant: on their days of valuation, and in pounds where it gives pence."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd

from reportgen.load.tables.reader import Reader, SeriesKind
from reportgen.model.findings import ReportError, error
from reportgen.model.period import last_weekday, month_end, month_end_before
from reportgen.model.series.holidays import Days, is_common_holiday, is_holiday, usual_gap
from reportgen.model.series.pence import main_unit
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.source import Source

_DAY = timedelta(days=1)
_FIRST_DAYS = 5  # a month's first business day is among them


def read_quotes(
    reader: Reader, source: Source, kind: SeriesKind, currency: str | None = None, isin: str | None = None
) -> Quotes:
    """`currency` as the settings write it; the values are in its `main_unit`."""
    quotes = redated(reader.series(source, kind, currency, isin), source)
    per = main_unit(currency)[1] if currency else 1
    return quotes if per == 1 else replace(quotes, series=quotes.series / per, remarks=(*quotes.remarks, "pence"))


def redated(quotes: Quotes, source: Source) -> Quotes:
    if source.dated is None:
        return quotes
    if source.dated == "month_start":
        quotes = _without_running_months(quotes)
        days = [month_end(day.year, day.month) if day.day <= _FIRST_DAYS else day for day in quotes.days.tolist()]
    else:
        known = quotes.days
        days = [_day_before(known, position) for position in range(len(known))]
    moved = np.array(days, "datetime64[D]")
    for position in np.flatnonzero(moved[1:] <= moved[:-1])[:1].tolist():
        message = (
            f"With `dated: {source.dated}`, the values of {quotes.day(position)} and {quotes.day(position + 1)} "
            f"are both of {days[position + 1]}. Delete one, or remove `dated`."
        )
        raise ReportError(error("table", message, quotes.where(position + 1)))
    series = pd.Series(quotes.series.to_numpy(), index=pd.DatetimeIndex(moved.astype("datetime64[s]")))
    return replace(quotes, series=series, remarks=(*quotes.remarks, source.dated))


def _without_running_months(quotes: Quotes) -> Quotes:
    """An export in mid-month ends with the day's own row. That month's first row is then no month end yet."""
    months = quotes.days.astype("datetime64[M]")
    running = len(months) > 1 and months[-1] == months[-2] and quotes.day(-2).day <= _FIRST_DAYS < quotes.last.day
    return quotes.take(np.delete(np.arange(len(months)), -2)) if running else quotes


def _day_before(known: Days, position: int) -> date:
    """The business day before, by the series' own calendar."""
    day: date = known[position].item()
    previous = known[position - 1].item() if position else None
    before = day - _DAY
    if previous in (before, last_weekday(before)):
        return before if previous == before else last_weekday(before)
    gap = usual_gap(known, position)
    if gap > 20 and day.day <= _FIRST_DAYS:
        return last_weekday(month_end_before(day))
    while before != previous and (
        before.weekday() > 4 or (is_holiday(known, before) if gap < 5 else is_common_holiday(before))
    ):
        before -= _DAY
    return before
