"""Finds the rates that lead from one currency to another."""

from collections import deque
from collections.abc import Iterable
from datetime import date

import numpy as np

from reportgen.figures.series.stand_ins import Origin, Quoted
from reportgen.model.series.quotes import Rate
from reportgen.model.series.stand_in import StandIn
from reportgen.model.text import Text
from reportgen.performance.lookup import Days, Floats
from reportgen.performance.tracks import Converted, Day, Missing, Track

Leg = tuple[Rate, bool]  # a rate, and whether it is used inverted


class Exchange:
    def __init__(self, rates: Iterable[Rate], as_of: date = date.max) -> None:
        self.rates, self.as_of = tuple(rates), as_of
        self._levels: dict[tuple[Rate, int], Quoted] = {}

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

    def levels(self, rate: Rate, max_age: int) -> Quoted:
        """The rate as quoted, `per` not applied."""
        if (rate, max_age) not in self._levels:
            pair = f"{rate.base}/{rate.quote}"
            origin = Origin(rate.quotes, "rate", Text.of(pair), self.as_of)
            self._levels[rate, max_age] = Quoted(origin, f"{pair} rate", max_age)
        return self._levels[rate, max_age]

    def on(self, days: Days, source: str, target: str, max_age: int) -> Floats:
        """Units of `target` for one of `source`; NaN where there is no rate."""
        route = self.route(source, target)
        result = np.full(len(days), np.nan if route is None else 1.0)
        for rate, inverted in route or ():
            quoted = self.levels(rate, max_age).on(days) / rate.per
            result = result / quoted if inverted else result * quoted
        return result

    def why(self, day: Day, source: str, target: str, max_age: int) -> str:
        """The reason for a NaN of `on`."""
        legs = (self.levels(rate, max_age) for rate, _ in self.route(source, target) or ())
        reasons = (levels.why(day, day) for levels in legs if levels.fails(day, day))
        return next(reasons, f"no exchange rate from {source} to {target}")

    def stand_ins(self, days: Days, source: str, target: str, max_age: int) -> list[StandIn]:
        legs = (self.levels(rate, max_age) for rate, _ in self.route(source, target) or ())
        return [found for levels in legs for _, found in levels.origin.stand_ins(days)]

    def convert(self, track: Track, source: str, target: str, max_age: int) -> Track:
        route = self.route(source, target)
        if route is None:
            return Missing(f"no exchange rate from {source} to {target}")
        if not route:
            return track
        direct, inverse = ([self.levels(r, max_age) for r, inv in route if inv == flag] for flag in (False, True))
        return Converted(track, direct, inverse)
