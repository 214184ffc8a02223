"""A dated series that remembers its origin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from reportgen.model.findings import Where
from reportgen.model.settings.series.risk_free import RateSource


@dataclass(frozen=True, eq=False)
class Quotes:
    """Never empty; ascending, one finite float per day. `lines[i]` is the file's line of `series.iloc[i]`."""

    series: pd.Series
    file: str
    lines: NDArray[np.int64]
    files: NDArray[np.object_] | None = None  # each value's own file, where there are several
    remarks: tuple[str, ...] = ()  # how they differ from the file's: "pence", "next_day", "month_start"

    @cached_property
    def days(self) -> NDArray[np.datetime64]:
        return self.series.index.to_numpy().astype("datetime64[D]")

    @property
    def first(self) -> date:
        return self.day(0)

    @property
    def last(self) -> date:
        return self.day(-1)

    def day(self, position: int) -> date:
        day: date = self.days[position].item()
        return day

    def position(self, day: date) -> int:
        """Of the last value on or before `day`; -1 if there is none."""
        return int(self.days.searchsorted(np.datetime64(day), side="right")) - 1

    def latest(self, day: date) -> tuple[date, float] | None:
        position = self.position(day)
        if position < 0:
            return None
        return self.day(position), float(self.series.iloc[position])

    def at(self, day: date) -> Where:
        """The line of the last value on or before `day`."""
        return self.where(max(0, self.position(day)))

    def where(self, position: int) -> Where:
        return Where(self.file if self.files is None else self.files[position], int(self.lines[position]))

    def since(self, day: date) -> "Quotes":
        """From the last value on or before `day`."""
        return self.take(slice(max(0, self.position(day)), None))

    def take(self, rows: slice | NDArray[np.intp]) -> "Quotes":
        files = None if self.files is None else self.files[rows]
        return replace(self, series=self.series.iloc[rows], lines=self.lines[rows], files=files)

    @classmethod
    def joined(cls, parts: Sequence["Quotes"], file: str) -> "Quotes":
        """One after the other, under the name `file`. Each value keeps its own file and line."""
        files = [np.full(len(each.lines), each.file, object) if each.files is None else each.files for each in parts]
        lines = np.concatenate([each.lines for each in parts])
        remarks = tuple(remark for remark in parts[0].remarks if all(remark in each.remarks for each in parts))
        return cls(pd.concat([each.series for each in parts]), file, lines, np.concatenate(files), remarks)


@dataclass(frozen=True, eq=False)
class Rate:
    """Units of `quote` for `per` units of `base`."""

    base: str
    quote: str
    quotes: Quotes
    per: float = 1


@dataclass(frozen=True, eq=False)
class Interest:
    """The risk-free rate of one currency: a fixed yearly fraction, or the fixings that `source` names."""

    currency: str
    rate: float | Quotes
    source: RateSource | None
    for_currency: bool  # it was given for this currency, and not for all
    where: Where
