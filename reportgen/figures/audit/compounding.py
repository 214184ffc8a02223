"""Derives levels from interest rates and returns, one line of their file at a time."""

from datetime import date

from reportgen.figures.audit.numbers import read
from reportgen.figures.audit.values import BASE, Number, Step
from reportgen.figures.series.stand_ins import Origin
from reportgen.model.series.quotes import Quotes


class Compounding:
    """The levels of one series from `since` on: of `returns` if they are given, else of interest rates."""

    def __init__(
        self,
        origin: Origin,
        since: date,
        series: int,
        returns: Quotes | None = None,
        spread: Number | None = None,
        basis: int | None = None,
    ) -> None:
        self.origin, self.series, self.returns, self.spread, self.basis = origin, series, returns, spread, basis
        self.reached = max(0, origin.position(since))
        first = origin.quotes.day(self.reached)
        self.steps = {first: Step(self._level(first, BASE))}

    def level(self, day: date) -> Number:
        quotes, last = self.origin.quotes, self.origin.position(day)
        for position in range(self.reached, last):
            self._add(quotes.day(position), quotes.day(position + 1))
        self.reached = max(self.reached, last)
        fixed = quotes.day(last)
        if self.returns:
            return self.steps[fixed].level
        if day not in self.steps:
            self._add(fixed, day)
        return self.steps[day].level

    def _add(self, start: date, end: date) -> None:
        base, name = self.steps[start].level, self.origin.name
        if self.returns:
            rate = read("return", name, self.returns, end)
            value = rate.value
        else:
            assert self.basis
            rate = read("interest", name, self.origin.quotes, start)
            value = (rate.value + (self.spread.value if self.spread else 0)) * (end - start).days / self.basis
        self.steps[end] = Step(self._level(end, base.value * (1 + value)), base, rate, self.spread, self.basis, value)

    def _level(self, day: date, value: float) -> Number:
        return Number("compounded", self.origin.name, day, value, self.origin.quotes.at(day), self.series)
