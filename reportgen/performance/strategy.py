"""A strategy's benchmark, with the hedges that lie on top of it."""

from collections.abc import Sequence

import numpy as np

from reportgen.performance.lookup import Days, Floats
from reportgen.performance.tracks import Composite, Day, Rhythm, Track, _period_ends


class Hedge(Track):
    """A forward or future from its opening: the return of the bought leg less that of the sold leg."""

    def __init__(self, long: Track, short: Track) -> None:
        self.long, self.short = long, short
        self.first, self.last = max(long.first, short.first), min(long.last, short.last)

    def growth(self, starts: Days, ends: Days) -> Floats:
        return 1 + self.long.growth(starts, ends) - self.short.growth(starts, ends)

    def why(self, start: Day, end: Day) -> str:
        return (self.long if self.long.fails(start, end) else self.short).why(start, end)


class Strategy(Composite):
    """Returns to its weights on each of `days`, or at each period end of `rebalance`.

    Unlike a composite's, the weights need not add up to 1: a hedge ties up no money.
    """

    def __init__(self, components: Sequence[tuple[float, Track]], days: Days, rebalance: Rhythm | None = None) -> None:
        self.components = tuple(components)
        self.first = max(days[0], *(track.first for _, track in components))
        self.last = min(track.last for _, track in components)
        resets = days if rebalance is None else self._on_valuations(_period_ends(self.first, days[-1], rebalance), days)
        self.resets = np.unique(np.append(self.first, resets[resets > self.first]))
        steps = self._drift(self.resets[:-1], self.resets[1:])
        self._levels = np.append(1, np.nancumprod(steps))
        self._gaps = np.append(0, np.isnan(steps).cumsum())

    def steps(self, days: Days) -> tuple[Floats, Floats, Floats]:
        """By step and component: its drifted weight at the start, the stated weight's part of that, and its return."""
        resets = self.resets[self._reset_before(days[:-1])]
        opening, closing = (
            np.column_stack([track.growth(resets, each) for _, track in self.components])
            for each in (days[:-1], days[1:])
        )
        stated = np.array([weight for weight, _ in self.components]) / self._drift(resets, days[:-1])[:, None]
        return stated * opening, stated, closing / opening - 1

    def _on_valuations(self, ends: Days, days: Days) -> Days:
        """A month that ends on a Sunday is rebalanced on Friday's valuation, since nothing has moved."""
        before = days[np.searchsorted(days, ends, side="right") - 1]
        still = np.all([np.abs(track.growth(before, ends) - 1) < 1e-14 for _, track in self.components], axis=0)
        return np.where(still, before, ends)
