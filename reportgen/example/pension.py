"""A made-up pension fund with a currency overlay: its books, kept day by day."""

import io
from datetime import date

import numpy as np
import pandas as pd

from reportgen.example.market import Market, csv
from reportgen.example.pension_books import ASSETS, Books

_YEARS = 5
_DAYS = 260
_INTEREST = {"CHF": 0.005, "EUR": 0.02, "USD": 0.03}


def pension_data(market: Market) -> dict[str, str]:
    start, returns = market.day(market.as_of.year - _YEARS - 1, 12, 31), market.returns
    elapsed = pd.Series(market.days, market.days).diff().dt.days.fillna(0) / 365
    indices = {
        **{f"cash_{name.lower()}": rate * elapsed for name, rate in _INTEREST.items()},
        "property": 0.15 * returns["swiss_all"] + market.noise("property", 0.05) + 0.035 / _DAYS,
        "euro_bonds": 0.7 * returns["bonds"] + market.noise("euro bonds", 0.03) + 0.016 / _DAYS,
    }
    levels = (1000 * (1 + pd.DataFrame(indices)).cumprod()).round(3)[start:]
    quoted = pd.read_csv(io.StringIO(market.files()["data/fx.csv"]), index_col=0, parse_dates=True)
    rates = pd.DataFrame({"CHF": 1.0, "EUR": quoted["eurchf"], "USD": quoted["usdchf"]})[start:]
    everything = returns | indices
    growth = pd.DataFrame(
        {
            name: 1 + everything[asset.follows] + market.noise(name, asset.tracking_error) + asset.edge / _DAYS
            for name, asset in ASSETS.items()
        }
    )[start:]
    books = Books(start.date(), {name: float(rates[name].iloc[0]) for name in _INTEREST}, _INTEREST)
    days: list[date] = [day.date() for day in rates.index]
    month_ends = np.append(np.diff([day.month for day in days]) != 0, True)
    rows = zip(days, growth.to_dict("records"), rates.to_dict("records"), month_ends, strict=True)
    for day, grown, rate, month_end in list(rows)[1:]:
        books.close(day, {str(k): v for k, v in grown.items()}, {str(k): v for k, v in rate.items()}, bool(month_end))
    return {
        "data/pension_values.csv": "\n".join(books.valuations) + "\n",
        "data/pension_flows.csv": "\n".join(books.flows) + "\n",
        "data/pension_indices.csv": csv(levels),
    }
