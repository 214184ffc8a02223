"""What the chart of one class shows, as plain values."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from reportgen.documents.class_heading import Heading, heading
from reportgen.figures.classes import Measured
from reportgen.figures.priips.calendar_years import chart_years
from reportgen.figures.priips.history import record_start
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.rules.subject import Subject


@dataclass(frozen=True)
class PastPerformance:
    heading: Heading
    figures: ClassFigures  # its periods are the years that have a bar
    years: tuple[int, ...]  # on the axis; none if there is no chart

    @property
    def bars(self) -> list[PeriodFigures | None]:
        return [self.figures.periods.get(str(year)) for year in self.years]

    @property
    def has_benchmark(self) -> bool:
        return any(each.benchmark is not None for each in self.figures.periods.values())

    @property
    def changed(self) -> date | None:
        """The last day before the latest material change, if a bar reaches back before it."""
        days = [each.date - timedelta(days=1) for each in self.figures.policy_changes]
        last = max([*days, *([self.figures.predecessor.until] if self.figures.predecessor else [])], default=date.min)
        return last if any(each.period.start < last for each in self.figures.periods.values()) else None


def past_performance(subject: Subject, measured: Measured) -> PastPerformance:
    years, figures, start = chart_years(measured), measured.figures, record_start(measured.share_class)
    periods = {str(year): each for year, each in years.items() if each}
    predecessor = figures.predecessor if start == figures.launch else None
    figures = replace(figures, periods=periods, risk={}, price=None, predecessor=predecessor)
    return PastPerformance(heading(subject, measured), figures, tuple(years))
