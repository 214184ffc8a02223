"""One `portfolios/<id>.yaml`."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.benchmark import BenchmarkChain, IndexSettings, Rhythm
from reportgen.model.settings.house import RiskFreeRates
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, OneOrMore, Percent, Words
from reportgen.model.settings.waiver import Waiver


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


class GroupSettings(Settings):
    name: Words | None = None
    currency: Currency | None = None  # its returns are also shown in this one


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
    group_by: str = "position"
    also_by: OneOrMore[str] = ()
    groups: dict[str, GroupSettings] = {}  # noqa: RUF012 - pydantic copies defaults
    strategy: Annotated[OneOrMore[StrategyLine], AfterValidator(_whole)] = ()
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

    @model_validator(mode="after")
    def _one_benchmark(self) -> Self:
        if self.benchmark and self.has_attribution:
            raise ValueError("the strategy's indices make the benchmark. Remove `benchmark`, or theirs.")
        return self
