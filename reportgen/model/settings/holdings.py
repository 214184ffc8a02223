"""A fund's holdings file and the breakdowns drawn from it."""

from typing import Any, Literal

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import OneOrMore, Words

FundType = Literal["equity", "bond", "money_market", "multi_asset", "real_estate"]


class BreakdownSettings(Settings):
    column: str
    title: Words | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"column": data} if isinstance(data, str) else data


class HoldingsSettings(Source):
    name: str | None = None  # the column that names a position
    market_value: str | None = None  # the column to work weights out from, where there are none
    scale: Literal["percent", "fraction"] | None = None  # of weights written without a sign
    breakdowns: OneOrMore[BreakdownSettings] | None = None


class FundHoldings(Settings):
    type: FundType | None = None
    holdings: HoldingsSettings | None = None


class HouseHoldings(Settings):
    glossary: Source | None = None
