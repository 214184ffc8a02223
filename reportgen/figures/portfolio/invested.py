"""The times in which a portfolio was empty. Its benchmark stands still in them."""

from datetime import date

import numpy as np

from reportgen.performance.ledger import Ledger
from reportgen.performance.lookup import Days, Floats, to_days
from reportgen.performance.tracks import Day, Leaves, Rows, Track

# What a closed account still shows, as a share of the most the portfolio has held.
_LEFT_OVER = 1e-4

Pause = tuple[date, date]  # from the close of one day to the close of another


def pauses_of(whole: Ledger) -> list[Pause]:
    """From the flow that took the last money out to the one that brought money back."""
    values, days = np.abs(whole.values[:, 0]), whole.days
    little = _LEFT_OVER * np.maximum.accumulate(values)
    empty, pauses = values <= little, list[Pause]()
    for step in np.flatnonzero(empty[:-1] | empty[1:]).tolist():
        rows, (start, end) = whole.rows(step, step + 1), days[step : step + 2].tolist()
        times = whole.times[rows][np.abs(whole.flows[rows, 0]) > little[step]]
        if moved := times.astype(np.int64).astype("datetime64[D]").tolist():
            found = [(start, moved[0])] * bool(empty[step]) + [(moved[-1], end)] * bool(empty[step + 1])
        else:
            found = [(start, end)] * bool(empty[step] and empty[step + 1])
        for since, until in found:
            if pauses and pauses[-1][1] == since:
                pauses[-1] = (pauses[-1][0], until)
            elif since < until:
                pauses.append((since, until))
    return pauses


def measurable(pauses: list[Pause], benchmark: Track, days: Days) -> list[Pause]:
    """Where the benchmark has no level on the day of the flow, a pause shrinks to the valuations within it."""
    result = []
    for since, until in map(to_days, pauses):
        first, last = np.searchsorted(days, since), np.searchsorted(days, until, side="right") - 1
        if since != days[first] and benchmark.fails(days[first - 1], since):
            since = days[first]
        if until != days[last] and benchmark.fails(until, days[last + 1]):
            until = days[last]
        if since < until:
            result.append((since.item(), until.item()))
    return result


class WhileInvested(Track):
    def __init__(self, track: Track, pauses: list[Pause]) -> None:
        self.track, self.first, self.last = track, track.first, track.last
        limits = to_days([date.min, *(day for pause in pauses for day in pause), date.max])
        self.spells = list(zip(limits[::2], limits[1::2], strict=True))

    def growth(self, starts: Days, ends: Days) -> Floats:
        growth = np.ones(len(starts))
        for since, until in self.spells:
            a, b = np.maximum(starts, since), np.minimum(ends, until)
            if (used := a < b).any():
                growth[used] *= self.track.growth(a[used], b[used])
        return growth

    def why(self, start: Day, end: Day) -> str:
        parts = ((max(start, since), min(end, until)) for since, until in self.spells)
        return next(self.track.why(a, b) for a, b in parts if a < b and self.track.fails(a, b))

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        for since, until in self.spells:
            a, b = np.maximum(starts, since), np.minimum(ends, until)
            if (used := a < b).any():
                yield from self.track.leaves(rows[used], a[used], b[used])


def while_invested(track: Track, pauses: list[Pause]) -> Track:
    return WhileInvested(track, pauses) if pauses else track
