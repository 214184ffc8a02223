"""Interest rates as things that grow."""

import numpy as np

from reportgen.performance.lookup import MAX_AGE, Days, Floats, locate, why_missing
from reportgen.performance.tracks import Day, Track


class Accrued(Track):
    """Compounds from each fixing to the next: 1 + rate x days / basis. `rates` are yearly fractions."""

    def __init__(
        self, days: Days, rates: Floats, basis: int = 360, name: str = "interest rate", max_age: int = MAX_AGE
    ) -> None:
        self.days, self.rates, self.basis, self.name, self.max_age = days, rates, basis, name, max_age
        self.first, self.last = days[0], days[-1] + np.timedelta64(max_age, "D")
        self.values = np.append(1, np.cumprod(1 + rates[:-1] * np.diff(days).astype(int) / basis))

    def on(self, days: Days) -> Floats:
        at = locate(self.days, days, self.max_age)
        levels = self.values[at] * (1 + self.rates[at] * (days - self.days[at]).astype(int) / self.basis)
        return np.where((at >= 0) & (levels > 0), levels, np.nan)

    def growth(self, starts: Days, ends: Days) -> Floats:
        return self.on(ends) / self.on(starts)

    def why(self, start: Day, end: Day) -> str:
        return why_missing(self.days, start if self.fails(start, start) else end, self.max_age, self.name)


class Steady(Track):
    """A fixed yearly rate: (1 + rate) ^ (days / 365)."""

    def __init__(self, rate: float) -> None:
        self.rate = rate
        self.first, self.last = Day("1900-01-01"), Day("2200-01-01")

    def growth(self, starts: Days, ends: Days) -> Floats:
        return np.asarray((1 + self.rate) ** ((ends - starts).astype(int) / 365))

    def why(self, start: Day, end: Day) -> str:
        return "a fixed rate is never missing"
