"""Indices, conversions, composites and chains, as things that grow between any two dates.

They answer by growth and not by level, so that a gap in the data costs only the periods that need it.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.model.period import Rhythm
from reportgen.performance.lookup import (
    MAX_AGE,
    DateLike,
    Days,
    Floats,
    Unavailable,
    locate,
    to_date,
    to_days,
    unpack,
    why_missing,
)

Day = np.datetime64
Rows = NDArray[np.intp]
Leaves = Iterator[tuple["Track", Rows, Days, Days]]

_DAY = np.timedelta64(1, "D")


class Track(ABC):
    first: Day  # no growth is known before
    last: Day  # nor after

    @abstractmethod
    def growth(self, starts: Days, ends: Days) -> Floats:
        """End value over start value for each pair of days; NaN where it is unavailable."""

    @abstractmethod
    def why(self, start: Day, end: Day) -> str:
        """The reason for a NaN."""

    def between(self, start: DateLike, end: DateLike) -> float:
        """The return from the close of `start` to the close of `end`."""
        days = to_days([to_date(start), to_date(end)])
        if days[0] > days[1]:
            raise ValueError("a period must end after it starts")
        growth = self.growth(days[:1], days[1:])[0]
        if np.isnan(growth):
            raise Unavailable(self.why(days[0], days[1]))
        return float(growth - 1)

    def fails(self, start: Day, end: Day) -> bool:
        return bool(np.isnan(self.growth(np.array([start]), np.array([end]))[0]))

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        """The series that these periods draw on, each with the `rows` concerned and its part of them."""
        yield self, rows, starts, ends


class Levels(Track):
    """A series of index levels or exchange rates."""

    def __init__(self, series: pd.Series, name: str = "level", max_age: int = MAX_AGE) -> None:
        self.days, self.values = unpack(series, name)
        self.name, self.max_age = name, max_age
        self.first, self.last = self.days[0], self.days[-1] + max_age * _DAY

    def on(self, days: Days) -> Floats:
        positions = locate(self.days, days, self.max_age)
        return np.where(positions < 0, np.nan, self.values[positions])

    def growth(self, starts: Days, ends: Days) -> Floats:
        return self.on(ends) / self.on(starts)

    def why(self, start: Day, end: Day) -> str:
        return why_missing(self.days, start if self.fails(start, start) else end, self.max_age, self.name)


class Converted(Track):
    """A track times each of `rates`, divided by each of `inverse_rates` (mn 25)."""

    def __init__(self, track: Track, rates: Sequence[Track] = (), inverse_rates: Sequence[Track] = ()) -> None:
        self.parts = [(track, 1), *((rate, 1) for rate in rates), *((rate, -1) for rate in inverse_rates)]
        self.first = max(part.first for part, _ in self.parts)
        self.last = min(part.last for part, _ in self.parts)

    def growth(self, starts: Days, ends: Days) -> Floats:
        return np.asarray(np.prod([part.growth(starts, ends) ** power for part, power in self.parts], axis=0))

    def why(self, start: Day, end: Day) -> str:
        return next(part.why(start, end) for part, _ in self.parts if part.fails(start, end))

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        for part, _ in self.parts:
            yield from part.leaves(rows, starts, ends)


class Missing(Track):
    """Stands for what cannot be had at all, such as a rate that no file gives."""

    def __init__(self, reason: str) -> None:
        self.reason = reason
        self.first, self.last = Day("1900-01-01"), Day("2200-01-01")

    def growth(self, starts: Days, ends: Days) -> Floats:
        return np.full(len(starts), np.nan)

    def why(self, start: Day, end: Day) -> str:
        return self.reason


class Composite(Track):
    """Weighted tracks that return to their weights at each period end, and stand at them on `start`."""

    def __init__(
        self,
        components: Sequence[tuple[float, Track]],
        rebalance: Rhythm = "monthly",
        start: DateLike | None = None,
    ) -> None:
        if abs(sum(weight for weight, _ in components) - 1) > 1e-9:
            raise ValueError("the weights of a composite must add up to 1")
        self.components = tuple(components)
        self.first = max(track.first for _, track in components)
        if start is not None:
            day = Day(to_date(start))
            # A monthly index that starts on a Sunday already has its level on the Friday.
            early = day < self.first and any(track.fails(day, day) for _, track in components)
            self.first = self.first if early else day
        self.last = min(track.last for _, track in components)
        self._link(np.append(self.first, period_ends(self.first, self.last, rebalance)))

    def _link(self, resets: Days) -> None:
        self.resets = resets
        steps = self._drift(self.resets[:-1], self.resets[1:])
        self._levels = np.append(1, np.nancumprod(steps))
        self._gaps = np.append(0, np.isnan(steps).cumsum())
        self._known_days, self._known_levels = resets[:0], np.empty(0)

    def _level(self, days: Days) -> Floats:
        """Each day is worked out once, or the cost would double with each composite within another."""
        if len(new := np.setdiff1d(days, self._known_days)):
            i, places = self._reset_before(new), self._known_days.searchsorted(new)
            levels = self._levels[i] * self._drift(self.resets[i], new)
            self._known_days = np.insert(self._known_days, places, new)
            self._known_levels = np.insert(self._known_levels, places, levels)
        return self._known_levels[self._known_days.searchsorted(days)]

    def _drift(self, starts: Days, ends: Days) -> Floats:
        growth = 1 + np.sum([w * (track.growth(starts, ends) - 1) for w, track in self.components], axis=0)
        return np.where(growth > 0, growth, np.nan)

    def _reset_before(self, days: Days) -> np.ndarray:
        return np.maximum(np.searchsorted(self.resets, days, side="right") - 1, 0)

    def growth(self, starts: Days, ends: Days) -> Floats:
        i, j = self._reset_before(starts), self._reset_before(ends)
        opening, closing = self._level(np.concatenate([starts, ends])).reshape(2, -1)
        return np.where((self._gaps[i] == self._gaps[j]) & (starts >= self.first), closing / opening, np.nan)

    def why(self, start: Day, end: Day) -> str:
        i, j = self._reset_before(np.array([start, end]))
        starts = np.concatenate([[start, self.resets[i]], self.resets[i : j + 1]])
        ends = np.concatenate([[start, start], self.resets[i + 1 : j + 1], [end]])
        for _, track in self.components:
            if len(failed := np.flatnonzero(np.isnan(track.growth(starts, ends)))):
                return track.why(starts[failed[0]], ends[failed[0]])
        if start < self.first:
            return f"the composite starts on {self.first}"
        return f"the composite loses all its value between {start} and {end}"

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        for _, track in self.components:
            yield from track.leaves(rows, starts, ends)


class Chain(Track):
    """Successive tracks, each up to and including its last day; None for one still in use (mn 39-40)."""

    def __init__(self, links: Sequence[tuple[Track, date | None]]) -> None:
        limits = [Day("0001-01-01"), *(Day(until or date.max) for _, until in links)]
        if limits != sorted(set(limits)):
            raise ValueError("the links of a chain must be in date order")
        self.links = [(track, limits[i], limits[i + 1]) for i, (track, _) in enumerate(links)]
        self.until = limits[-1]
        self.first, self.last = links[0][0].first, min(links[-1][0].last, self.until)

    def growth(self, starts: Days, ends: Days) -> Floats:
        growth = np.where(ends > self.until, np.nan, 1.0)
        for track, since, until in self.links:
            a, b = np.maximum(starts, since), np.minimum(ends, until)
            # A period of no length still needs a level: it is the first point of a chart.
            if (used := (a < b) | ((starts == ends) & (starts > since) & (starts <= until))).any():
                growth[used] *= track.growth(a[used], b[used])
        return growth

    def why(self, start: Day, end: Day) -> str:
        for track, since, until in self.links:
            a, b = max(start, since), min(end, until)
            if a <= b and (a < b or start == end) and track.fails(a, b):
                return track.why(a, b)
        return f"the benchmark ends on {self.until}"

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        for track, since, until in self.links:
            a, b = np.maximum(starts, since), np.minimum(ends, until)
            if (used := a < b).any():
                yield from track.leaves(rows[used], a[used], b[used])


def period_ends(after: Day, until: Day, rhythm: Rhythm) -> Days:
    if rhythm == "daily":
        return np.arange(after + _DAY, until + _DAY, dtype="datetime64[D]")
    length = {"monthly": 1, "quarterly": 3, "yearly": 12}[rhythm]
    months = np.arange(after.astype("datetime64[M]"), until.astype("datetime64[M]") + 2)
    ends: Days = months[months.astype(int) % length == 0].astype("datetime64[D]") - _DAY
    return ends[(ends > after) & (ends <= until)]
