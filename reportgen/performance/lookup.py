"""Reading a series on a date that may have no value."""

from collections.abc import Iterable
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Days = NDArray[np.datetime64]
Floats = NDArray[np.float64]
DateLike = date | str

MAX_AGE = 10


class Unavailable(ValueError):
    """A figure cannot be given; the message is the reason."""


def to_date(day: DateLike) -> date:
    return day if type(day) is date else pd.Timestamp(day).date()


def to_days(days: Iterable[date]) -> Days:
    # Ordinals: NumPy converts date objects some twenty times slower.
    return (np.array([day.toordinal() for day in days], dtype=np.int64) - 719163).astype("datetime64[D]")


def unpack(series: pd.Series, name: str = "the series") -> tuple[Days, Floats]:
    """Sorted days and values. NaN is no value that day; anything else doubtful is refused."""
    if pd.api.types.is_numeric_dtype(series.index):
        raise ValueError(f"{name} must be indexed by dates")
    index = series.index if isinstance(series.index, pd.DatetimeIndex) else pd.DatetimeIndex(series.index)
    days = (index.tz_localize(None) if index.tz else index).to_numpy().astype("datetime64[D]")
    values = series.to_numpy(dtype=float, na_value=np.nan)
    kept = np.flatnonzero(~np.isnan(values))
    kept = kept[np.argsort(days[kept], kind="stable")]
    days, values = days[kept], values[kept]
    if not len(days):
        raise Unavailable(f"{name} has no values")
    if np.isnat(days).any():
        raise ValueError(f"{name} has a value without a date")
    if (bad := ~np.isfinite(values) | (values <= 0)).any():
        raise ValueError(f"{name} must hold positive levels; found {values[bad][0]} on {days[bad][0]}")
    repeated = days[1:] == days[:-1]
    if (clash := repeated & (values[1:] != values[:-1])).any():
        raise ValueError(f"{name} has two different values on {days[1:][clash][0]}")
    first = np.append(True, ~repeated)
    return days[first], values[first]


def locate(known: Days, days: Days, max_age: int) -> NDArray[np.intp]:
    """The position of the last known day up to each day; -1 if there is none, or it is too old."""
    positions = np.searchsorted(known, days, side="right") - 1
    fresh = (positions >= 0) & (days - known[positions] <= np.timedelta64(max_age, "D"))
    return np.where(fresh, positions, -1)


def why_missing(known: Days, day: np.datetime64, max_age: int, name: str) -> str:
    if day < known[0]:
        return f"no {name} on {day}: the first is of {known[0]}"
    last = known[np.searchsorted(known, day, side="right") - 1]
    return f"no {name} on {day} or in the {max_age} days before: the last is of {last}"


def value_on(series: pd.Series, day: DateLike, max_age: int = MAX_AGE) -> tuple[date, float]:
    """The last value up to `day` and its date, if at most `max_age` days old."""
    known, values = unpack(series)
    wanted = to_days([to_date(day)])
    position = locate(known, wanted, max_age)[0]
    if position < 0:
        raise Unavailable(why_missing(known, wanted[0], max_age, "value"))
    return known[position].item(), float(values[position])
