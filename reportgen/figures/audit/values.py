"""How returns come about, step by step, as plain values."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import prod
from typing import Literal

from reportgen.figures.values import PeriodFigures
from reportgen.model.findings import Where
from reportgen.model.text import Text

Kind = Literal[
    "nav",
    "price",
    "income",
    "capital_gain",
    "withholding_tax",
    "subscription_right",
    "capital_repayment",
    "nav_ex",
    "split",
    "exchange",
    "implied_exchange",
    "level",
    "rate",
    "weight",
    "interest",
    "return",
    "spread",
    "blend",
    "compounded",
]
DERIVED = ("blend", "compounded")
BASE = 100.0  # where a derived series starts


@dataclass(frozen=True)
class Number:
    """A number as a file states it. The exceptions are the levels that a `Point` or a `Step` derives."""

    kind: Kind
    name: Text  # the class, index or currency pair
    day: date | None
    value: float
    where: Where
    series: int = 0  # tells apart the levels of one composite in several currencies
    remarks: tuple[str, ...] = ()  # as in `Quotes`


@dataclass(frozen=True)
class Conversion:
    """One quoted rate on one day: units of one currency for `per` of the other."""

    rate: Number
    per: float
    inverted: bool

    @property
    def factor(self) -> float:
        return self.per / self.rate.value if self.inverted else self.rate.value / self.per


@dataclass(frozen=True)
class Carry:
    """What a spread or a hedge's interest adds: a fixed yearly rate, or the first and last level of a series."""

    numbers: tuple[Number, ...]
    days: int
    inverted: bool = False  # it is paid, not earned

    @property
    def factor(self) -> float:
        first, *last = (each.value for each in self.numbers)
        growth = last[0] / first if last else float((1 + first) ** (self.days / 365))
        return 1 / growth if self.inverted else growth


def product(terms: Iterable[Conversion | Carry]) -> float:
    return prod(each.factor for each in terms)


@dataclass(frozen=True)
class Leg:
    """A series between two days: closing x closing rates x carry / (opening x opening rates) - 1."""

    name: Text
    start: date
    end: date
    opening: Number
    closing: Number
    opening_rates: tuple[Conversion, ...]
    closing_rates: tuple[Conversion, ...]
    carry: tuple[Carry, ...]
    value: float


@dataclass(frozen=True)
class Adjustment:
    """A split's ratio, or (NAV ex + payouts) / NAV ex (mn 20)."""

    day: date
    factor: float
    splits: tuple[Number, ...]  # with payouts: those that bring `quote` back into the units of the ex-date
    payouts: tuple[Number, ...] = ()
    paid: float | None = None
    quote: Number | None = None
    nav_ex: float | None = None
    payout_rates: tuple[tuple[Conversion, ...], ...] = ()  # for each of `payouts`, into the class's currency
    quote_rates: tuple[Conversion, ...] = ()


@dataclass(frozen=True)
class Step:
    """A level from the one before: times 1 + (rate + spread) x days / basis, or times 1 + a stated return."""

    level: Number
    base: Number | None = None  # None where the series starts, at an arbitrary 100
    rate: Number | None = None
    spread: Number | None = None
    basis: int | None = None  # None for a return
    value: float | None = None


@dataclass(frozen=True)
class Point:
    """A composite on one day: its level at the last rebalancing, grown by its weighted parts since."""

    level: Number
    currency: str
    base: Number | None = None  # None where the series starts, at an arbitrary 100
    parts: tuple[tuple[Number, Leg], ...] = ()
    value: float | None = None  # the return since `base`


@dataclass(frozen=True)
class Working:
    """One class in one currency over one period."""

    share_class: str
    currency: str
    key: str
    figures: PeriodFigures
    fund: Leg  # before adjustments
    adjustments: tuple[Adjustment, ...]
    factor: float  # all adjustments as one
    links: tuple[Leg, ...]  # the successive benchmarks; none if there is no benchmark figure
    years: float


@dataclass(frozen=True)
class Trail:
    workings: tuple[Working, ...]
    points: tuple[Point, ...]  # each after those that it builds on
    steps: tuple[Step, ...] = ()  # likewise
