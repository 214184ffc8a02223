"""Breaks in a track record: splits, changes of policy (mn 58), predecessors (mn 59-61)."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Day, OneOrMore, Words, parse_number


def _ratio(value: Any) -> float:
    if ":" in str(value):
        raise ValueError(f"'{value}' reads both ways. Write new units per old unit: 5, or 0.2 for a reverse split.")
    return parse_number(value)


Ratio = Annotated[float, BeforeValidator(_ratio), Field(gt=0)]


class SplitSettings(Settings):
    date: Day
    ratio: Ratio


def _once_a_day(splits: tuple[SplitSettings, ...]) -> tuple[SplitSettings, ...]:
    if len({split.date for split in splits}) < len(splits):
        raise ValueError("two splits have the same date. Keep one.")
    return splits


Splits = Annotated[OneOrMore[SplitSettings], AfterValidator(_once_a_day)]


class PolicyChange(Settings):
    date: Day  # the first day of the new policy
    description: Words


class OtherFund(Settings):
    """The prices of a fund other than the one described."""

    nav: Source
    distributions: Source | None = None
    splits: Splits = ()

    def series(self) -> dict[str, Any]:
        return {"nav": self.nav, "distributions": self.distributions, "splits": self.splits}


class PredecessorSettings(OtherFund):
    """In the currency of the class that takes it over."""

    name: Words
    kind: Literal["merger", "restructuring", "repatriation"]
    until: Day  # its last valuation
    ratio: Ratio | None = None  # new units per old; by default from both NAVs of `until`
    same_policy: bool = False
    same_costs: bool = False
    larger: bool = False
