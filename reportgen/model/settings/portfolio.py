"""One `portfolios/<id>.yaml`."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from reportgen.model.findings import suggest
from reportgen.model.period import Rhythm
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.base import Settings
from reportgen.model.settings.series.benchmark import BenchmarkChain, IndexSettings
from reportgen.model.settings.series.risk_free import RiskFreeRates
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, Day, OneOrMore, Percent, Words
from reportgen.model.settings.waiver import Waiver

FlowMeaning = Literal[
    "deposit",
    "withdrawal",
    "transfer",
    "income",
    "fee",
    "tax",
    "reclaimable_tax",
    "buy",
    "sell",
    "dividend",
    "interest",
]


class HedgeSettings(Settings):
    """The benchmark of forwards or futures: the bought leg less the sold leg."""

    long: IndexSettings
    short: IndexSettings


class StrategyLine(Settings):
    group: str
    weight: Percent
    min: Percent | None = None
    max: Percent | None = None
    benchmark: BenchmarkChain = ()
    hedge: HedgeSettings | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.benchmark and self.hedge:
            raise ValueError(f"give '{self.group}' either `benchmark` or `hedge`.")
        if (self.min is not None and self.weight < self.min) or (self.max is not None and self.weight > self.max):
            raise ValueError(f"the weight of '{self.group}' lies outside its own `min` and `max`. Correct one.")
        return self


class EarlierStrategy(Settings):
    until: Day
    weights: dict[str, Percent]  # by group of the strategy; 0% for one left out


class GroupSettings(Settings):
    name: Words | None = None
    currency: Annotated[Currency, AfterValidator(lambda code: main_unit(code)[0])] | None = None  # of further returns


def _whole(lines: tuple[StrategyLine, ...]) -> tuple[StrategyLine, ...]:
    groups = [line.group for line in lines]
    if twice := [group for group in groups if groups.count(group) > 1]:
        raise ValueError(f"'{twice[0]}' is listed twice. Keep one line.")
    total = sum(line.weight for line in lines if not line.hedge)
    if lines and abs(total - 1) > 1e-9:
        raise ValueError(f"the weights add up to {total * 100:.10g}%. Make them 100%; a line with `hedge` is on top.")
    bare = [line.group for line in lines if not (line.benchmark or line.hedge)]
    if 0 < len(bare) < len(lines):
        raise ValueError(f"'{bare[0]}' has no `benchmark`. Give one to every line, or to none.")
    return lines


class PortfolioSettings(Settings):
    name: Words
    currency: Currency
    valuations: Source
    flows: Source | None = None
    flow_kinds: dict[str, FlowMeaning] = {}  # noqa: RUF012 - a custodian's words, and what they mean
    flow_signs: Literal["written", "words"] = "written"
    group_by: str = "position"
    also_by: OneOrMore[str] = ()
    groups: dict[str, GroupSettings] = {}  # noqa: RUF012 - pydantic copies defaults
    strategy: Annotated[OneOrMore[StrategyLine], AfterValidator(_whole)] = ()
    earlier_strategies: OneOrMore[EarlierStrategy] = ()
    rebalance: Rhythm | None = None  # None: on each valuation date
    benchmark: BenchmarkChain = ()
    attribution: Literal["brinson-fachler", "brinson-hood-beebower"] = "brinson-fachler"
    attribution_weights: Literal["average_capital", "holdings"] = "average_capital"
    flow_timing: Literal["end", "start"] = "end"
    fees: Literal["after", "before"] = "after"
    reclaimable_tax: Literal["after", "before"] = "after"
    basis: Literal["notional", "discounted"] = "notional"
    risk_free_rate: RiskFreeRates = ()
    max_valuation_age: int = Field(default=10, ge=0, le=366)
    report_period: Literal["ytd", "1m", "3m", "6m", "1y", "3y", "5y", "10y", "inception"] = "ytd"
    commentary: Words | None = None
    legal: Words | None = None
    waivers: OneOrMore[Waiver] = ()

    @property
    def has_attribution(self) -> bool:
        return any(line.benchmark for line in self.strategy)

    def strategy_on(self, day: date) -> tuple[StrategyLine, ...]:
        """The lines in force. Today's bands do not apply to an earlier strategy."""
        for earlier in self.earlier_strategies:
            if day <= earlier.until:
                return tuple(
                    line.model_copy(update={"weight": earlier.weights.get(line.group, 0.0), "min": None, "max": None})
                    for line in self.strategy
                )
        return self.strategy

    @model_validator(mode="after")
    def _earlier_strategies_fit(self) -> Self:
        groups = [line.group for line in self.strategy]
        if any(first.until >= second.until for first, second in pairwise(self.earlier_strategies)):
            raise ValueError("list `earlier_strategies` in date order, each `until` once.")
        for earlier in self.earlier_strategies:
            for group in set(earlier.weights) - set(groups):
                hint = f"{suggest(group, groups)} A group that was dropped stays in `strategy`, with a weight of 0%."
                raise ValueError(f"the strategy until {earlier.until} has the unknown group '{group}'. {hint}")
            total = sum(line.weight for line in self.strategy_on(earlier.until) if not line.hedge)
            if abs(total - 1) > 1e-9:
                raise ValueError(f"the weights until {earlier.until} add up to {total * 100:.10g}%. Make them 100%.")
        return self

    @model_validator(mode="after")
    def _flows_on_their_day(self) -> Self:
        if self.flows and self.flows.dated:
            raise ValueError("`dated` is for valuations. Remove it from `flows`, and give each flow its own day.")
        return self

    @model_validator(mode="after")
    def _one_benchmark(self) -> Self:
        if self.benchmark and self.has_attribution:
            raise ValueError("the strategy's indices make the benchmark. Remove `benchmark`, or theirs.")
        return self
