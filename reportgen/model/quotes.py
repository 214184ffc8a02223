"""A dated series that remembers its origin."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.model.findings import Where


@dataclass(frozen=True, eq=False)
class Quotes:
    """Never empty; ascending, one finite float per day. `lines[i]` is the file's line of `series.iloc[i]`."""

    series: pd.Series
    file: str
    lines: NDArray[np.int64]
    earlier: tuple[date, str] | None = None  # up to this day, the values come from this other file

    @property
    def first(self) -> date:
        return self.day(0)

    @property
    def last(self) -> date:
        return self.day(-1)

    def day(self, position: int) -> date:
        day: date = self.series.index.to_numpy()[position].astype("datetime64[D]").item()
        return day

    def position(self, day: date) -> int:
        """Of the last value on or before `day`; -1 if there is none."""
        days = self.series.index.to_numpy()
        return int(days.searchsorted(np.datetime64(day), side="right")) - 1

    def latest(self, day: date) -> tuple[date, float] | None:
        position = self.position(day)
        if position < 0:
            return None
        return self.day(position), float(self.series.iloc[position])

    def at(self, day: date) -> Where:
        """The line of the last value on or before `day`."""
        position = max(0, self.position(day))
        file = self.earlier[1] if self.earlier and self.day(position) <= self.earlier[0] else self.file
        return Where(file, int(self.lines[position]))

    def since(self, day: date) -> "Quotes":
        """From the last value on or before `day`."""
        start = max(0, self.position(day))
        return Quotes(self.series.iloc[start:], self.file, self.lines[start:], self.earlier)


@dataclass(frozen=True, eq=False)
class Rate:
    """Units of `quote` for `per` units of `base`."""

    base: str
    quote: str
    quotes: Quotes
    per: float = 1
