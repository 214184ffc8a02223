"""Benchmarks: an index, a composite of indices, or a succession of either."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from reportgen.model.period import Rhythm
from reportgen.model.settings.base import Settings
from reportgen.model.settings.series.risk_free import DayCount
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, Day, OneOrMore, Percent, Words


class IndexSettings(Settings):
    name: Words
    levels: Source | None = None
    rates: Source | None = None  # interest rates, compounded
    returns: Source | None = None
    day_count: DayCount = "act/360"
    spread: Annotated[Percent, Field(gt=-1)] | None = None  # a year
    components: tuple["ComponentSettings", ...] = ()
    currency: Currency | None = None
    rebalance: Rhythm = "monthly"
    provider: Words | None = None
    type: Literal["total_return", "net_return", "price"] | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(map(bool, (self.levels, self.rates, self.returns, self.components))) != 1:
            raise ValueError(f"give '{self.name}' either `levels` or `components`, or else `rates` or `returns`.")
        if "day_count" in self.model_fields_set and not self.rates:
            raise ValueError(f"`day_count` is for interest `rates`, which '{self.name}' has not. Remove it.")
        total = sum(component.weight for component in self.components)
        if self.components and abs(total - 1) > 1e-9:
            raise ValueError(f"the weights of '{self.name}' add up to {total * 100:.10g}%. Make them 100%.")
        return self

    def leaves(self) -> list["IndexSettings"]:
        """The plain indices in it, at any depth."""
        return [leaf for component in self.components for leaf in component.leaves()] or [self]


class ComponentSettings(IndexSettings):
    weight: Percent


class BenchmarkSettings(IndexSettings):
    until: Day | None = None
    custom: bool = False  # not a public index; a composite always counts as custom
    composition_at: Words | None = None


def _in_order(chain: tuple[BenchmarkSettings, ...]) -> tuple[BenchmarkSettings, ...]:
    for earlier, later in pairwise(chain):
        if earlier.until is None:
            raise ValueError(f"'{earlier.name}' has a successor, so it needs `until`: its last day.")
        if later.until is not None and later.until <= earlier.until:
            raise ValueError(f"'{later.name}' ends no later than the one before. List them in date order.")
    return chain


BenchmarkChain = Annotated[OneOrMore[BenchmarkSettings], AfterValidator(_in_order)]
