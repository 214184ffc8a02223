"""How returns come about, step by step, as plain values."""

from dataclasses import dataclass
from datetime import date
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
    "nav_ex",
    "split",
    "exchange",
    "implied_exchange",
    "level",
    "rate",
    "weight",
    "blend",
]


@dataclass(frozen=True)
class Number:
    """A number as a file states it. The exception is a `blend`: a composite's level, which a `Point` derives."""

    kind: Kind
    name: Text  # the class, index or currency pair
    day: date | None
    value: float
    where: Where
    series: int = 0  # tells apart the levels of one composite in several currencies


@dataclass(frozen=True)
class Conversion:
    """One quoted rate at both ends of a period: units of one currency for `per` of the other."""

    opening: Number
    closing: Number
    per: float
    inverted: bool


@dataclass(frozen=True)
class Leg:
    """A series between two days: closing x closing rate / (opening x opening rate) - 1."""

    name: Text
    start: date
    end: date
    opening: Number
    closing: Number
    conversions: tuple[Conversion, ...]
    rates: tuple[float, float]  # all the conversions as one, at the start and the end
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
