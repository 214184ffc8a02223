"""The figures of a portfolio, as plain values. Returns are unrounded fractions; a withheld one is a `Reason`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from reportgen.model.period import Period
from reportgen.model.series.stand_in import StandIn
from reportgen.performance.accounts import Reason as Reason  # for the later stages
from reportgen.performance.accounts import Result

Figure = float | Reason


@dataclass(frozen=True, slots=True)
class Effects:
    allocation: float
    selection: float
    interaction: float
    total: float


@dataclass(frozen=True, slots=True)
class InCurrency:
    currency: str
    twr: Figure
    mwr: Figure
    benchmark: Figure | None


@dataclass(frozen=True, slots=True)
class GroupFigures:
    """`benchmark` and `effects` are None where the strategy does not provide for them."""

    result: Result
    contribution: Figure
    benchmark: Figure | None = None
    effects: Effects | Reason | None = None
    local: InCurrency | None = None


@dataclass(frozen=True)
class Breakdown:
    """The groups' contributions, the costs and the residual add up to the TWR."""

    groups: Mapping[str, GroupFigures]
    costs: Figure
    residual: Figure
    residual_gain: float  # what transfers gain or lose on the way


@dataclass(frozen=True)
class Attribution:
    """The effects, the costs and the residual add up to the excess return."""

    effects: Effects
    costs: float
    residual: float


@dataclass(frozen=True)
class PeriodFigures:
    period: Period  # as asked for
    start: date  # the valuation dates really used
    end: date
    result: Result
    inflows: float
    outflows: float  # negative
    costs: float  # the fees and taxes within the gain
    twr_annualised: Figure
    mwr_annualised: Figure
    simple_dietz: Figure
    interest_scale: Figure
    interest_scale_capital: Figure
    benchmark: Figure
    benchmark_annualised: Figure
    excess: Figure
    excess_annualised: Figure
    attribution: Attribution | Reason
    breakdowns: Mapping[str, Breakdown]  # by column, `group_by` first
    timing_decides: bool = False  # the TWR depends on the time of day at which a large flow counts
    pauses: tuple[tuple[date, date], ...] = ()  # the portfolio was empty, and its benchmark is left out
    compared: bool = False  # it has a benchmark
    stand_ins: tuple[StandIn, ...] = ()  # valuations and exchange rates
    benchmark_stand_ins: tuple[StandIn, ...] = ()

    @property
    def exact(self) -> bool:
        return not (self.result.approximate or self.timing_decides)


@dataclass(frozen=True)
class Weight:
    """A group on the as-of date. An overlay's weight includes its notional, and lies on top of the 100 %."""

    group: str
    value: float
    notional: float
    weight: float
    target: float | None = None
    min: float | None = None
    max: float | None = None
    deviation: float | None = None
    outside: bool = False


@dataclass(frozen=True)
class Exposure:
    currency: str
    before: float  # without currency forwards' legs
    forwards: float
    amount: float
    weight_before: float
    weight: float


@dataclass(frozen=True)
class RiskFigures:
    """Per annum. `reasons` explains each figure that is absent."""

    sampling: str
    figures: Mapping[str, float]
    reasons: Mapping[str, str] = field(default_factory=dict, compare=False)


def given(figure: Figure | None) -> float | None:
    return None if isinstance(figure, Reason) else figure


def unavailable(reason: object) -> Reason:
    return Reason("data", str(reason))
