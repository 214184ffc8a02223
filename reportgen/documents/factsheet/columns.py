"""The columns of a factsheet's performance tables: which periods, under which headings."""

from datetime import date, timedelta

from reportgen.figures.periods import ROLLING, last_calendar_year
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import last_weekday
from reportgen.render.columns import Column, day_span
from reportgen.render.words import Words


def trailing_columns(figures: ClassFigures, _: Words) -> list[Column[PeriodFigures]]:
    keys = [key for key in ("1m", "3m", "6m", "ytd", "1y", "3y", "5y", "10y") if _given(figures, key)]
    if len(keys) > 5 and "6m" in keys:
        keys.remove("6m")
    columns = [
        year_to_date(figures, _) if key == "ytd" else Column(key, _(f"period.{key}"), "", figures.periods[key])
        for key in keys
    ]
    if _given(figures, "inception"):
        launch = _.formats.date(figures.launch)
        columns.append(Column("inception", _("period.inception"), launch, figures.periods["inception"]))
    return columns


def year_columns(figures: ClassFigures, years: int, _: Words) -> list[Column[PeriodFigures]]:
    """Oldest first: the part-year of the launch, calendar years, the current year."""
    last = last_calendar_year(figures.as_of)
    keys = [str(year) for year in range(last - years + 1, last + 1)]
    columns = [Column(key, key, "", figures.periods[key]) for key in keys if key in figures.periods]
    if figures.launch.year > last - years and _given(figures, "launch_year"):
        part = figures.periods["launch_year"]
        dates = day_span(figures.launch, min(part.period.end, shown_end(figures)), _)
        columns.insert(0, Column("launch_year", str(figures.launch.year), dates, part))
    if figures.as_of.year > last and _given(figures, "ytd"):
        columns.append(year_to_date(figures, _))
    return columns if any(column.figures.value is not None for column in columns) else []


def rolling_columns(figures: ClassFigures, _: Words) -> list[Column[PeriodFigures]]:
    periods = {key: figures.periods[key] for key in reversed(ROLLING) if _given(figures, key)}
    return [
        Column(key, f"{_.formats.date(each.period.start)} –", _.formats.date(each.period.end), each)
        for key, each in periods.items()
    ]


def year_to_date(figures: ClassFigures, _: Words) -> Column[PeriodFigures]:
    ytd = figures.periods["ytd"]
    dates = day_span(ytd.period.start + timedelta(days=1), shown_end(figures), _)
    return Column("ytd", str(figures.as_of.year), dates, ytd)


def shown_end(figures: ClassFigures) -> date:
    """The as-of date; but the NAV's own date if more than a weekend lies between them."""
    priced = figures.price and figures.price.date
    return priced if priced and priced < last_weekday(figures.as_of) else figures.as_of


def _given(figures: ClassFigures, key: str) -> bool:
    return key in figures.periods and figures.periods[key].value is not None
