"""A fund's financial years: twelve months each, unless its settings show a long or a short one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from reportgen.model.findings import Finding, ReportError, Where, doubt, error, suggest
from reportgen.model.fund import Fund
from reportgen.model.period import Period, is_month_end, month_end, months_back
from reportgen.model.settings.documents.annual import FundYearSettings

LONGEST = 18  # months; a longer year is never assumed, it must be stated
_DAY, _WEEK = timedelta(days=1), timedelta(days=7)
_RULE = "annual-years"


def year_end(month_day: tuple[int, int], year: int) -> date:
    """28 and 29 February both mean the month's last day."""
    month, day = month_day
    return month_end(year, month) if month_day >= (2, 28) and month == 2 else date(year, month, day)


@dataclass(frozen=True)
class FinancialYears:
    periods: tuple[Period, ...] = ()  # newest first: from a year that has not ended, back to that of the launch
    findings: tuple[Finding, ...] = ()  # each bears the closing that it is about

    def is_closing(self, day: date) -> bool:
        return any(day == year.end for year in self.periods)

    def is_half_year(self, day: date) -> bool:
        """A long year has two: six months after its start, and six before its end."""
        return any(
            year.start < day < year.end and day in (months_back(year.start, -6), months_back(year.end, 6))
            for year in self.periods
            if year.start <= months_back(year.end, 12)
        )


def financial_years(fund: Fund, as_of: date) -> FinancialYears:
    """Later entries count too: they say where the years before them ended."""
    stated = _Stated(fund, as_of)
    if stated.month_day is None:
        return FinancialYears()
    stated.read_starts()
    stated.read_former_ends()
    stated.question_first_year()
    end, periods = stated.next_end(max(as_of, *stated.ends, *stated.closings, fund.launch)), []
    while end >= fund.launch:
        regular = year_end((end.month, end.day), end.year - 1)
        start = stated.starts.get(end) or max([regular, *(day for day in stated.closings if day < end)])
        periods.append(Period(start, end))
        end = start
    return FinancialYears(tuple(periods), tuple(stated.findings))


def named_year(fund: Fund, class_id: str | None, key: str) -> Period:
    """`fy2024` ends in 2024; where two do, each goes by its last day: `fy2024-09-30`. As long as the class lived."""
    wanted = int(match[1]) if (match := re.match(r"fy([12]\d{3})", key)) else fund.launch.year
    years = financial_years(fund, date(wanted, 12, 31)).periods
    if not years:
        raise ReportError(error("period", "The fund has no financial years. Add `financial_year_end`, like 12-31."))
    alone = {year for year in years if sum(other.end.year == year.end.year for other in years) == 1}
    names = {f"fy{year.end.year if year in alone else year.end}": year for year in years}
    if (found := names.get(key) or next((year for year in years if key == f"fy{year.end}"), None)) is None:
        raise ReportError(error("usage", f"There is no financial year '{key}'. {suggest('', names)}"))
    share_class = next((each for each in fund.classes if each.id == class_id), fund.classes[0])
    start, end = max(found.start, share_class.launch), min(found.end, share_class.settings.closed or found.end)
    return Period(start, end) if start < end else found


class _Stated:
    """What the entries of the fund and its classes say, taken together: all classes close on the same days."""

    def __init__(self, fund: Fund, as_of: date) -> None:
        self.fund, self.as_of, self.findings = fund, as_of, list[Finding]()
        self.launch = min(each.own_launch for each in fund.classes)
        self.entries = list(self._entries())
        self.ends = {entry.end: entry.at("end") for entry, _ in self.entries}
        last = max((entry.end for entry, start in self.entries if start), default=None)
        self.month_day = fund.settings.financial_year_end or (last and (last.month, last.day))
        self.starts: dict[date, date] = {}  # a year's end to the closing before it
        self.closings: set[date] = set()

    def _entries(self) -> Iterator[tuple[FundYearSettings, date | None]]:
        """With the start, unless that is only the launch of a later class."""
        yield from ((entry, entry.start) for entry in self.fund.settings.financial_years)
        for each in self.fund.classes:
            later = each.own_launch > self.launch + _WEEK
            for entry in each.settings.financial_years:
                if entry.end != each.settings.closed:
                    joined = later and entry.start and abs(entry.start - each.own_launch) <= _WEEK
                    yield entry, None if joined else entry.start

    def next_end(self, after: date) -> date:
        assert self.month_day
        end = year_end(self.month_day, after.year)
        return end if end > after else year_end(self.month_day, after.year + 1)

    def _is_regular(self, day: date) -> bool:
        return self.next_end(day - _DAY) == day

    def _is_half(self, day: date) -> bool:
        return months_back(self.next_end(day), 6) == day

    def _has_accounts(self, day: date) -> bool:
        """An entry or a TER bears this day."""
        ters = [fact.date for each in self.fund.classes for fact in each.facts if fact.key == "ter"]
        return day in (*self.ends, *self.closings, *ters, *(each.settings.ter_date for each in self.fund.classes))

    def read_starts(self) -> None:
        given = [(entry, self._close_before(start)) for entry, start in self.entries if start]
        for entry, start in sorted(given, key=lambda each: (each[1], date.max - each[0].end)):
            end, followed = entry.end, any(other == entry.end for _, other in given)
            within = any(start == first and end < last for last, first in self.starts.items())
            half = self._is_half(end) and (self._is_regular(start) or start < self.launch)
            if (within or half) and not followed:
                continue  # an interim report
            if clash := [last for last, first in self.starts.items() if start < last and (first, last) != (start, end)]:
                message = f"The year from {entry.start} overlaps the one to {clash[0]}. All classes share their years."
                self.findings.append(error("settings", f"{message} Correct one.", entry.at("start")))
            else:
                self.starts[end] = start
                self.closings |= {start, end}

    def _close_before(self, start: date) -> date:
        """A start may be written as the first day, or as the closing before it."""
        if start <= self.launch + _WEEK and not self._is_regular(start - _DAY):
            return min(start, self.launch) - _DAY
        return start if is_month_end(start) or start in self.ends else start - _DAY

    def read_former_ends(self) -> None:
        """Ends a year apart, all before the first that keeps `financial_year_end`, are those of a former year end."""
        first = min((day for day in self.ends if self._is_regular(day)), default=None)
        odd = sorted(
            day
            for day in self.ends
            if day < (first or self.as_of) and self.next_end(day - _WEEK) > day + _WEEK
            if not any(start < day < end for end, start in self.starts.items())
        )
        yearly = {each for day in odd if (before := months_back(day, 12)) in odd for each in (day, before)}
        if first:
            self.closings |= {day for day in yearly if not self._is_half(day)}
        if unsure := [day for day in odd if day not in self.closings and (not self._is_half(day) or day in yearly)]:
            if not self.closings and (first or not self._is_half(unsure[-1])):
                self._ask(unsure[-1], "does not keep `financial_year_end`, so it counts as no closing", first)
        elif self.closings and not self._is_regular(last := max(self.closings)) and last >= self.launch:
            short = self.next_end(last)
            long = self.next_end(short)
            if not self._has_accounts(short) and long in self.ends and months_back(long, LONGEST) <= last:
                self.starts[long] = last
            elif not self._has_accounts(short) and short <= self.as_of:
                self._ask(last, f"is taken to be followed by a short year to {short}", short)

    def _ask(self, day: date, what: str, end: date | None) -> None:
        message = (
            f"The closing of {day} {what}. If the year end changed, state the year after it: "
            f"`financial_years: [{{start: {day + _DAY}, end: {end or self.next_end(day)}}}]`."
        )
        self.findings.append(doubt(_RULE, message, self.ends.get(day, Where()), day, facts=str(day)))

    def question_first_year(self) -> None:
        """A fund launched late in its year often closes for the first time a year later."""
        short = self.next_end(self.launch + _WEEK)
        long = self.next_end(short)
        possible = self.launch == self.fund.launch and months_back(long, LONGEST) < self.launch
        settled = self._has_accounts(short) or any(day <= long for day in self.closings)
        if possible and not settled and short < self.as_of and (self.as_of <= long or long in self.ends):
            message = (
                f"The fund was launched on {self.launch}, and its first financial year is taken to end on {short}. "
                f"If it is a long one, say so: `financial_years: [{{start: {self.launch}, end: {long}}}]`. "
                f"If not, list `{{end: {short}}}` there."
            )
            self.findings.append(doubt(_RULE, message, self.fund.settings.at("financial_year_end"), short))
