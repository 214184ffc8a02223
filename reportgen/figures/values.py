"""The figures of a share class, as plain values. Returns are unrounded fractions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from reportgen.model.period import Period
from reportgen.model.settings.benchmark import BenchmarkSettings
from reportgen.model.settings.history import PolicyChange, PredecessorSettings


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

    @property
    def benchmark(self) -> BenchmarkSettings | None:
        """The one in use on the as-of date."""
        last = self.benchmarks[-1] if self.benchmarks else None
        return last if last and self.as_of <= (last.until or self.as_of) else None
