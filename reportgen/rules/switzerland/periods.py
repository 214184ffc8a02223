"""mn 23, 26-35: precision, and which periods are shown when."""

from collections.abc import Iterator
from datetime import date, timedelta

from reportgen.figures.classes import Measured
from reportgen.figures.periods import CURRENT_YEAR_DAYS, last_calendar_year
from reportgen.figures.values import PeriodFigures
from reportgen.model.findings import Finding, error, warning
from reportgen.model.period import is_month_end, month_end_before
from reportgen.model.presentation import Presentation, presentation
from reportgen.rules.subject import Subject, per_class

_PAUSE = "If there were none, say why with `suspended` or `dormant`."


def decimals(subject: Subject) -> Iterator[Finding]:
    places = [each.decimals_at for each in _presentations(subject) if each.decimals < 1]
    if subject.house.settings.decimals < 1:
        places.append(subject.house.settings.at("decimals"))
    for where in dict.fromkeys(places):
        yield error("sfama-23", "Performance needs at least one decimal. Set `decimals: 1`.", where)


def month_end(subject: Subject) -> Iterator[Finding]:
    if not is_month_end(subject.as_of):
        advice = f"Use --as-of {month_end_before(subject.as_of)}, or a later month's last calendar day."
        yield error("sfama-34", f"The current year must end on a month end, which {subject.as_of} is not. {advice}")
        if any("returns" in each.layout.sections for each in _presentations(subject)):
            yield error("sfama-35", f"Trailing periods must end on a month end, not on {subject.as_of}. {advice}")


def not_in_future(subject: Subject) -> Iterator[Finding]:
    if not subject.publication.is_after(subject.as_of - timedelta(days=1)):
        message = f"The as-of date {subject.as_of} lies after the publication on {subject.published}. Correct one."
        yield error("sfama-34", message)


def recent(subject: Subject) -> Iterator[Finding]:
    as_of, shown = subject.as_of, last_calendar_year(subject.as_of)
    old = subject.publication.is_after(as_of + timedelta(days=CURRENT_YEAR_DAYS))
    if old and shown < as_of.year:  # at a year end there is no current year to go stale
        published = subject.published
        message = (
            f"Figures of {as_of} are {(published - as_of).days} days old on {published}; the current year may be "
            f"{CURRENT_YEAR_DAYS} at most. Use a later --as-of, or give the day it was published with --published."
        )
        yield error("sfama-34", message)
    elif subject.publication.is_after(date(shown + 1, 12, 31)):
        published = subject.published
        message = (
            f"On {published} the last calendar year is {published.year - 1}, but these figures end on {as_of}. "
            f"Publish the figures as of {published.year - 1}-12-31 or later."
        )
        yield (error if old else warning)("sfama-27", message)


@per_class
def required_periods(subject: Subject, measured: Measured) -> Iterator[Finding]:
    """The last calendar year, and three years (which five include) or the time since launch."""
    figures, layout = measured.figures, _presentation(subject, measured).layout
    if figures.price is None:
        return  # reported as a data error
    name, last, sections = f"Class {figures.share_class}", last_calendar_year(subject.as_of), layout.sections
    # The grid's rows include the current year.
    in_grid = layout.grid_years(subject.fund.holdings is not None) - (subject.as_of.year > last)
    shown = max(layout.calendar_years * ("calendar_years" in sections), in_grid * ("monthly" in sections))
    years = [year for year in (last, last - 1, last - 2) if year > figures.launch.year]
    gaps = {year: reason for year in years if (reason := _gap(measured, year))}
    if last in gaps:
        message = f"{name} has no figure for {last}: {gaps[last]}. Add the missing NAVs. {_PAUSE}"
        yield error("sfama-27", message, measured.share_class.prices.at(figures.as_of.replace(last - 1, 12, 31)))
    elif years and not shown:
        message = "The last calendar year must be shown. Add `calendar_years` to the factsheet's `sections`."
        yield error("sfama-27", message, layout.at("sections"))
    if "returns" in sections and (
        figures.periods["inception"].value is not None or _paused(figures.periods["inception"])
    ):
        return
    if figures.launch == figures.price.date:
        message = f"{name} has only its launch NAV, so its sheet shows no performance yet."
        yield warning("sfama-30", message, measured.share_class.settings.at())
    elif shown < min(3, max(1, last - figures.launch.year + 1)) and "returns" not in sections:
        message = (
            "Three calendar years, or the time since launch, must be shown. Add `returns` to the factsheet's "
            "`sections`, or `calendar_years` with at least three years."
        )
        yield error("sfama-28", message, layout.at("sections"))
    elif gaps or len(years) > shown or (len(years) < 3 and _gap(measured, "inception")):
        reason = next(iter(gaps.values()), None) or _gap(measured, "inception") or "too few years are laid out"
        message = f"{name} shows neither three calendar years nor the time since launch: {reason}. Add the NAVs."
        yield error("sfama-28", message, measured.share_class.settings.at("nav"))


def _gap(measured: Measured, year: int | str) -> str | None:
    period = measured.figures.periods.get(str(year))
    if period is None:
        return f"the NAVs start on {measured.share_class.prices.first}"
    return None if _paused(period) else period.reasons.get("value")


def _paused(period: PeriodFigures) -> bool:
    """A declared suspension or dormant time is printed in the figure's place."""
    return any(event.kind in ("suspended", "dormant") for event in period.events)


def _presentation(subject: Subject, measured: Measured) -> Presentation:
    return presentation(subject.house.settings, subject.fund.settings, measured.share_class.settings)


def _presentations(subject: Subject) -> list[Presentation]:
    return [_presentation(subject, each) for each in subject.figures.classes]
