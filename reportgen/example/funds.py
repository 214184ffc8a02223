"""Made-up NAVs and payouts, and the dates that the example's settings name."""

from datetime import date

import pandas as pd

from reportgen.example.market import Market, csv
from reportgen.model.period import months_back


def fund_data(market: Market) -> tuple[dict[str, str], dict[str, date]]:
    year, returns = market.as_of.year, market.returns
    change, split = date(year - 3, 6, 30), market.day(year - 2, 3, 3)
    swiss = returns["swiss_large"].where(market.days <= pd.Timestamp(change), returns["swiss_all"])
    equity = 0.96 * swiss + market.noise("equity", 0.028) + 0.02 / 260
    world = (1 + returns["world"]) * (1 + returns["usdchf"]) - 1
    balanced = 0.25 * returns["swiss_all"] + 0.25 * world + 0.5 * returns["bonds"]
    balanced += market.noise("balanced", 0.012) + 0.013 / 260
    in_euro = (1 + balanced) / (1 + returns["eurchf"]) - 1
    young = 0.25 * returns["world"] + market.noise("young", 0.03) + 0.05 / 260
    young_launch = months_back(market.as_of, 8)
    files = {
        **_share_class(market, "swiss_equity_a", equity, 0.0132, market.day(year - 8, 4, 16), 500, 0.018, split),
        **_share_class(market, "swiss_equity_i", equity, 0.0071, market.day(year - 6, 9, 30), 1000),
        **_share_class(market, "balanced_a_chf", balanced, 0.0118, market.day(year - 7, 1, 31), 100, 0.012),
        **_share_class(market, "balanced_a_eur", in_euro, 0.0121, market.day(year - 4, 5, 15), 100),
        **_share_class(market, "income_a", young, 0.009, market.day(young_launch.year, young_launch.month, 15), 100),
    }
    dates = {
        "as_of": market.as_of,
        "change": change,
        "split": split.date(),
        "year_end": date(year - 1, 12, 31),
    }
    return files, dates


def _share_class(
    market: Market,
    name: str,
    gross: pd.Series,
    costs: float,
    launch: pd.Timestamp,
    price: float,
    payout: float = 0,
    split: pd.Timestamp | None = None,
) -> dict[str, str]:
    growth = (1 + gross - costs / 260)[launch:].cumprod()
    nav, paid = price * growth / growth.iloc[0], {}
    if split is not None:
        nav[split:] /= 5
    years = range(launch.year + 1, market.as_of.year + (market.as_of.month >= 4)) if payout else ()
    for ex_date in (market.day(year, 4, 20) for year in years):
        paid[ex_date] = round(nav[ex_date] * payout * 20) / 20
        nav[ex_date:] *= 1 - paid[ex_date] / nav[ex_date]
    files = {f"data/{name}_nav.csv": csv(nav.round(2).rename("nav"))}
    if paid:
        files[f"data/{name}_distributions.csv"] = csv(pd.Series(paid, name="amount"))
    return files
