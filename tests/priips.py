"""Folders for the PRIIPs tests."""

import numpy as np
import pandas as pd

from tests.support import REAL, csv, figures, findings, write

END = "2025-12-31"
HOUSE = "company: {name: Test House}\nlanguages: [en]\n"
INDEX = "benchmark: {name: World Index, levels: index.csv}\n"


def steady(start="2012-12-31", rate=0.06, freq="ME", end=END):
    """Grows by `rate` in 365.25 days."""
    days = pd.date_range(start, end, freq=freq)
    return pd.Series(100 * (1 + rate) ** ((days - days[0]).days / 365.25), days).round(8)


def walk(start="2012-12-31", volatility=0.15, seed=3):
    days = pd.bdate_range(start, END)
    moves = np.random.RandomState(seed).normal(0.06 / 261, volatility / 261**0.5, len(days))
    return pd.Series(100 * np.exp(moves.cumsum()), days).round(4)


def msci_world():
    return pd.read_csv(REAL / "series" / "ishares_msci_world_IE00B4L5Y983_nav.csv", index_col=0).nav


def folder(path, nav, fund="holding_period: 5\n", own="", index=None, house="", files=None):
    """`own`: further keys of class A, in YAML's flow style."""
    settings = f"name: XYZ Fund\ncurrency: CHF\n{fund}{'' if index is None else INDEX}"
    settings += f"classes:\n  - {{id: A, nav: nav.csv, {own}}}\n"
    data = {"nav.csv": csv(nav), "index.csv": None if index is None else csv(index)}
    return write(path, {"reportgen.yaml": HOUSE + house, "funds/xyz.yaml": settings, **data, **(files or {})})


def priips_of(path, as_of=END):
    return figures(path, as_of)["classes"][0]["priips"]


def found(path, *arguments, as_of=END):
    """PRIIPs findings, by rule."""
    return {each["rule"]: each for each in findings(path, as_of, *arguments) if each["rule"].startswith("priips")}
