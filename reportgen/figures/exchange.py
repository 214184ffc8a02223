"""Finds the rates that lead from one currency to another."""

from collections import deque
from collections.abc import Iterable

from reportgen.model.quotes import Rate
from reportgen.performance.tracks import Converted, Levels, Missing, Track

Leg = tuple[Rate, bool]  # a rate, and whether it is used inverted


class Exchange:
    def __init__(self, rates: Iterable[Rate]) -> None:
        self.rates = tuple(rates)
        self._levels: dict[tuple[Rate, int], Levels] = {}

    def route(self, source: str, target: str) -> tuple[Leg, ...] | None:
        """The fewest legs, earlier rates first; None if no rates connect the two."""
        routes: dict[str, tuple[Leg, ...]] = {source: ()}
        queue = deque([source])
        while queue and target not in routes:
            here = queue.popleft()
            for rate in self.rates:
                for start, end, inverted in ((rate.base, rate.quote, False), (rate.quote, rate.base, True)):
                    if start == here and end not in routes:
                        routes[end] = (*routes[here], (rate, inverted))
                        queue.append(end)
        return routes.get(target)

    def levels(self, rate: Rate, max_age: int) -> Levels:
        """The rate as quoted, `per` not applied."""
        if (rate, max_age) not in self._levels:
            name = f"{rate.base}/{rate.quote} rate"
            self._levels[rate, max_age] = Levels(rate.quotes.series, name, max_age)
        return self._levels[rate, max_age]

    def convert(self, track: Track, source: str, target: str, max_age: int) -> Track:
        route = self.route(source, target)
        if route is None:
            return Missing(f"no exchange rate from {source} to {target}")
        if not route:
            return track
        direct, inverse = ([self.levels(r, max_age) for r, inv in route if inv == flag] for flag in (False, True))
        return Converted(track, direct, inverse)
