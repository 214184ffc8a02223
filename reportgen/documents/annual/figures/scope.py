"""The classes, periods and closings of one fund's annual section, for its rules and its view alike."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from reportgen.documents.annual.figures.calendar import Calendar, annual_calendar, occasion, reported_years
from reportgen.documents.annual.figures.fund_total import FundClosing, fund_closing
from reportgen.documents.annual.figures.overview import Closing, closing
from reportgen.documents.annual.figures.returns import Returns, annual_returns
from reportgen.figures.classes import Measured, class_figures
from reportgen.figures.financial_years import FinancialYears, financial_years
from reportgen.figures.measure import Measure
from reportgen.figures.periods import CURRENT_YEAR_DAYS, last_calendar_year
from reportgen.model.findings import ReportError, warning
from reportgen.model.fund import ShareClass
from reportgen.model.period import is_month_end
from reportgen.rules.run import apply_waivers
from reportgen.rules.subject import Subject


@dataclass(frozen=True, eq=False)
class Scope:
    years: FinancialYears
    calendar: Calendar
    classes: tuple[Measured, ...]  # the open ones, and those that were during the years shown
    left_out: dict[ShareClass, str]  # former classes that cannot be measured, and why
    returns: tuple[Returns, ...]
    closings: dict[str, tuple[Closing, ...]]  # by class; one per `Calendar.financial_years`
    totals: tuple[FundClosing, ...]


@lru_cache(maxsize=1)  # each rule asks
def scope(subject: Subject) -> Scope:
    fund, as_of, years = subject.fund, subject.as_of, financial_years(subject.fund, subject.as_of)
    if not subject.figures.classes:
        return Scope(years, Calendar("other", (), ()), (), {}, (), {}, ())
    running, complete = reported_years(years, as_of)
    since = min((year.start for year in (*running, *complete)), default=date(last_calendar_year(as_of) - 3, 12, 31))
    classes, left_out = _classes(subject, since)
    allowed = is_recent(subject) or is_waived(subject, years)
    launch = min(each.share_class.launch for each in classes)
    calendar = annual_calendar(years, launch, as_of, allowed, subject.house.settings.annual.calendar_years)
    calendar, returns = annual_returns(classes, calendar)
    shown = calendar.financial_years
    closings = {each.share_class.id: tuple(closing(each.measure, year) for year in shown) for each in classes}
    totals = tuple(
        fund_closing(fund, classes[0].measure.exchange, year.end, {key: each[n] for key, each in closings.items()})
        for n, year in enumerate(shown)
    )
    return Scope(years, calendar, tuple(classes), left_out, tuple(returns), closings, totals)


def is_recent(subject: Subject) -> bool:
    """Whether mn 34 allows the current calendar year."""
    as_of = subject.as_of
    if last_calendar_year(as_of) == as_of.year:
        return True
    return is_month_end(as_of) and not subject.publication.is_after(as_of + timedelta(days=CURRENT_YEAR_DAYS))


def can_be_waived(as_of: date, years: FinancialYears) -> bool:
    return is_month_end(as_of) or occasion(years, as_of) != "other"


def is_waived(subject: Subject, years: FinancialYears) -> bool:
    waivers = (*subject.fund.settings.waivers, *subject.house.settings.waivers)
    (late,) = apply_waivers([warning("sfama-34", "", date=subject.as_of)], waivers, ())
    return can_be_waived(subject.as_of, years) and late.waived is not None


def _classes(subject: Subject, since: date) -> tuple[list[Measured], dict[ShareClass, str]]:
    current = {each.share_class.id: each for each in subject.figures.classes}
    exchange, classes, left_out = subject.figures.classes[0].measure.exchange, [], {}
    for each in subject.fund.classes:
        last = min(subject.as_of, each.settings.closed or subject.as_of)
        asleep = any(pause.covers(since) and pause.covers(last) for pause in each.settings.dormant)
        if each.id in current:
            classes.append(current[each.id])
        elif each.launch <= last and since < last and not asleep:
            try:
                measure = Measure(subject.fund, each, last, exchange)
                classes.append(Measured(measure.share_class, measure, class_figures(measure), ()))
            except ReportError as failure:
                left_out[each] = failure.findings[0].message
    return classes, left_out
