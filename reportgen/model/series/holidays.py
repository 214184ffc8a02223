"""Why a series has no value on a day. Its holidays and rhythm are learnt from its own dates."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import cache
from statistics import median_low
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.model.period import month_end

Days = NDArray[np.datetime64]
Absence = Literal["weekend", "holiday", "rhythm", "missing"]

_DAY = timedelta(days=1)
_DAILY = 4  # the longest usual gap of a series that is valued on every business day
_LONGEST_CLOSURE = 11
_WITNESSES = 4  # the nearest other years that are asked
_FIXED = ((1, 1), (1, 2), (5, 1), (7, 4), (8, 1), (12, 24), (12, 25), (12, 26), (12, 31))
_FROM_EASTER = (-2, 1, 39, 50)


def absence(known: Days, day: date) -> Absence:
    """Of a day on or after the first of `known`. "weekend" also stands for a day that has its value."""
    position = int(known.searchsorted(np.datetime64(day), side="right")) - 1
    used: date = known[position].item()
    if not np.busday_count(used + _DAY, day + _DAY):
        return "weekend"
    age, gap = (day - used).days, usual_gap(known, position)
    if gap <= _DAILY:
        closed = age <= _LONGEST_CLOSURE and all(is_holiday(known, each) for each in _weekdays(used, day))
        return "holiday" if closed else "missing"
    if age <= _DAILY and all(map(is_common_holiday, _weekdays(used, day))):
        return "holiday"
    if gap <= 7:
        due = used + gap * _DAY
        return "rhythm" if day < due else "holiday" if age < 2 * gap and is_common_holiday(due) else "missing"
    # Months differ in length, and their last business days even more.
    return "rhythm" if age < gap - (5 if gap > 20 else 2) else "missing"


def usual_gap(known: Days, position: int) -> int:
    """The days from one value to the next, up to `position`; at the very start, after it."""
    gaps = np.diff(known[max(0, position - 7) : max(position, 7) + 1]).astype(int).tolist()
    return int(median_low(gaps)) if gaps else 1


def is_holiday(known: Days, day: date) -> bool:
    """The series lacks this day in other years too. Where no other year tells, the usual bank holidays count."""
    common = is_common_holiday(day)
    for recurrence in _recurrences(day):
        lacking = _lacking(known, day.year, recurrence)
        absent, present = sum(lacking), len(lacking) - sum(lacking)
        if absent > present or (common and absent == present):
            return True
        if common:  # the first recurrence is the one that makes it a holiday
            return False
    return False


def is_common_holiday(day: date) -> bool:
    return _is_fixed(day) or _is_movable(day) or _makes_up(day) or (day.month in (5, 8) and _is_last_monday(day))


def _is_fixed(day: date) -> bool:
    return (day.month, day.day) in _FIXED


def _is_movable(day: date) -> bool:
    return (day - _easter(day.year)).days in _FROM_EASTER


def _makes_up(day: date) -> bool:
    """For Christmas or New Year on a weekend."""
    return (day.month, day.day) in ((12, 27), (12, 28), (1, 3)) and day.weekday() <= (day.month == 12)


def _is_last_monday(day: date) -> bool:
    return day.weekday() == 0 and (day + 7 * _DAY).month != day.month


def _recurrences(day: date) -> Iterator[Callable[[int], date]]:
    """The ways in which a holiday comes back each year."""
    if not _is_movable(day) and (_is_fixed(day) or not is_common_holiday(day)):
        yield lambda year: date(year, day.month, min(day.day, month_end(year, day.month).day))
    for anchor, reach in ((_easter, 61), (_lunar_new_year, 8)):
        offset = day - anchor(day.year)
        if abs(offset.days) <= reach and (_is_movable(day) or not is_common_holiday(day)):
            yield lambda year, anchor=anchor, offset=offset: anchor(year) + offset  # type: ignore[misc]
    if _makes_up(day):
        yield lambda year: date(year, day.month, 25 if day.month == 12 else 1)
    last = (day + 7 * _DAY).month != day.month

    def same_weekday(year: int) -> date:
        latest = month_end(year, day.month) if last else date(year, day.month, (day.day + 6) // 7 * 7)
        return latest - (latest.weekday() - day.weekday()) % 7 * _DAY

    yield same_weekday


def _lacking(known: Days, year: int, recurrence: Callable[[int], date]) -> list[bool]:
    found = []
    for other in sorted(range(year - 7, year + 8), key=lambda each: abs(each - year))[1:]:
        day = recurrence(other)
        position = int(known.searchsorted(np.datetime64(day), side="right")) - 1
        # A weekend, a long hole or a time of monthly values says nothing.
        if day.weekday() < 5 and 0 <= position < len(known) - 1:
            before, after = known[position : position + 2].tolist()
            if before == day or ((after - before).days <= _LONGEST_CLOSURE and usual_gap(known, position) <= _DAILY):
                found.append(before != day)
        if len(found) == _WITNESSES:
            break
    return found


def _weekdays(after: date, until: date) -> Iterator[date]:
    days = (after + n * _DAY for n in range(1, (until - after).days + 1))
    return (day for day in days if day.weekday() < 5)


@cache
def _easter(year: int) -> date:
    return (pd.Timestamp(year, 1, 1) + pd.offsets.Easter()).date()


def _lunar_new_year(year: int) -> date:
    """The first mean new moon from 21 January on: right to within a day."""
    earliest = date(year, 1, 21)
    return earliest + int((0.93 - (earliest - date(2000, 1, 6)).days) % 29.530589) * _DAY
