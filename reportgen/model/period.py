"""Calendar arithmetic: periods between two nominal dates."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

Rhythm = Literal["daily", "monthly", "quarterly", "yearly"]


def month_end(year: int, month: int) -> date:
    return date(year, month, monthrange(year, month)[1])


def is_month_end(day: date) -> bool:
    return day == month_end(day.year, day.month)


def month_end_before(day: date) -> date:
    return day.replace(day=1) - timedelta(days=1)


def last_weekday(day: date) -> date:
    """The day itself, or the Friday before a weekend."""
    return day - timedelta(days=max(0, day.weekday() - 4))


def months_back(day: date, months: int) -> date:
    """Whole months earlier; from a month end to a month end."""
    year, month = divmod(day.year * 12 + day.month - 1 - months, 12)
    last = month_end(year, month + 1)
    return last if is_month_end(day) else last.replace(day=min(day.day, last.day))


@dataclass(frozen=True)
class Period:
    """From the close of `start` to the close of `end`."""

    start: date
    end: date

    @property
    def whole_months(self) -> int | None:
        if self.start.day == self.end.day or (is_month_end(self.start) and is_month_end(self.end)):
            return (self.end.year - self.start.year) * 12 + self.end.month - self.start.month
        return None

    @classmethod
    def years(cls, first: int, last: int | None = None) -> "Period":
        return cls(date(first - 1, 12, 31), date(last or first, 12, 31))

    @classmethod
    def trailing(cls, end: date, months: int) -> "Period":
        return cls(months_back(end, months), end)

    @classmethod
    def parse(cls, text: str) -> "Period":
        """Read `FROM:TO`."""
        try:
            start, end = map(date.fromisoformat, text.split(":"))
        except ValueError:
            raise ValueError(f"'{text}' is no period. Write FROM:TO, like 2023-12-31:2024-06-30.") from None
        if start >= end:
            raise ValueError(f"The period '{text}' must end after it starts.")
        return cls(start, end)
