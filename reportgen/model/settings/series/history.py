"""Breaks in a track record: splits, pauses, changes of currency or policy (mn 58), predecessors (mn 59-61)."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, Day, OneOrMore, Words, parse_number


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


class Pause(Settings):
    """A time in which a class is suspended or dormant."""

    start: Day = Field(alias="from")
    until: Day | None = None  # its last day; None while it lasts
    reason: Words | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.until and self.until < self.start:
            raise ValueError(f"`until` ({self.until}) lies before `from` ({self.start}). Correct one.")
        return self

    def covers(self, day: date) -> bool:
        return self.start <= day <= (self.until or day)


def _apart(pauses: tuple[Pause, ...]) -> tuple[Pause, ...]:
    ordered = sorted(pauses, key=lambda pause: pause.start)
    for earlier, later in pairwise(ordered):
        if earlier.covers(later.start):
            raise ValueError(f"the time from {earlier.start} has not ended on {later.start}. Correct its `until`.")
    return tuple(ordered)


Pauses = Annotated[OneOrMore[Pause], AfterValidator(_apart)]


class EarlierCurrency(Settings):
    currency: Currency
    until: Day  # the last day on which the class was quoted in it


def _by_date(earlier: tuple[EarlierCurrency, ...]) -> tuple[EarlierCurrency, ...]:
    if len({each.until for each in earlier}) < len(earlier):
        raise ValueError("two currencies end on the same day. Keep one.")
    return tuple(sorted(earlier, key=lambda each: each.until))


EarlierCurrencies = Annotated[OneOrMore[EarlierCurrency], AfterValidator(_by_date)]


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
