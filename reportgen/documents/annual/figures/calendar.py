"""Which periods an annual section reports on."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.figures.periods import CURRENT_YEAR_DAYS, last_calendar_year
from reportgen.model.period import Period, is_month_end, month_end, months_back

FINANCIAL_YEARS = 3  # CISO-FINMA art. 103

Occasion = Literal["year", "half_year", "other"]
SlotKind = Literal["current", "year", "span", "inception", "financial", "running"]


@dataclass(frozen=True)
class Slot:
    """A column of the performance tables. A class launched within `period` is measured from its launch."""

    kind: SlotKind
    key: str
    period: Period


@dataclass(frozen=True)
class Calendar:
    occasion: Occasion
    financial_years: tuple[Period, ...]  # newest first, the running one included; none before the launch
    slots: tuple[Slot, ...]  # newest first within a kind

    def of(self, *kinds: SlotKind) -> list[Slot]:
        return [slot for slot in self.slots if slot.kind in kinds]


def year_end(month_day: tuple[int, int], year: int) -> date:
    """28 and 29 February both mean the month's last day."""
    month, day = month_day
    return month_end(year, month) if month_day >= (2, 28) and month == 2 else date(year, month, day)


def occasion(month_day: tuple[int, int] | None, day: date) -> Occasion:
    if month_day is None:
        return "other"
    ends = [year_end(month_day, year) for year in (day.year, day.year + 1)]
    return "year" if day in ends else "half_year" if day in (months_back(end, 6) for end in ends) else "other"


def current_year_allowed(as_of: date, published: date) -> bool:
    return is_month_end(as_of) and (published - as_of).days <= CURRENT_YEAR_DAYS


def annual_calendar(
    month_day: tuple[int, int] | None, launch: date, as_of: date, published: date, calendar_years: int
) -> Calendar:
    last = last_calendar_year(as_of)
    this_year, allowed = Period(date(last, 12, 31), as_of), current_year_allowed(as_of, published)
    slots = [Slot("current", "ytd", this_year)] if allowed and as_of.year > last else []
    slots += (Slot("year", str(year), Period.years(year)) for year in range(last, last - calendar_years, -1))
    slots += (Slot("span", f"{first}-{last}", Period.years(first, last)) for first in (last - 2, last - 4))
    slots.append(Slot("inception", "inception", Period(launch, as_of if allowed else this_year.start)))
    kind, running, complete = occasion(month_day, as_of), *_financial_years(month_day, as_of)
    for period in running:
        # Under another heading, the current calendar year is still the figure that mn 34 withholds.
        is_current_year = max(period.start, launch) == max(this_year.start, launch)
        if allowed or (not is_current_year and (kind == "half_year" or is_month_end(as_of))):
            slots.append(Slot("running", "running", period))
    slots += (Slot("financial", f"to-{period.end}", period) for period in complete)
    return Calendar(kind, tuple(each for each in (*running, *complete) if each.end >= launch), tuple(slots))


def _financial_years(month_day: tuple[int, int] | None, as_of: date) -> tuple[list[Period], list[Period]]:
    """The running year, unless `as_of` ends one, and the last complete ones."""
    if month_day is None:
        return [], []
    last = as_of.year if year_end(month_day, as_of.year) <= as_of else as_of.year - 1
    years = range(last, last - FINANCIAL_YEARS, -1)
    complete = [Period(year_end(month_day, year - 1), year_end(month_day, year)) for year in years]
    return [Period(complete[0].end, as_of)] if complete[0].end < as_of else [], complete
