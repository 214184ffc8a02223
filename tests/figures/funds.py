"""Small folders, and their figures without any rule or document."""

from datetime import date

import pandas as pd

from reportgen.figures.classes import fund_figures
from reportgen.figures.series.exchange import Exchange
from reportgen.load.house import load_house
from reportgen.model.findings import raise_errors
from reportgen.model.period import Period
from reportgen.render.words import Words
from tests.support import HOUSE, csv, write

YEAR = ("2023-12-29", "2024-12-31")


def folder(path, own="", fund="", house="", currency="CHF", **files):
    """`own` are further keys of class A. Each of `files` is a text, or values by date."""
    settings = f"name: XYZ\ncurrency: {currency}\n{fund}\nclasses:\n  - {{id: A, nav: nav.csv, {own}}}\n"
    tables = {f"{name}.csv": each if isinstance(each, str) else csv(each) for name, each in files.items()}
    return write(path, {"reportgen.yaml": HOUSE + house, "funds/xyz.yaml": settings, **tables})


def measured(path, as_of="2024-12-31", *periods):
    house = load_house(path)
    raise_errors(house.findings)
    extra = {each: Period.parse(each) for each in periods}
    (fund,) = house.funds
    return fund_figures(fund, Exchange(house.rates), date.fromisoformat(as_of), extra).classes[0]


def words(path, language="en"):
    return Words(load_house(path).theme, language)


def year(first, last):
    return dict(zip(YEAR, (first, last), strict=True))


def flat(value, start="2023-12-29", end="2024-12-31", freq="B"):
    return pd.Series(value, pd.date_range(start, end, freq=freq))


def without(values, start, end=None):
    return values.drop(values[start : end or start].index)
