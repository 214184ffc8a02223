"""The columns of a portfolio report's tables: which periods, under which headings."""

from datetime import timedelta

from reportgen.documents.portfolio.view import Report
from reportgen.figures.periods import last_calendar_year
from reportgen.figures.portfolio.values import PeriodFigures
from reportgen.model.period import last_weekday
from reportgen.render.columns import Column, day_span
from reportgen.render.words import Words

_YEARS, _STATEMENTS = 10, 5


def trailing_columns(report: Report, _: Words) -> list[Column[PeriodFigures]]:
    keys = ("1m", "3m", "6m", "ytd", "1y", "3y", "5y", "10y", "inception")
    return _columns(report, [key for key in keys if key != "6m" or key == report.key], _)


def year_columns(report: Report, _: Words) -> list[Column[PeriodFigures]]:
    """Oldest first: the part-year of the start, calendar years, the current year."""
    last = last_calendar_year(report.as_of)
    keys = [str(year) for year in range(last - _YEARS + 1, last + 1)]
    first = ["launch_year"] if report.inception.year > last - _YEARS else []
    return _columns(report, [*first, *keys, *(["ytd"] if report.as_of.year > last else [])], _)[-_YEARS:]


def value_columns(report: Report, _: Words) -> list[Column[PeriodFigures]]:
    """The report's period, the years before it, and all since the start; each stretch of time once."""
    last = last_calendar_year(report.as_of)
    keys = [report.key, *(str(year) for year in range(last, last - _STATEMENTS, -1)), "launch_year"]
    distinct: dict[object, Column[PeriodFigures]] = {}
    for column in _columns(report, keys, _):
        distinct.setdefault((column.figures.start, column.figures.end), column)
    whole = [
        each for each in _columns(report, ["inception"], _) if (each.figures.start, each.figures.end) not in distinct
    ]
    return [*list(distinct.values())[: _STATEMENTS - len(whole)], *whole]


def _columns(report: Report, keys: list[str], _: Words) -> list[Column[PeriodFigures]]:
    return [Column(key, *_heading(report, key, _), report.periods[key]) for key in keys if key in report.periods]


def _heading(report: Report, key: str, _: Words) -> tuple[str, str]:
    figures, formats = report.periods[key], _.formats
    if key == "inception":
        return _("portfolio.since_start"), formats.date(report.inception)
    if key not in ("ytd", "launch_year"):
        return key if key.isdigit() else _(f"period.{key}"), ""
    start, end = figures.period.start + timedelta(days=key == "ytd"), figures.period.end
    running = key == "ytd" and (end.month, end.day) != (12, 31)
    title = _("portfolio.year_to_date", year=str(start.year)) if running else str(start.year)
    if any(each.kind == "valuation" and each.used == figures.start for each in figures.stand_ins):
        start = figures.start + timedelta(days=1)
    return title, day_span(start, figures.end if figures.end < last_weekday(end) else end, _)
