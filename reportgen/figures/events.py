"""A class's pauses, changes of currency and unusual payouts, and which periods they touch."""

from collections.abc import Iterable, Iterator
from datetime import date

import numpy as np
from numpy.typing import NDArray

from reportgen.figures.values import Event, EventKind
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period
from reportgen.model.settings.series.history import Pause
from reportgen.model.text import Text
from reportgen.performance.lookup import Days, Floats
from reportgen.performance.tracks import Converted, Day, Track


def class_events(share_class: ShareClass, as_of: date) -> tuple[Event, ...]:
    known = (each for each in _events(share_class, as_of) if each.start <= as_of)
    return tuple(sorted((each for each in known if (each.end or as_of) >= share_class.launch), key=lambda e: e.start))


def _events(share_class: ShareClass, as_of: date) -> Iterator[Event]:
    settings = share_class.settings
    pauses: dict[EventKind, tuple[Pause, ...]] = {"suspended": settings.suspended, "dormant": settings.dormant}
    for kind, declared in pauses.items():
        yield from (
            Event(kind, each.start, None if each.covers(as_of) else each.until, each.reason) for each in declared
        )
    for earlier in settings.earlier_currencies:
        if (code := share_class.currency_on(earlier.until)) != share_class.currency:
            yield Event("currency", share_class.launch, earlier.until, Text.of(code))
    for payout in share_class.distributions:
        if payout.type in ("subscription_right", "capital_repayment"):
            yield Event(payout.type, payout.ex_date, payout.ex_date)
        if payout.currency:
            yield Event("payout_currency", payout.ex_date, payout.ex_date, Text.of(payout.currency))


def touching(events: Iterable[Event], period: Period) -> tuple[Event, ...]:
    """A suspension touches a period at its ends only: within it, the NAVs before and after say all."""

    def touches(event: Event) -> bool:
        end = event.end or date.max
        if event.kind == "suspended":
            return any(event.start <= day <= end for day in (period.start, period.end))
        if event.kind == "currency":
            return period.start <= end
        return event.kind == "dormant" and period.start <= end and period.end >= event.start

    return tuple(filter(touches, events))


def relaunch(share_class: ShareClass, as_of: date) -> date | None:
    """The first valuation after the last dormant time."""
    ends = [each.until for each in share_class.settings.dormant if each.until and each.until < as_of]
    days = share_class.prices.days
    later = days[days >= np.datetime64(max(ends))] if ends else days[:0]
    return later[0].item() if len(later) and later[0].item() <= as_of else None


class Interrupted(Converted):
    """A track that is not linked across the times in which the class had no investors."""

    def __init__(self, track: Track, dormant: Iterable[Pause]) -> None:
        super().__init__(track)
        self.spans = [(Day(each.start), Day(each.until or date.max)) for each in dormant]

    def crosses(self, starts: Days, ends: Days) -> NDArray[np.bool_]:
        return np.asarray(np.any([(starts < until) & (ends >= since) for since, until in self.spans], axis=0))

    def growth(self, starts: Days, ends: Days) -> Floats:
        return np.where(self.crosses(starts, ends), np.nan, super().growth(starts, ends))

    def why(self, start: Day, end: Day) -> str:
        since = next((since for since, until in self.spans if start < until and end >= since), None)
        return super().why(start, end) if since is None else f"the class was dormant from {since}"
