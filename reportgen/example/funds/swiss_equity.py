"""An equity fund with a split and a change of benchmark."""

from datetime import date

import pandas as pd

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market


def make(market: Market) -> MadeUpFund:
    year, returns = market.as_of.year, market.returns
    change, split = date(year - 3, 6, 30), market.day(year - 4, 3, 3)
    swiss = returns["swiss_large"].where(market.days <= pd.Timestamp(change), returns["swiss_all"])
    gross = 0.96 * swiss + market.noise("equity", 0.028) + 0.02 / 260
    classes = [
        MadeUpClass("A", gross, 0.0132, market.day(year - 8, 4, 16), 500, 3_477_000, 0.018, split),
        MadeUpClass("I", gross, 0.0071, market.day(year - 6, 9, 30), 1000, 203_600),
    ]
    return MadeUpFund("swiss-equity", classes, values={"change": change, "split": split.date()})
