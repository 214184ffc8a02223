"""What a made-up fund consists of, and its classes' prices, payouts and accounts."""

from dataclasses import dataclass, field
from datetime import date

import pandas as pd

from reportgen.example.market import Market
from reportgen.model.period import month_end


@dataclass(frozen=True, eq=False)
class MadeUpClass:
    id: str
    gross: pd.Series  # daily returns before costs
    costs: float
    launch: pd.Timestamp
    price: float
    units: float  # today
    payout: float = 0
    split: pd.Timestamp | None = None
    rate: pd.Series | None = None  # into the fund's currency
    premium: pd.Series | None = None  # of its price on the exchange over its NAV

    def prices(self, market: Market) -> tuple[pd.Series, pd.Series]:
        """Its NAVs and its payouts."""
        growth = (1 + self.gross - self.costs / 260)[self.launch :].cumprod()
        nav, paid = self.price * growth / growth.iloc[0], {}
        if self.split is not None:
            nav[self.split :] /= 5
        years = range(self.launch.year + 1, market.as_of.year + (market.as_of.month >= 4)) if self.payout else ()
        for ex_date in (market.day(year, 4, 20) for year in years):
            paid[ex_date] = round(nav[ex_date] * self.payout * 20) / 20
            nav[ex_date:] *= 1 - paid[ex_date] / nav[ex_date]
        return nav.round(2), pd.Series(paid)

    def units_on(self, day: date, market: Market) -> int:
        return round(float(self.units * 0.93 ** ((market.as_of - day).days / 365)))


@dataclass(frozen=True, eq=False)
class MadeUpFund:
    id: str  # its settings are `folder/funds/<id>.yaml`
    classes: list[MadeUpClass]
    year_end: int = 12  # the month
    files: dict[str, str] = field(default_factory=dict)  # further data
    values: dict[str, object] = field(default_factory=dict)  # of further `$names` in the settings

    def closings(self, market: Market) -> list[date]:
        """The last three, the latest first."""
        ends = (month_end(market.as_of.year - back, self.year_end) for back in range(4))
        return [end for end in ends if end <= market.as_of][:3]
