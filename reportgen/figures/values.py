"""The figures of a share class, as plain values. Returns are unrounded fractions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.period import Period
from reportgen.model.series.stand_in import StandIn
from reportgen.model.settings.series.benchmark import BenchmarkSettings
from reportgen.model.settings.series.history import PolicyChange, PredecessorSettings
from reportgen.model.text import Text

EventKind = Literal["suspended", "dormant", "currency", "payout_currency", "subscription_right", "capital_repayment"]


@dataclass(frozen=True)
class Event:
    """Something in a class's history that a reader must be told, as it was known on the as-of date."""

    kind: EventKind
    start: date
    end: date | None  # None while it lasts
    detail: Text | None = None  # the reason for a pause; or the other currency


@dataclass(frozen=True)
class PeriodFigures:
    """A figure that is None has its reason in `reasons`, under the field's name."""

    period: Period  # as asked for
    start: date | None = None  # the valuation dates really used
    end: date | None = None
    value: float | None = None
    annualised: float | None = None
    benchmark: float | None = None
    benchmark_annualised: float | None = None
    difference: float | None = None
    difference_annualised: float | None = None
    category: float | None = None
    category_annualised: float | None = None
    earlier_benchmarks: tuple[int, ...] = ()  # those it draws on: positions in `ClassFigures.benchmarks`
    reasons: Mapping[str, str] = field(default_factory=dict, compare=False)
    stand_ins: tuple[StandIn, ...] = ()  # behind `value`
    benchmark_stand_ins: tuple[StandIn, ...] = ()
    category_stand_ins: tuple[StandIn, ...] = ()  # exchange rates: a peer counts only with the fund's very dates
    events: tuple[Event, ...] = ()  # pauses and changes of currency that it reaches
    hedge_approximated: bool = False  # `benchmark` is an unhedged index and a difference in interest rates


@dataclass(frozen=True)
class RiskFigures:
    """A figure that is None has its reason in `reasons`, under the field's name."""

    period: Period  # from the first sample's start to the last one's end
    sampling: str
    volatility: float | None = None
    max_drawdown: float | None = None
    sharpe: float | None = None
    tracking_error: float | None = None
    information_ratio: float | None = None
    beta: float | None = None
    benchmark_volatility: float | None = None
    benchmark_max_drawdown: float | None = None
    risk_free_rate: float | None = None
    earlier_benchmarks: tuple[int, ...] = ()
    reasons: Mapping[str, str] = field(default_factory=dict, compare=False)
    twice_monthly: bool = False  # why the samples are monthly, if the class is not valued monthly
    benchmark_sampling: str | None = None  # where the figures against the benchmark have other samples
    risk_free_series: bool = False  # `risk_free_rate` is what a series earned per year over `period`
    hedge_approximated: bool = False


@dataclass(frozen=True)
class Dated:
    date: date | None
    value: float


@dataclass(frozen=True)
class ClassFigures:
    """One share class in one currency."""

    fund: str
    share_class: str
    currency: str
    converted_from: str | None  # the class's own currency, if this is a conversion (mn 25)
    as_of: date
    launch: date
    price: Dated | None  # the NAV or exchange price that ends the periods, in the class's own currency
    on_exchange: bool
    benchmarks: tuple[BenchmarkSettings, ...]  # those used up to `as_of`, oldest first
    periods: Mapping[str, PeriodFigures]
    risk: Mapping[str, RiskFigures]
    policy_changes: tuple[PolicyChange, ...] = ()  # up to `as_of`
    predecessor: PredecessorSettings | None = None
    own_launch: date | None = None  # of the class itself, where `launch` is that of a predecessor
    events: tuple[Event, ...] = ()  # up to `as_of`
    hedged: bool = False

    @property
    def class_launch(self) -> date:
        """The one date that documents call the launch."""
        return self.own_launch or self.launch

    @property
    def suspension(self) -> Event | None:
        """The one in force on the as-of date."""
        return next((each for each in self.events if each.kind == "suspended" and each.end is None), None)

    @property
    def benchmark(self) -> BenchmarkSettings | None:
        """The one in use on the as-of date."""
        last = self.benchmarks[-1] if self.benchmarks else None
        return last if last and self.as_of <= (last.until or self.as_of) else None
