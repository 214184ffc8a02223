"""Which sections and columns a factsheet has: our presets, and what a house, a fund or a class changes."""

from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import AfterValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.facts.holdings import FundType
from reportgen.model.settings.values import OneOrMore

T = TypeVar("T")

TrailingPeriod = Literal["1m", "3m", "6m", "ytd", "1y", "3y", "5y", "10y", "inception"]
RiskFigure = Literal["volatility", "max_drawdown", "sharpe", "tracking_error", "information_ratio", "beta"]

_FIRST_PAGE = ("key_facts", "objective", "growth", "returns", "calendar_years")
SECTIONS = (
    *_FIRST_PAGE,
    *("monthly", "rolling", "risk", "converted", "ratios", "illustrations", "holdings", "commentary"),
    *("managers", "investor_profile", "opportunities_and_risks", "share_classes", "terms"),
)
TYPED_SECTIONS = (
    *_FIRST_PAGE,
    *("statistics", "holdings", "commentary", "managers", "investor_profile", "opportunities_and_risks"),
    *("nav_returns", "risk", "monthly", "converted", "illustrations", "share_classes", "terms"),
)
_TYPED_PRESET: dict[str, Any] = {"sections": TYPED_SECTIONS, "monthly_years": 3, "most_classes": 6}
PRESETS: dict[FundType, dict[str, Any]] = dict.fromkeys(get_args(FundType), _TYPED_PRESET) | {
    "money_market": _TYPED_PRESET
    | {"risk_figures": ("volatility", "max_drawdown", "sharpe", "tracking_error"), "drawdown_chart": False}
}


def _once_each(names: tuple[T, ...]) -> tuple[T, ...]:
    if twice := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"'{twice[0]}' is listed twice. List each once.")
    return names


def _with_launch(periods: tuple[str, ...]) -> tuple[str, ...]:
    if "inception" not in periods:
        raise ValueError("add `inception`: a young class has no other period that meets the guideline (mn 28).")
    return periods


class LayoutSettings(Settings):
    sections: Annotated[tuple[str, ...], AfterValidator(_once_each)] = SECTIONS
    chart_years: int = Field(default=10, ge=1, le=100)
    calendar_years: int = Field(default=5, ge=1, le=10)
    monthly_years: int | None = Field(default=None, ge=1, le=100)
    periods: Annotated[OneOrMore[TrailingPeriod], AfterValidator(_once_each), AfterValidator(_with_launch)] = ()
    risk_figures: Annotated[OneOrMore[RiskFigure], AfterValidator(_once_each)] = get_args(RiskFigure)
    drawdown_chart: bool = True  # where there is room
    most_classes: int = Field(default=10, ge=2, le=1000)  # rows in the table of share classes

    def grid_years(self, has_holdings: bool) -> int:
        """The rows of the monthly grid: more where no holdings need the room."""
        return self.monthly_years or (5 if has_holdings else 10)
