"""What the scenarios of one class show, as plain values."""

from dataclasses import dataclass
from datetime import date

from reportgen.documents.class_heading import Heading, heading
from reportgen.figures.classes import Measured
from reportgen.figures.priips.scenarios import MonthScenarios, Outcome, every_month, window_years
from reportgen.figures.priips.terms import is_old
from reportgen.figures.priips.whole import priips
from reportgen.figures.values import Event
from reportgen.model.settings.series.benchmark import BenchmarkSettings
from reportgen.model.settings.series.history import PolicyChange, PredecessorSettings
from reportgen.rules.subject import Subject


@dataclass(frozen=True)
class Scenarios:
    heading: Heading
    periods: tuple[float, ...]  # in years; the last is the holding period
    window: float  # years
    outcomes: tuple[Outcome, ...]  # those that count
    declared_on: date | None
    old: bool
    current: MonthScenarios | None  # ours
    months: tuple[tuple[date, MonthScenarios | None], ...]  # newest first
    benchmarks: tuple[BenchmarkSettings, ...]  # those that fill the history
    launch: date  # the first day of the class's own that any of the months draws on
    policy_changes: tuple[PolicyChange, ...]
    predecessor: PredecessorSettings | None
    suspension: Event | None

    @property
    def declared(self) -> bool:
        return any(each.declared for each in self.outcomes)


def scenarios(subject: Subject, measured: Measured) -> Scenarios | None:
    figures, own = priips(measured.measure, subject.house.settings), measured.figures
    if not figures or not figures.is_complete:
        return None
    months = list(every_month(figures.history, figures.terms, figures.holding_period))
    while months and not months[-1][1]:
        months.pop()
    known = [month for _, month in months if month]
    joint = next((month.filled_until for month in known if month.filled_until), None)
    links = [each for each in own.benchmarks if joint and known[-1].since < (each.until or date.max)]
    used = next((n for n, each in enumerate(links) if joint and joint <= (each.until or joint)), len(links))
    day = figures.declared.date if figures.declared_outcomes else None
    return Scenarios(
        heading=heading(subject, measured),
        periods=figures.periods,
        window=window_years(figures.holding_period),
        outcomes=figures.outcomes,
        declared_on=day,
        old=bool(day and is_old(day, subject.as_of)),
        current=figures.scenarios,
        months=tuple(months),
        benchmarks=tuple(links[: used + 1]),
        launch=max(known[-1].since, figures.history.first) if known else subject.as_of,
        policy_changes=own.policy_changes,
        predecessor=own.predecessor,
        suspension=own.suspension,
    )
