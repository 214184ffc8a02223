"""The day reported on, and the financial years."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from reportgen.documents.annual.figures.calendar import occasion
from reportgen.documents.annual.figures.scope import can_be_waived, is_recent, is_waived, scope
from reportgen.figures.periods import CURRENT_YEAR_DAYS, last_calendar_year
from reportgen.model.findings import Finding, error, warning
from reportgen.rules.subject import Subject


def reporting_date(subject: Subject) -> Iterator[Finding]:
    settings, as_of, years = subject.fund.settings, subject.as_of, scope(subject).years
    if not years.periods:
        message = (
            "The annual section has no financial years and no three-year overview. "
            "Add `financial_year_end`, like 12-31."
        )
        yield warning("annual-date", message, settings.at())
    elif occasion(years, as_of) == "other" and subject.figures.classes:
        end = next((year.end for year in years.periods if year.end < as_of), years.periods[-1].end)
        message = (
            f"{as_of} ends neither the financial year nor its first half, so the section is headed as a performance "
            f"report. For the annual report, use --as-of {end}."
        )
        yield warning("annual-date", message, settings.at("financial_year_end"))


def current_year(subject: Subject) -> Iterator[Finding]:
    as_of, last, years = subject.as_of, last_calendar_year(subject.as_of), scope(subject).years
    if subject.publication.is_after(as_of - timedelta(days=1)) and not is_recent(subject):
        demand = f"the current year must end on a month end at most {CURRENT_YEAR_DAYS} days before the publication"
        if is_waived(subject, years):
            message = f"The annual section shows {as_of.year}, although {demand}."
        else:
            waiver = ", or show it all the same: `waivers: [{rule: sfama-34, reason: ...}]`"
            message = (
                f"The annual section leaves out {as_of.year}: {demand} on {subject.published}. "
                f"Give that day with --published{waiver if can_be_waived(as_of, years) else ''}."
            )
        yield warning("sfama-34", message, date=as_of)
    if subject.publication.is_after(date(last + 1, 12, 31)):
        published = subject.published
        message = f"On {published} the last calendar year is {published.year - 1}; this section ends with {last}."
        yield warning("sfama-27", message)


def stated_years(subject: Subject) -> Iterator[Finding]:
    found, fund = scope(subject), subject.fund
    years, since = found.years, min((year.start for year in found.calendar.financial_years), default=date.max)
    yield from (each for each in years.findings if (each.date or since) >= since)
    questioned = max((each.date for each in years.findings if each.date), default=date.min)
    owners = [(each.share_class.id, each.share_class.settings) for each in found.classes]
    lists = [(key, each.closed, each.financial_years) for key, each in owners]
    for class_id, closed, entries in ((None, None, fund.settings.financial_years), *lists):
        seen = set[date]()
        for stated in entries:
            day, where = stated.end, stated.at("end")
            if day in seen:
                finding = error("settings", f"`financial_years` lists {day} twice. Keep one.", where)
                yield replace(finding, share_class=class_id)
            elif (
                day not in (subject.as_of, closed) and day > max(since, questioned) and occasion(years, day) == "other"
            ):
                message = (
                    f"{day} ends neither a financial year nor its first half, so it is not shown. Correct the date."
                )
                yield replace(warning("annual-overview", message, where, day), share_class=class_id)
            seen.add(day)
