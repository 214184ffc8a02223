"""Closing rates on given days."""

import numpy as np

from reportgen.figures.exchange import Exchange
from reportgen.performance.lookup import Days, Floats, why_missing


class Rates:
    def __init__(self, exchange: Exchange, max_age: int) -> None:
        self.exchange, self.max_age = exchange, max_age

    def on(self, days: Days, source: str, target: str) -> Floats:
        """Units of `target` for one of `source`; NaN where there is no rate."""
        route = self.exchange.route(source, target)
        result = np.full(len(days), np.nan if route is None else 1.0)
        for rate, inverted in route or ():
            quoted = self.exchange.levels(rate, self.max_age).on(days) / rate.per
            result = result / quoted if inverted else result * quoted
        return result

    def why(self, day: np.datetime64, source: str, target: str) -> str:
        for rate, _ in self.exchange.route(source, target) or ():
            levels = self.exchange.levels(rate, self.max_age)
            if levels.fails(day, day):
                return why_missing(levels.days, day, self.max_age, levels.name)
        return f"no exchange rate from {source} to {target}"
