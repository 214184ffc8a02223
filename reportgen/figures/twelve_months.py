"""Performance as the EU's rules want it: in complete periods of twelve months."""

from datetime import date
from itertools import dropwhile

from reportgen.figures.category import with_category
from reportgen.figures.classes import Measured
from reportgen.figures.measure import Measure
from reportgen.figures.periods import last_calendar_year
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.markets.market import Market
from reportgen.model.period import Period, month_end, months_back

REQUIRED = 5  # periods, or the whole life


def is_young(figures: ClassFigures) -> bool:
    """Under a year old. A predecessor's record does not count."""
    return figures.class_launch > months_back(figures.as_of, 12)


def twelve_month_periods(measured: Measured, market: Market) -> list[PeriodFigures]:
    """Oldest first, with or without a figure. Until there are five calendar years, steps back cover more of a life."""
    figures, last = measured.figures, last_calendar_year(measured.figures.as_of)
    if is_young(figures):
        return []
    backwards = range(market.years - 1, -1, -1)
    if market.periods == "calendar" and figures.launch.year <= last - REQUIRED:
        periods = [Period.years(last - back) for back in backwards]
    else:
        periods = [Period.trailing(months_back(figures.as_of, 12 * back), 12) for back in backwards]
    return _measured(measured.measure, [period for period in periods if period.start >= figures.launch])


def from_first_figure(periods: list[PeriodFigures]) -> tuple[PeriodFigures, ...]:
    return tuple(dropwhile(lambda each: each.value is None, periods))


def year_to_quarter(measure: Measure) -> PeriodFigures:
    """The current year up to its last quarter end. Without a figure before the end of March."""
    as_of = measure.as_of
    start, ends = date(as_of.year - 1, 12, 31), (month_end(as_of.year, month) for month in (12, 9, 6, 3))
    end = next((end for end in ends if end <= as_of), None)
    return _measured(measure, [Period(start, end)])[0] if end else PeriodFigures(Period(start, as_of))


def net_of_entry_charge(gross: float, charge: float) -> float:
    """The charge is paid on top of the amount invested, as it is on top of the NAV."""
    return (1 + gross) / (1 + charge) - 1


def _measured(measure: Measure, periods: list[Period]) -> list[PeriodFigures]:
    return list(with_category(measure, measure.periods(periods))) if periods else []
