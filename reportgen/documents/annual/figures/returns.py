"""The returns that an annual section prints."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.documents.annual.figures.calendar import Calendar, Slot
from reportgen.figures.classes import Measured
from reportgen.figures.events import relaunch
from reportgen.figures.measure import Measure
from reportgen.figures.values import ClassFigures
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period


@dataclass(frozen=True, eq=False)
class Returns:
    """`figures.periods` holds, by key, the slots in which the class existed."""

    measure: Measure
    figures: ClassFigures


def annual_returns(classes: Sequence[Measured], calendar: Calendar) -> tuple[Calendar, list[Returns]]:
    """One entry per class and currency, and the calendar without the slots that would say nothing new."""
    calendar = _without_repeats(calendar, [each.share_class for each in classes])
    returns = []
    for each in classes:
        share_class = each.share_class
        periods = {slot.key: period for slot in calendar.slots if (period := _period(slot, share_class))}
        for entry in (each.figures, *each.converted):
            measure = each.measure
            if entry.converted_from:
                measure = Measure(measure.fund, share_class, measure.as_of, measure.exchange, entry.currency)
            measured = dict(zip(periods, measure.periods(list(periods.values())), strict=True))
            if (whole := measured.get("inception")) and whole.value is not None and whole.annualised is None:
                del measured["inception"]  # a weekend can leave its valuations just short of a year
            returns.append(Returns(measure, replace(entry, periods=measured, risk={})))
    return calendar, returns


def _without_repeats(calendar: Calendar, classes: list[ShareClass]) -> Calendar:
    def repeats(slots: list[Slot], others: list[Slot], share_class: ShareClass) -> bool:
        known = {None, *(_valuations(other, share_class) for other in others)}
        return all(_valuations(slot, share_class) in known for slot in slots)

    financial, inception, spans = calendar.of("running", "financial"), calendar.of("inception"), calendar.of("span")
    years, dropped = calendar.of("current", "year"), []
    if all(repeats(financial, years, each) for each in classes):
        dropped += financial
    if all(each.launch <= spans[-1].period.start or repeats(inception, years + spans, each) for each in classes):
        dropped += inception
    return replace(calendar, slots=tuple(slot for slot in calendar.slots if slot not in dropped))


def _valuations(slot: Slot, share_class: ShareClass) -> Period | None:
    """A launch on the last business day of a year and that year's end are one start."""
    period = _period(slot, share_class)
    if period and (latest := share_class.prices.latest(period.start)):
        fresh = (period.start - latest[0]).days <= share_class.settings.max_nav_age
        return Period(latest[0], period.end) if fresh else period
    return period


def _period(slot: Slot, share_class: ShareClass) -> Period | None:
    launch, start, end, prices = share_class.launch, slot.period.start, slot.period.end, share_class.prices
    last = min(end, share_class.settings.closed or end)
    if slot.kind == "inception":  # under a year, the single years say it all
        return Period(launch, end) if last == end and launch <= Period.trailing(end, 12).start else None
    if slot.kind == "span":
        return slot.period if last == end and launch <= start else None
    first = max(start, launch)
    if not share_class.is_open(first):
        first = max(first, relaunch(share_class, last) or first)
    if (first, last) == (start, end):
        return slot.period
    # Launched on the period's last valuation day: there is nothing to measure, and nothing is missing.
    unmoved = prices.position(first) == prices.position(last) >= 0 and (
        (last - first).days <= share_class.settings.max_nav_age
    )
    return None if first >= last or unmoved else Period(first, last)
