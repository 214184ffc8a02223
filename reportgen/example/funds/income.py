"""A foreign fund that is under a year old."""

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market
from reportgen.model.period import months_back


def make(market: Market) -> MadeUpFund:
    gross = 0.15 * market.returns["world"] + market.noise("income", 0.03) + 0.05 / 260
    start = months_back(market.as_of, 8)
    return MadeUpFund("income", [MadeUpClass("A", gross, 0.009, market.day(start.year, start.month, 15), 100, 556_000)])
