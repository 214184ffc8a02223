"""What would make an annual section wrong or incomplete."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from reportgen.documents.annual.figures.benchmarks import disclosures
from reportgen.documents.annual.figures.calendar import (
    Calendar,
    Slot,
    current_year_allowed,
    occasion,
    year_end,
)
from reportgen.documents.annual.figures.overview import closing
from reportgen.documents.annual.figures.returns import Returns, annual_returns
from reportgen.figures.classes import Measured
from reportgen.figures.periods import CURRENT_YEAR_DAYS, last_calendar_year
from reportgen.model.findings import Finding, error, warning
from reportgen.model.period import Period
from reportgen.rules.subject import Rule, RuleSet, Subject, per_class
from reportgen.rules.switzerland.periods import not_in_future

# Rounded NAVs and swing pricing explain a small difference; a slip of a digit, or thousands, does not.
ASSETS_TOLERANCE = 0.025


def reporting_date(subject: Subject) -> Iterator[Finding]:
    settings, as_of = subject.fund.settings, subject.as_of
    if settings.financial_year_end is None:
        message = (
            "The annual section has no financial years and no three-year overview. "
            "Add `financial_year_end`, like 12-31."
        )
        yield warning("annual-date", message, settings.at())
    elif occasion(settings.financial_year_end, as_of) == "other":
        ends = (year_end(settings.financial_year_end, year) for year in (as_of.year - 1, as_of.year))
        message = (
            f"{as_of} ends neither the financial year nor its first half, so the section is headed as a performance "
            f"report. For the annual report, use --as-of {max(end for end in ends if end < as_of)}."
        )
        yield warning("annual-date", message, settings.at("financial_year_end"))


def current_year(subject: Subject) -> Iterator[Finding]:
    as_of, published, last = subject.as_of, subject.published, last_calendar_year(subject.as_of)
    if as_of <= published and last < as_of.year and not current_year_allowed(as_of, published):
        message = (
            f"The annual section leaves out {as_of.year}: the current year must end on a month end at most "
            f"{CURRENT_YEAR_DAYS} days before the publication on {published}. Give that day with --published."
        )
        yield warning("sfama-34", message)
    if last < published.year - 1:
        message = f"On {published} the last calendar year is {published.year - 1}; this section ends with {last}."
        yield warning("sfama-27", message)


def figures_complete(subject: Subject) -> Iterator[Finding]:
    """One finding per class and rule, naming all its periods without a figure."""
    calendar, returns = _returns(subject)
    for each in returns:
        figures, gaps = each.figures, dict[tuple[str, bool], list[tuple[Period, str]]]()
        for slot in calendar.slots:
            if (period := figures.periods.get(slot.key)) is None:
                continue
            rule = _demanded_by(slot, calendar)
            if period.value is None:
                key = (rule, True) if rule and figures.converted_from is None else ("annual-gap", False)
                gaps.setdefault(key, []).append((period.period, period.reasons["value"]))
            elif period.benchmark is None and figures.benchmark:
                gaps.setdefault(("sfama-38", bool(rule)), []).append((period.period, period.reasons["benchmark"]))
        for (name, required), periods in gaps.items():
            listed = ", ".join(dict.fromkeys(f"{period.start} to {period.end}" for period, _ in periods))
            message = (
                f"The annual section has no {'benchmark ' if name == 'sfama-38' else ''}figure in {figures.currency} "
                f"for class {figures.share_class} for {listed}: {periods[0][1]}. Add the missing values."
            )
            finding = (error if required else warning)(name, message, each.measure.share_class.settings.at())
            yield replace(finding, share_class=figures.share_class)


def _demanded_by(slot: Slot, calendar: Calendar) -> str | None:
    if slot in calendar.of("year")[:3]:
        return "sfama-27" if slot == calendar.of("year")[0] else "sfama-28"
    return "cisa-89" if slot.kind == "financial" and slot.period == calendar.financial_years[0] else None


def composition_disclosed(subject: Subject) -> Iterator[Finding]:
    for settings in (each.settings for each in disclosures(_returns(subject)[1])):
        if settings.custom and not settings.components:
            message = f"The report must disclose what '{settings.name}' consists of. List its `components`."
            yield warning("sfama-43", message, settings.at())
        for index in settings.leaves() if settings.custom or settings.components else ():
            if index.provider is None:
                message = f"The report must name the independent provider of '{index.name}'. Add `provider`."
                yield warning("sfama-43", message, index.at())


def overview_complete(subject: Subject) -> Iterator[Finding]:
    years = _returns(subject)[0].financial_years
    for share_class in (each.share_class for each in subject.figures.classes):
        before = share_class.settings.predecessor
        own = [year for year in years if year.end >= share_class.launch and not (before and year.end <= before.until)]
        closings = {year.end: closing(share_class, year, subject.as_of) for year in own}
        lacking = {
            "net assets": [day for day, each in closings.items() if each.net_assets is None],
            "NAV": [day for day, each in closings.items() if each.nav is None],
        }
        if listed := " and ".join(f"no {name} for {_days(days)}" for name, days in lacking.items() if days):
            message = (
                f"The three-year overview of class {share_class.id} has {listed}. "
                "Net assets go under `financial_years`, NAVs in the `nav` file."
            )
            finding = warning("annual-overview", message, share_class.settings.at("financial_years"))
            yield replace(finding, share_class=share_class.id)
    for share_class in subject.fund.classes:
        closed = share_class.settings.closed
        if years and closed and years[-1].end <= closed < subject.as_of:
            message = f"Class {share_class.id} closed on {closed} and is left out. Report its last years yourself."
            finding = warning("annual-overview", message, share_class.settings.at("closed"))
            yield replace(finding, share_class=share_class.id)


@per_class
def stated_years(subject: Subject, measured: Measured) -> Iterator[Finding]:
    share_class, month_day, seen = measured.share_class, subject.fund.settings.financial_year_end, set[date]()
    for stated in share_class.settings.financial_years:
        day, where = stated.end, stated.at("end")
        if day in seen:
            yield error("settings", f"`financial_years` lists {day} twice. Keep one.", where)
        elif month_day and day != subject.as_of and occasion(month_day, day) == "other":
            message = f"{day} ends neither a financial year nor its first half, so it is not shown. Correct the date."
            yield warning("annual-overview", message, where, day)
        seen.add(day)


def assets_agree(subject: Subject) -> Iterator[Finding]:
    years = _returns(subject)[0].financial_years
    for share_class in (each.share_class for each in subject.figures.classes):
        for year in years:
            shown = closing(share_class, year, subject.as_of)
            if shown.nav is None or shown.units is None or shown.net_assets is None:
                continue
            expected = shown.units * shown.nav.value
            if abs(shown.net_assets - expected) > ASSETS_TOLERANCE * expected:
                message = (
                    f"Class {share_class.id} has net assets of {shown.net_assets:,.0f} on {year.end}, but its units "
                    f"times its NAV of {shown.nav.value:g} give {expected:,.0f}. Write both in full, not in "
                    f"thousands, and the assets in {share_class.currency}."
                )
                stated = next(each for each in share_class.settings.financial_years if each.end == year.end)
                yield replace(error("annual-assets", message, stated.at(), year.end), share_class=share_class.id)


def _returns(subject: Subject) -> tuple[Calendar, list[Returns]]:
    if not subject.figures.classes:
        return Calendar("other", (), ()), []
    return annual_returns(subject.figures, subject.house.settings.annual, subject.published)


def _days(days: list[date]) -> str:
    return ", ".join(map(str, days))


ANNUAL_RULES: tuple[Rule, ...] = (
    reporting_date,
    not_in_future,
    current_year,
    figures_complete,
    composition_disclosed,
    overview_complete,
    stated_years,
    assets_agree,
)

RULES = {"sfama": RuleSet(ANNUAL_RULES, frozenset({"annual-date", "annual-gap", "annual-overview", "annual-assets"}))}
