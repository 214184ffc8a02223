"""A series as its moves from one value to the next, for the rules that look for the implausible."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from math import log

import numpy as np
from numpy.typing import NDArray

from reportgen.figures.classes import Measured
from reportgen.model.findings import Where
from reportgen.model.fund import ShareClass
from reportgen.model.series.quotes import Quotes

Floats = NDArray[np.float64]
Spans = tuple[tuple[date, date], ...]

DAILY, SHORT, MONTH = 4, 10, 35  # days between two values; over longer gaps markets can do anything
_BREAK_SHORT, _BREAK_MONTH = log(1.4), log(1.8)  # a split of 3 for 2 is caught overnight, 2 for 1 within a month
_SPIKE = 0.03  # the least move out and back that counts
_UNUSUAL = 8  # times the usual move around it
_AROUND = 10
_RHYTHM = 5  # gaps on each side, which tell how often the series is valued there


def pauses(share_class: ShareClass) -> Spans:
    declared = (*share_class.settings.suspended, *share_class.settings.dormant)
    return tuple((each.start, each.until or date.max) for each in declared)


@dataclass(frozen=True, eq=False)
class Steps:
    """Step n leads from value n to value n + 1."""

    quotes: Quotes
    days: NDArray[np.datetime64]
    values: Floats  # as quoted
    moves: Floats  # logarithms of growth, after payouts and splits

    @classmethod
    def of(cls, quotes: Quotes, start: date, end: date, adjusted: Floats | None = None, levels: bool = True) -> "Steps":
        """What is no level, such as an interest rate, moves by differences."""
        span = slice(max(0, quotes.position(start)), quotes.position(end) + 1)
        values = quotes.series.to_numpy()
        measured = (values if adjusted is None else adjusted)[span]
        moves = np.diff(np.log(measured) if levels else measured)
        return cls(quotes, quotes.days[span], values[span], moves)

    @classmethod
    def of_class(cls, measured: Measured) -> "Steps":
        share_class, measure = measured.share_class, measured.measure
        return cls.of(share_class.prices, share_class.launch, measure.as_of, measure.index.values).without(
            pauses(share_class)
        )

    def without(self, spans: Spans) -> "Steps":
        """After a declared pause a class may start again at any price."""
        moves = self.moves
        for first, last in spans:
            moves = np.where(self.touching(first, last), 0, moves)
        return replace(self, moves=moves)

    @cached_property
    def gaps(self) -> NDArray[np.int64]:
        return np.diff(self.days).astype(np.int64)

    @cached_property
    def weekdays(self) -> NDArray[np.int64]:
        """Those after each step's first day, up to its last."""
        return np.busday_count(self.days[:-1] + 1, self.days[1:] + 1).astype(np.int64)

    def day(self, position: int) -> date:
        day: date = self.days[position].item()
        return day

    def at(self, position: int) -> Where:
        return self.quotes.at(self.day(position))

    def containing(self, day: date) -> int | None:
        """The step in which something dated `day` takes effect."""
        step = int(self.days.searchsorted(np.datetime64(day))) - 1
        return step if 0 <= step < len(self.moves) else None

    def touching(self, first: date, last: date) -> NDArray[np.bool_]:
        """The steps that reach into these days."""
        return (self.days[1:] >= np.datetime64(first)) & (self.days[:-1] <= np.datetime64(last))

    def describe(self, step: int) -> str:
        before, after = self.values[step : step + 2]
        return f"from {before:.10g} on {self.day(step)} to {after:.10g} on {self.day(step + 1)}"

    @cached_property
    def breaks(self) -> list[int]:
        """Moves too large for a market."""
        limit = np.where(self.gaps <= SHORT, _BREAK_SHORT, np.where(self.gaps <= MONTH, _BREAK_MONTH, np.inf))
        return list(map(int, np.flatnonzero(np.abs(self.moves) >= limit)))

    @cached_property
    def spikes(self) -> list[int]:
        """Moves that the next one takes back."""
        out, back = self.moves[:-1], self.moves[1:]
        near = np.maximum(self.gaps[:-1], self.gaps[1:]) <= MONTH
        found = np.flatnonzero(near & (np.abs(out) >= _SPIKE) & (np.abs(out + back) <= np.abs(out) / 4)).tolist()
        spikes: list[int] = []
        for step in found:
            if step - 1 not in spikes[-1:] and (step in self.breaks or self._is_unusual(step)):
                spikes.append(step)
        return spikes

    def ends_in_jump(self, least: float) -> bool:
        """The last value has no next one to expose it, and every figure depends on it."""
        last = len(self.moves) - 1
        return last >= 0 and self.gaps[last] <= MONTH and abs(self.moves[last]) >= least and self._is_unusual(last)

    def rhythm(self, step: int) -> int:
        """The usual days between values around a step, on its slower side; 0 if there are too few to tell."""
        sides = (self.gaps[max(0, step - _RHYTHM) : step], self.gaps[step + 1 : step + 1 + _RHYTHM])
        # The first gap is often short, and says nothing of the rhythm; nor does one gap alone.
        return max((sorted(side.tolist())[len(side) // 2] for side in sides if len(side) > 1), default=0)

    def _is_unusual(self, step: int) -> bool:
        around = np.abs(np.append(self.moves[max(0, step - _AROUND) : step], self.moves[step + 2 : step + 2 + _AROUND]))
        return len(around) > 2 and bool(abs(self.moves[step]) > _UNUSUAL * around.mean())
