"""The calendar years of Annex VIII."""

from reportgen.figures.classes import Measured
from reportgen.figures.periods import last_calendar_year
from reportgen.figures.priips.history import record_start
from reportgen.figures.values import PeriodFigures


def lived_years(measured: Measured) -> range:
    """Of the last ten complete ones, those that the class's record spans."""
    last = last_calendar_year(measured.figures.as_of)
    return range(max(last - 9, record_start(measured.share_class).year + 1), last + 1)


def chart_years(measured: Measured) -> dict[int, PeriodFigures | None]:
    """Ten years, or five for a shorter record; none if no year has a figure. A year without one has None."""
    periods, lived = measured.figures.periods, lived_years(measured)
    known = {year: each for year in lived if (each := periods.get(str(year))) and each.value is not None}
    if not known:
        return {}
    count = 5 if len(known) < 5 and min(known) >= lived.stop - 5 else 10
    return {year: known.get(year) for year in range(lived.stop - count, lived.stop)}
