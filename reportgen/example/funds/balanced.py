"""A multi-asset fund with classes in two currencies."""

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market


def make(market: Market) -> MadeUpFund:
    year, returns = market.as_of.year, market.returns
    world = (1 + returns["world"]) * (1 + returns["usdchf"]) - 1
    gross = 0.25 * returns["swiss_all"] + 0.25 * world + 0.5 * returns["bonds"]
    gross += market.noise("balanced", 0.012) + 0.013 / 260
    in_euro = (1 + gross) / (1 + returns["eurchf"]) - 1
    classes = [
        MadeUpClass("A-CHF", gross, 0.0118, market.day(year - 7, 1, 31), 100, 6_632_000, 0.012),
        MadeUpClass("A-EUR", in_euro, 0.0121, market.day(year - 4, 5, 15), 100, 1_287_000, rate=market.rates().eurchf),
    ]
    return MadeUpFund("balanced", classes, year_end=9)
