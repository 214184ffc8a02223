"""Made-up NAVs and payouts, and the dates and amounts that the example's settings name."""

from dataclasses import dataclass
from datetime import date

import pandas as pd

from reportgen.example.market import Market, csv
from reportgen.model.period import month_end, months_back


@dataclass(frozen=True)
class _Class:
    gross: pd.Series  # daily returns before costs
    costs: float
    launch: pd.Timestamp
    price: float
    units: float  # today
    year_end: int  # the month
    payout: float = 0
    split: pd.Timestamp | None = None


def fund_data(market: Market) -> tuple[dict[str, str], dict[str, object]]:
    """Data files, and the values of the `$names` in the settings."""
    year, returns = market.as_of.year, market.returns
    change, split = date(year - 3, 6, 30), market.day(year - 4, 3, 3)
    swiss = returns["swiss_large"].where(market.days <= pd.Timestamp(change), returns["swiss_all"])
    equity = 0.96 * swiss + market.noise("equity", 0.028) + 0.02 / 260
    world = (1 + returns["world"]) * (1 + returns["usdchf"]) - 1
    balanced = 0.25 * returns["swiss_all"] + 0.25 * world + 0.5 * returns["bonds"]
    balanced += market.noise("balanced", 0.012) + 0.013 / 260
    in_euro = (1 + balanced) / (1 + returns["eurchf"]) - 1
    young = 0.15 * returns["world"] + market.noise("income", 0.03) + 0.05 / 260
    start = months_back(market.as_of, 8)
    classes = {
        "swiss_equity_a": _Class(equity, 0.0132, market.day(year - 8, 4, 16), 500, 3_477_000, 12, 0.018, split),
        "swiss_equity_i": _Class(equity, 0.0071, market.day(year - 6, 9, 30), 1000, 203_600, 12),
        "balanced_a_chf": _Class(balanced, 0.0118, market.day(year - 7, 1, 31), 100, 6_632_000, 9, 0.012),
        "balanced_a_eur": _Class(in_euro, 0.0121, market.day(year - 4, 5, 15), 100, 1_287_000, 9),
        "income_a": _Class(young, 0.009, market.day(start.year, start.month, 15), 100, 556_000, 12),
    }
    files, assets = {}, {}
    values: dict[str, object] = {"as_of": market.as_of, "change": change, "split": split.date()}
    for name, each in classes.items():
        nav, paid = _prices(market, each)
        files[f"data/{name}_nav.csv"] = csv(nav.rename("nav"))
        if len(paid):
            files[f"data/{name}_distributions.csv"] = csv(paid.rename("amount"))
        assets[name] = round(nav.iloc[-1] * each.units)
        values[f"{name}_years"] = _financial_years(market, each, nav)
    euro = float(market.rates()["eurchf"].iloc[-1])
    assets["swiss_equity"] = assets["swiss_equity_a"] + assets["swiss_equity_i"]
    assets["balanced"] = assets["balanced_a_chf"] + round(assets["balanced_a_eur"] * euro)
    values |= {f"{name}_assets": amount for name, amount in assets.items()}
    return files, values | {"year_end": date(year - 1, 12, 31)}


def _prices(market: Market, each: _Class) -> tuple[pd.Series, pd.Series]:
    growth = (1 + each.gross - each.costs / 260)[each.launch :].cumprod()
    nav, paid = each.price * growth / growth.iloc[0], {}
    if each.split is not None:
        nav[each.split :] /= 5
    years = range(each.launch.year + 1, market.as_of.year + (market.as_of.month >= 4)) if each.payout else ()
    for ex_date in (market.day(year, 4, 20) for year in years):
        paid[ex_date] = round(nav[ex_date] * each.payout * 20) / 20
        nav[ex_date:] *= 1 - paid[ex_date] / nav[ex_date]
    return nav.round(2), pd.Series(paid)


def _financial_years(market: Market, each: _Class, nav: pd.Series) -> str:
    """The last three, as a YAML list."""
    ends = (month_end(market.as_of.year - back, each.year_end) for back in range(4))
    lines = []
    for end in [end for end in ends if each.launch.date() < end <= market.as_of][:3]:
        units = round(each.units * 0.93 ** ((market.as_of - end).days / 365))
        assets = round(units * nav[: pd.Timestamp(end)].iloc[-1])
        lines.append(f"\n      - {{end: {end}, net_assets: {assets}, units: {units}, ter: {each.costs:.2%}}}")
    return "".join(lines) or " []"
