"""The columns of a factsheet's performance tables: which periods, under which headings."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import get_args

from reportgen.documents.factsheet.on_nav import NavYear
from reportgen.figures.periods import ROLLING, last_calendar_year
from reportgen.figures.values import ClassFigures, PeriodFigures
from reportgen.model.period import last_weekday
from reportgen.model.settings.documents.layout import TrailingPeriod
from reportgen.render.columns import Column, day_span
from reportgen.render.history_notes import inception_title
from reportgen.render.words import Words


def trailing_columns(figures: ClassFigures, _: Words, chosen: Sequence[str] = ()) -> list[Column[PeriodFigures]]:
    """Those that have a figure; unless they are `chosen`, six months give way to the longer periods."""
    whole_life = "inception" if _given(figures, "inception") else "relaunch"
    keys = [whole_life if key == "inception" else key for key in chosen or get_args(TrailingPeriod)]
    keys = [key for key in keys if _given(figures, key)]
    if not chosen and len(set(keys) - {whole_life}) > 5 and "6m" in keys:
        keys.remove("6m")
    return [_trailing(key, figures, _) for key in keys]


def _trailing(key: str, figures: ClassFigures, _: Words) -> Column[PeriodFigures]:
    period = figures.periods[key]
    if key == "ytd":
        return year_to_date(figures, _)
    if key == "inception":
        return Column(key, inception_title(figures, _), _.formats.date(figures.launch), period)
    return Column(key, _(f"period.{key}"), _.formats.date(period.start) if key == "relaunch" else "", period)


def year_columns(figures: ClassFigures, years: int, _: Words) -> list[Column[PeriodFigures]]:
    """Oldest first: the part-year of the launch, calendar years, the current year."""
    last = last_calendar_year(figures.as_of)
    keys = [str(year) for year in range(last - years + 1, last + 1)]
    columns = [Column(key, key, "", figures.periods[key]) for key in keys if key in figures.periods]
    if figures.launch.year > last - years and _given(figures, "launch_year"):
        part = figures.periods["launch_year"]
        dates = day_span(figures.launch, min(_dates(part)[1], shown_end(figures)), _)
        columns.insert(0, Column("launch_year", str(figures.launch.year), dates, part))
    if figures.as_of.year > last and _given(figures, "ytd"):
        columns.append(year_to_date(figures, _))
    return columns if any(column.figures.value is not None for column in columns) else []


def rolling_columns(figures: ClassFigures, _: Words) -> list[Column[PeriodFigures]]:
    periods = {key: figures.periods[key] for key in reversed(ROLLING) if _given(figures, key)}
    dates = {key: [*map(_.formats.date, _dates(each))] for key, each in periods.items()}
    return [Column(key, f"{start} –", end, periods[key]) for key, (start, end) in dates.items()]


def nav_columns(years: Sequence[NavYear], _: Words) -> list[Column[NavYear]]:
    dates = (map(_.formats.date, (year.on_nav.start, year.on_nav.end)) for year in years)
    return [Column(end, f"{start} –", end, year) for year, (start, end) in zip(years, dates, strict=True)]


def year_to_date(figures: ClassFigures, _: Words) -> Column[PeriodFigures]:
    ytd = figures.periods["ytd"]
    start, end = _dates(ytd)
    end = min(end, shown_end(figures))
    dates = day_span(start + timedelta(days=1), end, _)
    if start < ytd.period.start:  # without its year, a day in late December would read like a week's figure
        dates = f"{_.formats.date(start)}– {_.formats.date(end)}"
    return Column("ytd", _("period.ytd", year=figures.as_of.year), dates, ytd)


def shown_end(figures: ClassFigures) -> date:
    """The as-of date; but the NAV's own date if more than a weekend lies between them."""
    priced = figures.price and figures.price.date
    return priced if priced and priced < last_weekday(figures.as_of) else figures.as_of


def _dates(figures: PeriodFigures) -> tuple[date, date]:
    """As asked for, but for an end at which an older price stands in."""
    used = {each.asked: each.used for each in figures.stand_ins if each.kind in ("nav", "price")}
    start, end = figures.period.start, figures.period.end
    return used.get(start, start), used.get(end, end)


def _given(figures: ClassFigures, key: str) -> bool:
    return key in figures.periods and figures.periods[key].value is not None
