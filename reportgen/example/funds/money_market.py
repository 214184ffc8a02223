"""A money-market fund."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market, csv, with_past

_PAPER, _DEPOSIT, _BILL, _FLOATER = "Commercial paper", "Time deposit", "Treasury bill", "Floating-rate note"
# Name, instrument, rating, days to run, weight in per cent.
_HELD = (
    ("Republik Exemplia", _BILL, "AAA", 21, 7.4),
    ("Republik Exemplia", _BILL, "AAA", 84, 6.1),
    ("Musterbank", _DEPOSIT, "AA", 4, 6.8),
    ("Musterkanton", _PAPER, "AA+", 46, 5.9),
    ("Hypovalis", _FLOATER, "AAA", 263, 5.6),
    ("Nordavik Kredit", _DEPOSIT, "A+", 7, 5.2),
    ("Exemplia Development Bank", _PAPER, "AAA", 112, 4.9),
    ("Helvarin Pharma", _PAPER, "AA-", 28, 4.7),
    ("Pfandwerk Muster", "Covered bond", "AAA", 158, 4.5),
    ("Musterstadt", _PAPER, "AA", 63, 4.4),
    ("Nutrelva", _PAPER, "AA-", 17, 4.2),
    ("Limmatis Group", "Certificate of deposit", "A+", 91, 4.1),
    ("Reussa Re", _PAPER, "A", 35, 3.9),
    ("Nordavik Kredit", _FLOATER, "A+", 204, 3.8),
    ("Hydralpa", _PAPER, "A", 56, 3.6),
    ("Banque Exemple", "Certificate of deposit", "AA-", 133, 3.5),
    ("Hypovalis", "Covered bond", "AAA", 77, 3.4),
    ("Musterkanton", _FLOATER, "AA+", 311, 3.2),
    ("Banque Exemple", _DEPOSIT, "AA-", 3, 3.1),
    ("Railvetia", _PAPER, "A-", 12, 2.9),
    ("Bioralp Holding", _PAPER, "AA", 70, 2.7),
)


def make(market: Market) -> MadeUpFund:
    years_ago = (pd.Timestamp(market.as_of) - market.days).days.to_numpy() / 365
    rate = pd.Series(np.interp(years_ago, [0, 1, 2.5, 4, 9], [0.007, 0.009, 0.016, 0.004, 0.003]), market.days)
    index = rate * market.days.to_series().diff().dt.days.fillna(0) / 360
    gross = index + market.noise("money market", 0.0008) + 0.0022 / 260
    files = {f"data/holdings/money-market_{day}.csv": _holdings(day) for day in market.reported}
    files["data/money_market_index.csv"] = csv(with_past(1000 * (1 + index).cumprod().to_frame("level")).round(3))
    launch = market.day(market.as_of.year - 6, 3, 31)
    return MadeUpFund("money-market", [MadeUpClass("A", gross, 0.0016, launch, 1000, 1_164_000)], files=files)


def _holdings(day: date) -> str:
    lines = ["name,instrument type,rating,maturity,next reset,yield %,weight %"]
    for name, instrument, rating, days, weight in _HELD:
        reset = day + timedelta(days % 91) if instrument == _FLOATER else ""
        rate = 0.72 + days / 1200 + 0.12 * (not rating.startswith("AA"))
        lines.append(f"{name},{instrument},{rating},{day + timedelta(days)},{reset},{rate:.2f},{weight}")
    return "\n".join([*lines, f"Cash,,,,,0.55,{100 - sum(each[-1] for each in _HELD):.1f}", ""])
