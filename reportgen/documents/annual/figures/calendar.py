"""Which periods an annual section reports on."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.figures.financial_years import FinancialYears
from reportgen.figures.periods import last_calendar_year
from reportgen.model.period import Period, is_month_end

FINANCIAL_YEARS = 3  # CISO-FINMA art. 103

Occasion = Literal["year", "half_year", "other"]
SlotKind = Literal["current", "year", "span", "inception", "financial", "running"]


@dataclass(frozen=True)
class Slot:
    """A column of the performance tables. A class is measured over the part of `period` in which it lived."""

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


def occasion(years: FinancialYears, day: date) -> Occasion:
    return "year" if years.is_closing(day) else "half_year" if years.is_half_year(day) else "other"


def annual_calendar(years: FinancialYears, launch: date, as_of: date, allowed: bool, calendar_years: int) -> Calendar:
    """`allowed`: the current calendar year may be shown (mn 34)."""
    last, kind = last_calendar_year(as_of), occasion(years, as_of)
    this_year = Period(date(last, 12, 31), as_of)
    slots = [Slot("current", "ytd", this_year)] if allowed and as_of.year > last else []
    slots += (Slot("year", str(year), Period.years(year)) for year in range(last, last - calendar_years, -1))
    slots += (Slot("span", f"{first}-{last}", Period.years(first, last)) for first in (last - 2, last - 4))
    slots.append(Slot("inception", "inception", Period(launch, as_of if allowed else this_year.start)))
    running, complete = reported_years(years, as_of)
    for period in running:
        # Under another heading, the current calendar year is still the figure that mn 34 withholds.
        is_current_year = max(period.start, launch) == max(this_year.start, launch)
        if allowed or (not is_current_year and (kind == "half_year" or is_month_end(as_of))):
            slots.append(Slot("running", "running", period))
    slots += (Slot("financial", f"to-{period.end}", period) for period in complete)
    return Calendar(kind, tuple(each for each in (*running, *complete) if each.end >= launch), tuple(slots))


def reported_years(years: FinancialYears, as_of: date) -> tuple[list[Period], list[Period]]:
    """The running year, unless `as_of` ends one, and the last complete ones."""
    running = [Period(year.start, as_of) for year in years.periods if year.start < as_of < year.end]
    return running, [year for year in years.periods if year.end <= as_of][:FINANCIAL_YEARS]
