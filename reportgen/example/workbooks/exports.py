"""What an administrator would send each month: NAVs, payouts, index levels and holdings. All are made up."""

from datetime import date

import numpy as np
import pandas as pd

from reportgen.model.period import month_end_before

EQUITY_A, EQUITY_I, BOND_A = "CH0999100016", "CH0999100024", "CH0999100032"
_MARKETS = {"swiss-equity": (0.07, 0.11), "chf-bond": (0.018, 0.03)}  # yearly return and volatility
_CLASSES = {EQUITY_A: ("swiss-equity", 0.0), EQUITY_I: ("swiss-equity", 0.006), BOND_A: ("chf-bond", 0.0)}  # fees saved
_NAMES = (
    "Alpina",
    "Belvoir",
    "Cresta",
    "Dufour",
    "Eiger",
    "Furka",
    "Gemmi",
    "Halden",
    "Iselle",
    "Julier",
    "Klausen",
    "Lukmanier",
)
_SECTORS = ("Health Care", "Industrials", "Financials", "Consumer Staples")
_WEIGHTS = (13.4, 11.8, 10.6, 9.5, 8.7, 8.1, 7.4, 6.8, 6.3, 5.7, 5.2, 4.6)
_PAYOUT = 1.2


def launch(as_of: date) -> date:
    day: date = pd.bdate_range(end=date(as_of.year - 6, 3, 31), periods=1)[0].date()
    return day


def export_files(as_of: date) -> dict[str, str]:
    days, random = pd.bdate_range(launch(as_of), as_of), np.random.default_rng(12)
    years, files, returns = np.arange(len(days)) / 261, {}, {}
    for fund, (drift, volatility) in _MARKETS.items():
        index, own = (np.cumsum(random.normal(0, each / 261**0.5, len(days))) for each in (volatility, volatility / 9))
        # Each walk is tied down at both ends, so that the example looks the same in any month.
        index, own = (each - np.linspace(each[0], each[-1], len(days)) for each in (index, own))
        levels = pd.Series(1000 * np.exp(index + drift * years), days.rename("Date"), name="Level")
        files[f"benchmarks/{fund}.csv"] = levels.to_csv(float_format="%.2f", lineterminator="\n")
        files[f"holdings/{fund}_{as_of:%Y-%m}.csv"] = _holdings(fund, as_of)
        returns[fund] = index + own + (drift - 0.002) * years
    navs = {
        isin: pd.Series(100 * np.exp(returns[fund] + saved * years), days) for isin, (fund, saved) in _CLASSES.items()
    }
    ex_dates = [
        days[days >= pd.Timestamp(year, 4, 15)][0]
        for year in range(days[0].year + 1, as_of.year + 1)
        if date(year, 4, 20) < as_of
    ]
    for day in ex_dates:
        navs[BOND_A].loc[day:] *= 1 - _PAYOUT / navs[BOND_A][day]
    files["payouts/chf-bond_A.csv"] = "Ex-date,Amount\n" + "".join(
        f"{day:%Y-%m-%d},{_PAYOUT:.2f}\n" for day in ex_dates
    )
    before = pd.Timestamp(month_end_before(as_of))
    for name, wanted in ((f"until_{before:%Y-%m}", days <= before), (f"{as_of:%Y-%m}", days > before)):
        rows = (
            f"{day:%Y-%m-%d},{isin},{nav:.2f}\n" for isin, each in navs.items() for day, nav in each[wanted].items()
        )
        files[f"nav/{name}.csv"] = "Date,ISIN,NAV\n" + "".join(rows)
    return files


def _holdings(fund: str, as_of: date) -> str:
    rows = []
    for n, (name, weight) in enumerate(zip(_NAMES, _WEIGHTS, strict=True)):
        terms = f" {1 + n % 4 / 4:.2f}% {as_of.year + 2 + n % 7}" if fund == "chf-bond" else ""
        rows.append(f"{as_of},{name} Muster AG{terms},{weight}%,{_SECTORS[n % 4]}\n")
    return f"Date,Name,Weight,Sector\n{''.join(rows)}{as_of},Cash,{100 - sum(_WEIGHTS):.1f}%,Cash\n"
