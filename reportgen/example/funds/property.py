"""A listed real-estate fund."""

from reportgen.example.made_up import MadeUpClass, MadeUpFund
from reportgen.example.market import Market, csv, with_past


def make(market: Market) -> MadeUpFund:
    gross = market.noise("valuations", 0.004) + 0.054 / 260
    moves = 0.15 * market.returns["swiss_all"] + market.noise("listed property", 0.06)
    mood = (moves - moves.mean()).cumsum()
    own = market.noise("premium", 0.025)
    premium = 0.14 + 0.8 * (mood - mood.mean()) + (own - own.mean()).cumsum() / 2
    index = 1000 * (1 + 0.043 / 260 + 0.7 * (moves - moves.mean())).cumprod()
    launch = market.day(market.as_of.year - 8, 10, 31)
    fund = MadeUpFund("property", [MadeUpClass("A", gross, 0.0078, launch, 100, 7_850_000, 0.029, premium=premium)])
    fund.files["data/property_index.csv"] = csv(with_past(index.to_frame("level")).round(2))
    fund.values["property_closing"] = fund.closings(market)[0]
    return fund
