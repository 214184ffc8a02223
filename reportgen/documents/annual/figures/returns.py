"""The returns that an annual section prints."""

from dataclasses import dataclass, replace
from datetime import date

from reportgen.documents.annual.figures.calendar import Calendar, Slot, annual_calendar
from reportgen.figures.classes import FundFigures
from reportgen.figures.measure import Measure
from reportgen.figures.values import ClassFigures
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period
from reportgen.model.settings.annual import AnnualSettings


@dataclass(frozen=True, eq=False)
class Returns:
    """`figures.periods` holds, by key, the slots in which the class existed."""

    measure: Measure
    figures: ClassFigures


def annual_returns(figures: FundFigures, settings: AnnualSettings, published: date) -> tuple[Calendar, list[Returns]]:
    """One entry per class and currency. The fund must have an open class."""
    fund, as_of = figures.fund, figures.as_of
    launch = min(each.share_class.launch for each in figures.classes)
    calendar = annual_calendar(fund.settings.financial_year_end, launch, as_of, published, settings.calendar_years)
    five_years = calendar.of("span")[-1].period
    if all(each.share_class.launch <= five_years.start for each in figures.classes):
        calendar = replace(calendar, slots=tuple(slot for slot in calendar.slots if slot.kind != "inception"))
    returns = []
    for each in figures.classes:
        share_class = each.share_class
        periods = {slot.key: period for slot in calendar.slots if (period := _period(slot, share_class))}
        for entry in (each.figures, *each.converted):
            measure = each.measure
            if entry.converted_from:
                measure = Measure(fund, share_class, as_of, measure.exchange, entry.currency)
            measured = dict(zip(periods, measure.periods(list(periods.values())), strict=True))
            if (whole := measured.get("inception")) and whole.value is not None and whole.annualised is None:
                del measured["inception"]  # a weekend can leave its valuations just short of a year
            returns.append(Returns(measure, replace(entry, periods=measured, risk={})))
    return calendar, returns


def _period(slot: Slot, share_class: ShareClass) -> Period | None:
    launch, end, prices = share_class.launch, slot.period.end, share_class.prices
    if slot.kind == "inception":  # under a year, the single years say it all
        return Period(launch, end) if launch <= Period.trailing(end, 12).start else None
    if launch <= slot.period.start:
        return slot.period
    # Launched on the period's last valuation day: there is nothing to measure, and nothing is missing.
    unmoved = prices.position(launch) == prices.position(end) >= 0 and (
        (end - launch).days <= share_class.settings.max_nav_age
    )
    return None if slot.kind == "span" or launch >= end or unmoved else Period(launch, end)
