"""Deposits or withdrawals that came regularly, and then did not."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from reportgen.figures.portfolio.book import Book
from reportgen.performance.irr import Ints
from reportgen.performance.ledger import without_dust
from reportgen.performance.lookup import Days, Floats

_NAMES = {1: "every month", 3: "every quarter", 6: "every six months", 12: "every year"}
_FEWEST, _RECENT = 3, 12  # flows that make a rhythm, and that tell what is usual
_MATTERS = 0.001  # what is missing, as a share of the portfolio


class Break(NamedTuple):
    flows: str
    rhythm: str
    usual: float
    after: date  # the last flow before it
    until: date  # the next one, or the last valuation
    stopped: bool


class _Lapse(NamedTuple):
    last: int  # the position of the last flow before it
    rhythm: str
    usual: float
    missed: int


def broken_rhythms(book: Book, values: Floats) -> list[Break]:
    """Oldest first. `values` are the whole's: no flow is expected of an emptied portfolio."""
    found = []
    for name, days, amounts in _streams(book):
        for lapse in (*_by_month(days, amounts, book.days[-1]), *_by_day(days, amounts, book.days[-1])):
            stopped, after = lapse.last == len(days) - 1, days[lapse.last]
            until = book.days[-1] if stopped else days[lapse.last + 1]
            held = np.abs(values[book.days.searchsorted(after) : book.days.searchsorted(until) + 1])
            if held.min() > 0 and lapse.usual * lapse.missed >= _MATTERS * held[0]:
                found.append(Break(name, lapse.rhythm, lapse.usual, after.item(), until.item(), stopped))
    return sorted(found, key=lambda each: each.after)


def _streams(book: Book) -> Iterator[tuple[str, Days, Floats]]:
    """By day. Rows without a kind are netted, since they may be the two sides of a trade."""
    days, day = np.unique(book.flow_days[book.external], return_inverse=True)
    amounts, bare = book.amounts[book.external], book.kind.among("")[book.external]
    net = without_dust(*(np.bincount(day, bare * each).astype(float) for each in (amounts, np.abs(amounts))))
    for name, sign in (("Deposits", 1), ("Withdrawals", -1)):
        sums = np.maximum(sign * net, 0) + np.bincount(day, ~bare * np.maximum(sign * amounts, 0))
        if np.count_nonzero(sums) >= _FEWEST:
            yield name, days[sums > 0], sums[sums > 0].astype(float)


def _by_month(days: Days, amounts: Floats, end: np.datetime64) -> Iterator[_Lapse]:
    months, first = np.unique(days.astype("datetime64[M]").astype(int), return_index=True)
    sums, lasts = np.add.reduceat(amounts, first), np.append(first[1:], len(days)) - 1
    gaps = np.diff(months)
    for n in range(_FEWEST - 1, len(months)):
        step = int(gaps[n - 1])
        if step not in _NAMES or (n < len(gaps) and gaps[n] <= step):
            continue
        run = slice(max(n - _RECENT + 1, *(np.flatnonzero(gaps[:n] != step) + 1).tolist(), 0), n + 1)
        if not _is_regular(sums[run], days[lasts[run]]):
            continue
        if n < len(gaps):  # a payment that slips into the next month is not missing
            missed = round(int((days[lasts[n] + 1] - days[lasts[n]]).astype(int)) / (30.4 * step) - 0.1) - 1
        else:  # the last one is due a week after its usual day, or at the month's end
            day = int(np.median(_day_of_month(days[lasts[run]])))
            over = _day_of_month(end) >= day + 7 or _day_of_month(end + 4) <= 4
            missed = (int(end.astype("datetime64[M]").astype(int)) - (not over) - int(months[n])) // step
        if missed > 0:
            yield _Lapse(int(lasts[n]), _NAMES[step], float(np.median(sums[run])), missed)


def _by_day(days: Days, amounts: Floats, end: np.datetime64) -> Iterator[_Lapse]:
    """Flows that come several times a month."""
    gaps = np.diff(np.append(days, end)).astype(int)
    for n in np.flatnonzero(gaps > 10).tolist():
        before = gaps[max(0, n - 2 * _RECENT) : n]
        if len(before) >= _RECENT and before.max() <= 16:
            # Flows by chance leave long pauses by chance.
            steady = before.max() - before.min() <= 3
            if gaps[n] > (1.5 if steady else 3) * before.max():
                usual = float(np.median(amounts[n - len(before) : n + 1]))
                yield _Lapse(n, f"every {before.mean():.0f} days or so", usual, int(gaps[n] / before.mean() - 0.5))


def _is_regular(sums: Floats, days: Days) -> bool:
    """The fewer they are, the more alike they must be."""
    if len(sums) < _FEWEST:
        return False
    apart, day = np.abs(np.log(sums / np.median(sums))), _day_of_month(days)
    alike, punctual = (apart < 0.25).mean() >= 0.75, (np.abs(day - np.median(day)) <= 4).mean() >= 0.75
    return bool(apart.max() < 0.05 or len(sums) == _RECENT or (alike and punctual) or (len(sums) >= 6 and alike))


def _day_of_month(days: Days | np.datetime64) -> Ints:
    return np.asarray((days - days.astype("datetime64[M]")).astype(int) + 1)
