"""A class's own total-return index, continued backwards by its benchmark less ongoing costs."""

from datetime import date, timedelta
from functools import cached_property

import numpy as np

from reportgen.figures.events import relaunch
from reportgen.figures.measure import Measure
from reportgen.figures.series.benchmarks import benchmark_track
from reportgen.figures.series.stand_ins import has_monthly_levels
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period, month_end
from reportgen.performance.lookup import Days, Floats, Unavailable, locate, to_days
from reportgen.performance.tracks import Track

_LONGEST_WINDOW = 56  # years


def record_start(share_class: ShareClass) -> date:
    """After a merger, only the receiving fund's record counts."""
    before = share_class.settings.predecessor
    return share_class.own_launch if before and before.kind != "restructuring" else share_class.launch


class History:
    """Nothing that it says about a day depends on later data."""

    def __init__(self, measure: Measure) -> None:
        self.measure, index = measure, measure.index
        start = max(record_start(measure.share_class), relaunch(measure.share_class, measure.as_of) or date.min)
        kept = (index.days >= np.datetime64(start)) & (index.days <= np.datetime64(measure.as_of))
        self.days, self.values = index.days[kept], index.values[kept]
        self.first: date = self.days[0].item() if len(self.days) else start

    @cached_property
    def benchmark(self) -> Track | None:
        """Unlike the class's usual one, a composite reaches back before the launch."""
        measure, start = self.measure, date(self.first.year - _LONGEST_WINDOW, 12, 31)
        if not (links := measure.share_class.benchmarks):
            return None
        return benchmark_track(links, measure.currency, start, measure.exchange, measure.max_age, measure.hedging)

    @cached_property
    def monthly_benchmark(self) -> bool:
        return has_monthly_levels(self.benchmark, Period(self.first - timedelta(days=365), self.first))

    @cached_property
    def joint(self) -> date:
        """Where the class takes over from the benchmark: at its first value, or the first that both have."""
        if not self.monthly_benchmark:
            return self.first
        end = np.datetime64(month_end(self.first.year, self.first.month))
        day: date = self.days[self.days <= end][-1].item()
        return day

    def require(self, day: date) -> None:
        """Raises unless the class has its own value for that day."""
        if not len(self.days) or locate(self.days, to_days([day]), self.measure.max_age)[0] < 0:
            early = f"the class's own record starts on {self.first}"
            raise Unavailable(early if day < self.first else self.measure.why_unvalued(day))

    def levels(self, days: Days, ongoing_cost: float | None) -> Floats:
        """NaN where there is none. `days` are in order."""
        positions = locate(self.days, days, self.measure.max_age)
        levels = np.where(positions < 0, np.nan, self.values[positions])
        if days[0] < self.days[0] and self.benchmark:
            joint = np.datetime64(self.joint)
            early = days[days < joint]
            net = (1 - (ongoing_cost or 0)) ** ((joint - early).astype(int) / 365.25)
            growth = self.benchmark.growth(early, np.full_like(early, joint)) * net
            levels[: len(early)] = self.values[self.days.searchsorted(joint)] / growth
        return levels

    def too_short(self, since: date) -> Unavailable:
        needed = f"values from {since} are needed, the class's own start on {self.first}"
        if self.benchmark is None:
            return Unavailable(f"{needed}, and it has no benchmark to fill the time before")
        why = self.benchmark.why(np.datetime64(since), np.datetime64(self.joint))
        return Unavailable(f"{needed}, and the benchmark cannot fill the time before ({why})")
