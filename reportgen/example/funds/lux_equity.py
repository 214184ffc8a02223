"""A Luxembourg fund that is sold in several countries. It is older than the other funds' indices, so it has its own."""

import pandas as pd

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market, csv

_YEARS = 12


def make(market: Market) -> MadeUpFund:
    start = pd.Timestamp(market.as_of.year - _YEARS, 3, 1)
    early = pd.bdate_range(start, market.days[0], inclusive="left")

    def daily(recent: pd.Series, name: str, volatility: float, drift: float) -> pd.Series:
        before = market.noise(name, volatility).to_numpy()[: len(early)]
        return pd.concat([pd.Series(before - before.mean() + drift / 260, early), recent])

    europe = 0.5 * market.returns["swiss_all"] + 0.45 * market.returns["world"] + market.noise("europe", 0.1)
    index = daily(europe, "europe before", 0.15, 0.07)
    gross = 0.98 * index + daily(market.noise("lux", 0.025) + 0.016 / 260, "lux before", 0.025, 0.016)
    levels = (1000 * (1 + index).cumprod()).round(2).rename("level")
    classes = [MadeUpClass("A", gross, 0.0158, early[0], 100, 1_942_000)]
    return MadeUpFund("lux-equity", classes, files={"data/europe_index.csv": csv(levels)})
