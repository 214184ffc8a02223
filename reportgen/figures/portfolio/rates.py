"""Closing rates on given days. Amounts may be in pence."""

import numpy as np

from reportgen.figures.series.exchange import Exchange
from reportgen.model.series.pence import main_unit
from reportgen.model.series.stand_in import StandIn
from reportgen.performance.lookup import Days, Floats


class Rates:
    def __init__(self, exchange: Exchange, max_age: int) -> None:
        self.exchange, self.max_age = exchange, max_age

    def on(self, days: Days, source: str, target: str) -> Floats:
        """Units of `target` for one of `source`; NaN where there is no rate."""
        currency, per = main_unit(source)
        return self.exchange.on(days, currency, target, self.max_age) / per

    def why(self, day: np.datetime64, source: str, target: str) -> str:
        return self.exchange.why(day, main_unit(source)[0], target, self.max_age)

    def stand_ins(self, days: Days, source: str, target: str) -> list[StandIn]:
        return self.exchange.stand_ins(days, main_unit(source)[0], target, self.max_age)
