"""The figures of a fund's holdings, as plain values. Weights are fractions."""

import datetime
from dataclasses import dataclass

from reportgen.model.holdings import Label, Target
from reportgen.model.settings.facts.holdings import FundType
from reportgen.model.text import EVERY_LANGUAGE, Text


@dataclass(frozen=True)
class Share:
    name: Text | None  # None: all the rest
    weight: float
    benchmark: float | None = None
    strategy: Target | None = None
    issuer: Text | None = None  # a bond's name without its terms
    coupon: float | None = None
    maturity: datetime.date | None = None


@dataclass(frozen=True)
class Breakdown:
    title: Text | str  # a title, or the key of one of ours
    shares: tuple[Share, ...]
    rest: float | None = None  # what is left out, where "Other" would dwarf every row
    key: str | None = None  # ours, also under a title of the house

    @property
    def has_benchmark(self) -> bool:
        return any(share.benchmark is not None for share in self.shares)

    @property
    def has_strategy(self) -> bool:
        return any(share.strategy for share in self.shares)


@dataclass(frozen=True)
class Statistic:
    key: str  # a ratio's
    value: float | str
    benchmark: float | str | None = None


@dataclass(frozen=True)
class HoldingsFigures:
    date: datetime.date | None
    count: int  # of securities, with lots joined
    total: float
    complete: bool
    largest: tuple[Share, ...]
    cash: float
    derivatives: float
    apart: tuple[Share, ...]  # those two, where they would not print as zero
    breakdowns: tuple[Breakdown, ...]  # none unless the file lists the whole portfolio
    largest_by_class: tuple[Breakdown, ...]
    statistics: tuple[Statistic, ...]
    type: FundType | None
    benchmark_date: datetime.date | None

    @property
    def largest_total(self) -> float:
        return sum(share.weight for share in self.largest)


def our_label(key: str) -> Label:
    return Label(((EVERY_LANGUAGE, key.partition(".")[2].replace("_", " ").capitalize()),), key=key)


CASH, DERIVATIVES = our_label("asset_class.cash"), our_label("asset_class.derivatives")
NEGLIGIBLE = 0.0005  # prints as zero with one decimal
