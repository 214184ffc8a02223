"""Made-up indices and exchange rates."""

from datetime import date
from zlib import crc32

import numpy as np
import pandas as pd

_SEED = 57
_YEARS = 8
_PAST = 6  # years more, for indices and exchange rates
_DAYS = 260


class Market:
    def __init__(self, as_of: date) -> None:
        self.as_of = as_of
        # The annual section is built for the last year end, so that day has its holdings and assets too.
        self.reported = sorted({as_of, date(as_of.year - (as_of.month < 12), 12, 31)})
        days = pd.bdate_range(date(as_of.year - _YEARS, 1, 1), as_of)
        self.days = days[~days.strftime("%m-%d").isin(["01-01", "01-02", "08-01", "12-25", "12-26"])]
        shares = self.noise("shares", 0.12)
        swiss = shares + 0.075 / _DAYS
        self.returns = {
            "swiss_large": swiss + self.noise("large", 0.02),
            "swiss_all": swiss + self.noise("all", 0.02),
            "world": 0.8 * shares + self.noise("world", 0.09) + 0.095 / _DAYS,
            "bonds": -0.04 * shares + self.noise("bonds", 0.03) + 0.017 / _DAYS,
            "eurchf": 0.08 * shares + self.noise("eurchf", 0.04) - 0.012 / _DAYS,
            "usdchf": 0.1 * shares + self.noise("usdchf", 0.06) - 0.012 / _DAYS,
        }

    def noise(self, name: str, volatility: float) -> pd.Series:
        """Daily returns with no drift of their own. RandomState's stream is the same in every NumPy."""
        draws = np.random.RandomState(_SEED + crc32(name.encode()) % 10**6).standard_t(6, (_YEARS + 1) * 262)
        return pd.Series((draws - draws.mean())[: len(self.days)] * volatility / (1.5 * _DAYS) ** 0.5, self.days)

    def day(self, year: int, month: int, day: int) -> pd.Timestamp:
        """The last valuation day up to a date."""
        return pd.Timestamp(self.days[self.days <= pd.Timestamp(year, month, day)][-1])

    def rates(self) -> pd.DataFrame:
        return (self._levels("eurchf", "usdchf") * [1.08, 0.97]).round(4)

    def files(self) -> dict[str, str]:
        indices = with_past(1000 * self._levels("swiss_large", "swiss_all", "world", "bonds")).round(2)
        return {"data/indices.csv": csv(indices), "data/fx.csv": csv(with_past(self.rates()).round(4))}

    def _levels(self, *names: str) -> pd.DataFrame:
        return pd.DataFrame({name: (1 + self.returns[name]).cumprod() for name in names})


def with_past(levels: pd.DataFrame) -> pd.DataFrame:
    """Continued backwards with its own first moves, since PRIIPs scenarios reach back twelve years and more."""
    days = pd.bdate_range(end=levels.index[0], periods=_PAST * _DAYS + 1)[:-1]
    past = levels.iloc[: len(days)] * levels.iloc[0] / levels.iloc[len(days)]
    return pd.concat([past.set_axis(days), levels])


def csv(table: pd.DataFrame | pd.Series) -> str:
    return table.to_csv(index_label="date", lineterminator="\n")
