"""A bond fund. Its bonds are some of its index's."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market

# Name, sector, rating, yield above the state's in per cent, weight in the index and in the fund.
_ISSUERS = (
    ("Republik Exemplia", "Government", "AAA", 0.0, 9, 4.6),
    ("Hypovalis", "Covered bonds", "AAA", 0.35, 12, 5.2),
    ("Pfandwerk Muster", "Covered bonds", "AAA", 0.35, 9, 4.8),
    ("Musterkanton", "Public sector", "AA+", 0.3, 5, 5),
    ("Musterstadt", "Public sector", "AA", 0.4, 3, 4),
    ("Exemplia Development Bank", "Supranationals", "AAA", 0.25, 3, 2),
    ("Nordavik Kredit", "Financials", "A+", 0.75, 3, 5),
    ("Reussa Re", "Financials", "A", 0.85, 2, 4),
    ("Atlantor Finance", "Financials", "BBB+", 1.1, 2, 4),
    ("Helvarin Pharma", "Industrials", "AA-", 0.5, 3, 3),
    ("Railvetia", "Industrials", "A-", 0.8, 2, 4),
    ("Calcidor", "Industrials", "BBB", 1.2, 2, 4),
    ("Hydralpa", "Utilities", "A", 0.7, 2, 4),
    ("Laborix", "Industrials", "", 1.5, 0, 2),
)
_BONDS_EACH = 5
_CASH = 1.4


def make(market: Market) -> MadeUpFund:
    gross = 0.94 * market.returns["bonds"] + market.noise("bond fund", 0.005) + 0.008 / 260
    launch = market.day(market.as_of.year - 7, 6, 30)
    files = {}
    for day in market.reported:
        files[f"data/holdings/bonds_{day}.csv"], files[f"data/holdings/bond-index_{day}.csv"] = _holdings(day)
    return MadeUpFund("bonds", [MadeUpClass("A", gross, 0.0052, launch, 100, 4_120_000, 0.011)], files=files)


def _holdings(day: date) -> tuple[str, str]:
    """The fund's and the index's."""
    random, rows = np.random.RandomState(3), []
    for name, sector, rating, spread, in_index, in_fund in _ISSUERS:
        for number in range(_BONDS_EACH):
            years = (number + random.uniform(0.4, 1)) ** 1.45 * (1.5 if spread < 0.4 else 0.95)
            rate, coupon = 0.35 + 0.035 * years + spread, round((spread + random.uniform(0.2, 1.3)) * 8) / 8
            times = np.arange(years, 0, -1)
            present = (coupon + 100 * (times == years)) / (1 + rate / 100) ** times
            size = random.uniform(0.6, 1.4)
            rows.append(
                {
                    "name": name,
                    "coupon %": coupon,
                    "maturity": day + timedelta(round(years * 365.25)),
                    "sector": sector,
                    "rating": rating,
                    "yield to maturity %": round(rate, 2),
                    "modified duration": round(present @ times / present.sum() / (1 + rate / 100), 2),
                    "index": in_index * size,
                    "fund": in_fund * size * (random.uniform() < 0.75),
                }
            )
    bonds = pd.DataFrame(rows)

    def listed(column: str, cash: float) -> str:
        held = bonds[bonds[column] > 0]
        weights = ((100 - cash) * held[column] / held[column].sum()).round(3)
        table = held.drop(columns=["index", "fund"]).assign(**{"weight %": weights})
        return table.to_csv(index=False, lineterminator="\n") + f"Cash,,,,,,,{cash}\n" * bool(cash)

    return listed("fund", _CASH), listed("index", 0)
