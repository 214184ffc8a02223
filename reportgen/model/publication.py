"""The day of publication."""

from datetime import date, timedelta


class PublicationDay:
    """It notes what was asked of it, so that a build knows for which other days its result stands."""

    def __init__(self, day: date) -> None:
        self._day = day
        self.first, self.last = date.min, date.max  # the days that would have given the same answers

    @property
    def day(self) -> date:
        self.first = self.last = self._day
        return self._day

    def is_after(self, day: date) -> bool:
        if after := self._day > day:
            self.first = max(self.first, day + timedelta(days=1))
        else:
            self.last = min(self.last, day)
        return after
