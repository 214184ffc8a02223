"""Simulated histories and a manager's other portfolios: measured on their own, never linked to the fund."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from reportgen.figures.periods import last_calendar_year
from reportgen.figures.series.stand_ins import Origin
from reportgen.model.fund import Illustration
from reportgen.model.period import Period
from reportgen.model.series.stand_in import StandIn
from reportgen.model.settings.series.comparisons import IllustrationSettings
from reportgen.performance.lookup import Unavailable, to_days
from reportgen.performance.returns import period_return

_YEARS = 5


@dataclass(frozen=True)
class IllustrationFigures:
    settings: IllustrationSettings
    currency: str
    years: tuple[tuple[int, float], ...]  # the calendar years that the data cover
    stand_ins: tuple[StandIn, ...] = ()  # at their ends


def illustration_figures(illustrations: Iterable[Illustration], until: date) -> tuple[IllustrationFigures, ...]:
    last = last_calendar_year(until)
    measured = []
    for each in illustrations:
        years = []
        for year in range(last - _YEARS + 1, last + 1):
            period = Period.years(year)
            with suppress(Unavailable):
                years.append((year, period_return(each.levels.series, period.start, period.end).value))
        ends = to_days(sorted({date(year - back, 12, 31) for year, _ in years for back in (0, 1)}))
        origin = Origin(each.levels, "level", each.settings.name, until)
        found = tuple(stand_in for _, stand_in in origin.stand_ins(ends))
        measured.append(IllustrationFigures(each.settings, each.currency, tuple(years), found))
    return tuple(measured)
