"""A strategy's benchmark, with the hedges that lie on top of it."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from reportgen.model.period import Rhythm
from reportgen.performance.lookup import Days, Floats, to_days
from reportgen.performance.tracks import Composite, Day, Leaves, Rows, Track, period_ends


class Hedge(Track):
    """A forward or future from its opening: the return of the bought leg less that of the sold leg."""

    def __init__(self, long: Track, short: Track) -> None:
        self.long, self.short = long, short
        self.first, self.last = max(long.first, short.first), min(long.last, short.last)

    def growth(self, starts: Days, ends: Days) -> Floats:
        return 1 + self.long.growth(starts, ends) - self.short.growth(starts, ends)

    def why(self, start: Day, end: Day) -> str:
        return (self.long if self.long.fails(start, end) else self.short).why(start, end)

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        for leg in (self.long, self.short):
            yield from leg.leaves(rows, starts, ends)


class Strategy(Composite):
    """Returns to its weights on each of `days`, or at each period end of `rebalance`.

    Unlike a composite's, the weights need not add up to 1: a hedge ties up no money. `earlier` are former
    weights, in date order, each with its last day. A component needs no levels while its weight is 0.
    """

    def __init__(
        self,
        components: Sequence[tuple[float, Track]],
        days: Days,
        rebalance: Rhythm | None = None,
        earlier: Sequence[tuple[date, Sequence[float]]] = (),
    ) -> None:
        self.components, self.first, self.last = tuple(components), days[0], days[-1]
        self._weights = np.array([*(weights for _, weights in earlier), [weight for weight, _ in components]])
        self._changes = self._on_valuations(to_days(until for until, _ in earlier).clip(days[0]), days)
        resets = days if rebalance is None else self._on_valuations(period_ends(days[0], days[-1], rebalance), days)
        self._link(np.unique(np.concatenate([days[:1], resets, self._changes])))

    def steps(self, days: Days) -> tuple[Floats, Floats, Floats]:
        """By step and component: its drifted weight at the start, the stated weight's part of that, and its return."""
        resets = self.resets[self._reset_before(days[:-1])]
        opening, closing = self._growths(resets, days[:-1]), self._growths(resets, days[1:])
        stated = self._stated(resets) / self._drift(resets, days[:-1])[:, None]
        return np.where(stated == 0, 0, stated * opening), stated, closing / opening - 1

    def why(self, start: Day, end: Day) -> str:
        i, j = self._reset_before(np.array([start, end]))
        starts = np.append(self.resets[i], self.resets[i : j + 1])
        ends = np.concatenate([[start], self.resets[i + 1 : j + 1], [end]])
        for row, column in np.argwhere(np.isnan(self._growths(starts, ends)) & (self._stated(starts) != 0)):
            return self.components[int(column)][1].why(starts[row], ends[row])
        return f"the strategy loses all its value between {start} and {end}"

    def leaves(self, rows: Rows, starts: Days, ends: Days) -> Leaves:
        """Of each component, for the times in which it has a weight."""
        limits = np.concatenate([[self.first], self._changes, [Day(date.max)]])
        for n, (_, track) in enumerate(self.components):
            spells = np.flatnonzero(np.diff(self._weights[:, n] != 0, prepend=False, append=False))
            for since, until in limits[spells].reshape(-1, 2):
                a, b = np.maximum(starts, since), np.minimum(ends, until)
                if (used := a < b).any():
                    yield from track.leaves(rows[used], a[used], b[used])

    def _stated(self, resets: Days) -> Floats:
        return self._weights[np.searchsorted(self._changes, resets, side="right")]

    def _growths(self, starts: Days, ends: Days) -> Floats:
        return np.column_stack([track.growth(starts, ends) for _, track in self.components])

    def _drift(self, starts: Days, ends: Days) -> Floats:
        weights = self._stated(starts)
        # On the day of a reset nothing has drifted yet, whatever the new components' levels.
        used = (weights != 0) & (starts != ends)[:, None]
        growth = 1 + np.where(used, weights * (self._growths(starts, ends) - 1), 0).sum(axis=1)
        return np.where(growth > 0, growth, np.nan)

    def _on_valuations(self, ends: Days, days: Days) -> Days:
        """A month that ends on a Sunday is rebalanced on Friday's valuation, since nothing has moved."""
        before = days[np.searchsorted(days, ends, side="right") - 1]
        moved = np.abs(self._growths(before, ends) - 1)
        still = ~(moved > 1e-14).any(axis=1) & (ends - before <= np.timedelta64(4, "D")) & (ends <= days[-1])
        return np.where(still, before, ends)
