"""Series that remember their files, and the stand-ins behind any figure that is read from them."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.model.period import Period, month_end
from reportgen.model.series.holidays import Absence, absence, is_common_holiday, usual_gap
from reportgen.model.series.quotes import Quotes
from reportgen.model.series.stand_in import SeriesRole, StandIn
from reportgen.model.text import Text
from reportgen.performance.interest import Accrued
from reportgen.performance.lookup import Days, Floats, locate, to_days
from reportgen.performance.risk import Sampling
from reportgen.performance.tracks import Levels, Track

_DAY = np.timedelta64(1, "D")
_WEEK, _LONG_WEEKEND = 7, 4
_MOST_DAYS_OFF = 35
_SLACK = {"weekly": 3, "monthly": 10}  # days by which a sample may be too long or too short


class Origin:
    """The dates and lines of one series. It says which value is used for a day, and whether that is ordinary."""

    def __init__(self, quotes: Quotes, kind: SeriesRole, name: Text, as_of: date = date.max) -> None:
        self.quotes, self.kind, self.name, self.days = quotes, kind, name, quotes.days
        self._as_of = as_of
        self._absences: dict[date, Absence] = {}
        self._closes = self._month_closes() if kind == "level" else None

    def read_on(self, days: Days) -> Days:
        """A monthly index has one value for the month's end, be that the fund's Friday or the Sunday after."""
        if self._closes is None:
            return days
        after = np.minimum(self.days.searchsorted(days), len(self.days) - 1)
        return np.where((self._closes[after] <= days) & (days < self.days[after]), self.days[after], days)

    def position(self, day: date) -> int:
        return self.quotes.position(self.read_on(to_days([day]))[0].item())

    def ages(self, days: Days) -> NDArray[np.int64]:
        """Of the values used; 0 before the first."""
        positions = self.days.searchsorted(self.read_on(days), side="right") - 1
        return np.where(positions < 0, 0, (days - self.days[positions]).astype(np.int64)).clip(0)

    def absence(self, day: date) -> Absence:
        """Later values teach no holidays, so a month keeps its footnotes when they arrive."""
        if day not in self._absences:
            known = self.days[: self.quotes.position(max(day, self._as_of)) + 1]
            self._absences[day] = absence(known if len(known) else self.days, day)
        return self._absences[day]

    def stand_in(self, day: date) -> StandIn | None:
        """None if the day has its value, or lacks it for an ordinary reason."""
        position = self.position(day)
        if position < 0 or (used := self.quotes.day(position)) >= day:
            return None
        why, age = self.absence(day), (day - used).days
        if why in ("weekend", "holiday") or (why == "rhythm" and age < _WEEK):
            return None
        gap = usual_gap(self.days, position)
        if self.kind == "interest" and gap >= _WEEK and age < gap + _LONG_WEEKEND:  # it holds until the next fixing
            return None
        # An index or exchange rate of another day than the NAV compares unlike things, whatever its rhythm.
        expected = why == "rhythm" and self.kind not in ("level", "rate")
        return StandIn(self.kind, self.name, day, used, expected, self.quotes.where(position))

    def stand_ins(self, days: Days) -> Iterator[tuple[int, StandIn]]:
        """With their positions in `days`."""
        ages = self.ages(days)
        for row in np.flatnonzero(np.busday_count(days - ages * _DAY + _DAY, days + _DAY) > 0).tolist():
            if found := self.stand_in(days[row].item()):
                yield row, found

    def uneven(self, asked: Days, used: Days, sampling: Sampling) -> str | None:
        """The reason, if the values `used` for these samples are not a week or a month apart. Holidays may be."""
        off = np.abs(np.diff((asked - used).astype(int))) > _SLACK[sampling]
        for step in np.flatnonzero(off).tolist():
            older = step + int(asked[step + 1] - used[step + 1] > asked[step] - used[step])
            if self.absence(asked[older].item()) != "holiday":
                return f"{self.name} has no value near {asked[older]}, so its {sampling} samples are uneven"
        return None

    def _month_closes(self) -> Days | None:
        """For each value, the first day that it is for: with a month's only value, the last business day."""
        alone = np.diff(self.days) > 20 * _DAY
        if not alone.any():
            return None
        closes = self.days.copy()
        for position in np.flatnonzero(np.append(alone[0], alone)).tolist():
            day: date = closes[position].item()
            if (month_end(day.year, day.month) - day).days < _LONG_WEEKEND:
                while day.weekday() > 4 or is_common_holiday(day):
                    day -= timedelta(days=1)
                closes[position] = day
        return closes


class Quoted(Levels):
    """Levels that know their origin. `series` replaces the values, as a NAV's total-return index does."""

    def __init__(self, origin: Origin, label: str, max_age: int, series: pd.Series | None = None) -> None:
        super().__init__(origin.quotes.series if series is None else series, label, max_age)
        self.origin = origin

    def on(self, days: Days) -> Floats:
        positions = locate(self.days, self.origin.read_on(days), self.max_age)
        return np.where(positions < 0, np.nan, self.values[positions])


class Fixings(Accrued):
    """Interest rates that know their origin. One that is fixed monthly holds for its month."""

    def __init__(self, origin: Origin, spread: float, basis: int, max_age: int) -> None:
        days = origin.days
        longest = max(usual_gap(days, 0), usual_gap(days, len(days) - 1)) + _WEEK
        rates = origin.quotes.series.to_numpy() + spread
        super().__init__(days, rates, basis, f"fixing of {origin.name}", max(max_age, longest))
        self.origin = origin


def readings(track: Track, starts: Days, ends: Days) -> Iterator[tuple[Origin, NDArray[np.intp], Days]]:
    """Each series behind a track, with the days on which it is read, and for which of the periods."""
    for leaf, rows, first, last in track.leaves(np.arange(len(starts)), starts, ends):
        if isinstance(leaf, Quoted | Fixings):
            yield leaf.origin, np.append(rows, rows), np.append(first, last)


def stand_ins(track: Track, starts: Days, ends: Days) -> list[tuple[StandIn, ...]]:
    """For each period, those at its ends and where one benchmark follows another."""
    found: list[dict[StandIn, None]] = [{} for _ in starts]
    for origin, rows, days in readings(track, starts, ends):
        for position, stand_in in origin.stand_ins(days):
            found[rows[position]][stand_in] = None
    return [tuple(each) for each in found]


def uneven_sample(track: Track, days: Days, sampling: Sampling) -> str | None:
    """The reason, if an index or exchange rate of `track` has no value close to one of the valuation `days`."""
    for origin, _, asked in readings(track, days[:-1], days[1:]):
        late = asked[origin.ages(asked) > _SLACK[sampling]] if origin.kind != "interest" else asked[:0]
        for day in sorted(late.tolist()):
            if origin.absence(day) != "holiday":
                return f"{origin.name} has no value near {day}, so its {sampling} samples are uneven"
    return None


def has_monthly_levels(track: Track | None, period: Period) -> bool:
    """Whether an index that it draws on in this period has one value a month, or fewer."""
    found = readings(track, to_days([period.start]), to_days([period.end])) if track else ()
    return any(
        origin.kind == "level"
        and len(origin.days) > 2
        and usual_gap(origin.days, origin.position(asked[-1].item())) > 20
        for origin, _, asked in found
    )


def is_stale(track: Track, days: Days) -> NDArray[np.bool_]:
    """For each day, whether an index of `track` has its value for another of them."""
    stale = np.zeros(len(days), bool)
    for leaf, rows, _, asked in track.leaves(np.arange(len(days)), days - _DAY, days):
        if isinstance(leaf, Quoted) and leaf.origin.kind == "level":
            read = leaf.origin.read_on(asked)
            sooner = np.append(read[:-1] == read[1:], False) & (read != asked)
            stale[rows] |= sooner | (leaf.origin.ages(asked) > 0)
    return stale


def is_stretched(period: Period, start: date, end: date) -> bool:
    """Whether values of `start` and `end` measure something else than `period`, which then has no figure."""
    length, early = (period.end - period.start).days, ((period.start - start).days, (period.end - end).days)
    # Two ends that are early alike keep the span, but must still cover some of the period.
    off = max(abs(early[0] - early[1]) * 3, max(early) * 1.5)
    return max(early) > _MOST_DAYS_OFF or (max(early) > _LONG_WEEKEND and off > length)


def why_stretched(period: Period, found: tuple[StandIn, ...], start: date, end: date) -> str | None:
    """For the series that are read on the valuation dates `start` and `end`."""
    for each in found:
        used = {other.asked: other.used for other in found if (other.kind, other.name) == (each.kind, each.name)}
        first, last = used.get(start, start), used.get(end, end)
        if each.kind != "interest" and is_stretched(period, first, last):
            return f"the values of {each.name} run from {first} to {last}, which is another period"
    return None
