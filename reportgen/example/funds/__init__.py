"""The example's funds. Each module here has `make(market)`, which gives the data for one file of `folder/funds/`."""

from importlib import import_module
from pkgutil import iter_modules

import pandas as pd

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market, csv


def fund_data(market: Market) -> tuple[dict[str, str], dict[str, object]]:
    """Data files, and the values of the `$names` in the settings."""
    files, facts = dict[str, str](), list[str]()
    values: dict[str, object] = {f"in_{n}_years": market.as_of.year + n for n in range(1, 16)}
    for module in iter_modules(__path__):
        fund: MadeUpFund = import_module(f"{__name__}.{module.name}").make(market)
        navs = {}
        for each in fund.classes:
            name = f"{fund.id}_{each.id}".lower().replace("-", "_")
            navs[each], paid = each.prices(market)
            files |= _series(name, each, navs[each], paid)
            values[f"{name}_years"] = _financial_years(market, fund, each, navs[each])
        files, values, facts = files | fund.files, values | fund.values, facts + _facts(market, fund, navs)
    return files | {"data/facts.csv": "\n".join(["date,fund,class,net_assets,ter", *sorted(facts), ""])}, values


def _series(name: str, each: MadeUpClass, nav: pd.Series, paid: pd.Series) -> dict[str, str]:
    series = {"nav": nav.rename("nav"), "distributions": paid.rename("amount")}
    if each.premium is not None:
        price = nav * (1 + each.premium[each.launch :])
        for day, amount in zip(paid.index, paid, strict=True):  # it falls by the payout, and not by its premium too
            price[day:] *= 1 + amount / nav[day] - amount / price[day]
        series["prices"] = price.round(2).rename("close")
    return {f"data/{name}_{kind}.csv": csv(values) for kind, values in series.items() if len(values)}


def _facts(market: Market, fund: MadeUpFund, navs: dict[MadeUpClass, pd.Series]) -> list[str]:
    """Net assets on the days reported on, and the TER at each closing."""
    rows, closings = [], fund.closings(market)[:2]
    for day in {*market.reported, *closings}:
        stamp, whole = pd.Timestamp(day), 0
        for each in (each for each in fund.classes if each.launch < stamp):
            assets = round(navs[each][:stamp].iloc[-1] * each.units_on(day, market))
            whole += assets if each.rate is None else round(assets * each.rate[:stamp].iloc[-1])
            has_ter = day in closings and (stamp - each.launch).days > 365
            rows.append(f"{day},{fund.id},{each.id},{assets},{f'{each.costs:.2%}' * has_ter}")
        rows += [f"{day},{fund.id},,{whole},"] * bool(whole)
    return rows


def _financial_years(market: Market, fund: MadeUpFund, each: MadeUpClass, nav: pd.Series) -> str:
    """As a YAML list."""
    lines = []
    for end in (end for end in fund.closings(market) if each.launch.date() < end):
        units = each.units_on(end, market)
        assets = round(units * nav[: pd.Timestamp(end)].iloc[-1])
        lines.append(f"\n      - {{end: {end}, net_assets: {assets}, units: {units}, ter: {each.costs:.2%}}}")
    return "".join(lines) or " []"
