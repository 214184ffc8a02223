"""A fund's holdings file and the breakdowns drawn from it."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import OneOrMore, Percent, Words

FundType = Literal["equity", "bond", "money_market", "multi_asset", "real_estate"]
Role = Literal[
    "isin",
    "asset_class",
    "instrument",
    "sector",
    "country",
    "region",
    "currency",
    "rating",
    "use",
    "coupon",
    "maturity",
    "reset",
    "yield_to_maturity",
    "modified_duration",
    "effective_duration",
]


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
    columns: dict[Role, str] = {}  # noqa: RUF012 - those whose headers we do not know


class TargetSettings(Settings):
    name: Words
    weight: Percent
    min: Percent | None = None
    max: Percent | None = None

    @model_validator(mode="after")
    def _within_band(self) -> Self:
        if (self.min is not None and self.min > self.weight) or (self.max is not None and self.max < self.weight):
            raise ValueError(f"the weight of '{self.name}' lies outside its `min` and `max`. Correct one of them.")
        return self


def _by_name(given: Any) -> Any:
    """`{Equities: 40%, Bonds: {weight: 60%, min: 50%}}` is short for a list."""
    if not isinstance(given, dict):
        return given
    return [{"name": name, **(each if isinstance(each, dict) else {"weight": each})} for name, each in given.items()]


def _adds_up(targets: tuple[TargetSettings, ...]) -> tuple[TargetSettings, ...]:
    if targets and abs((total := sum(each.weight for each in targets)) - 1) > 0.0015:
        raise ValueError(f"the weights add up to {total:.1%}. List every asset class, with cash, up to 100%.")
    return targets


class FundHoldings(Settings):
    type: FundType | None = None
    holdings: HoldingsSettings | None = None
    benchmark_holdings: HoldingsSettings | None = None
    strategy: Annotated[tuple[TargetSettings, ...], BeforeValidator(_by_name), AfterValidator(_adds_up)] = ()


class HouseHoldings(Settings):
    glossary: Source | None = None
