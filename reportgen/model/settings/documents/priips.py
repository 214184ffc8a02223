"""The key `priips`: how the figures are calculated, and those that a key information document declares."""

from typing import Annotated, Literal

from pydantic import Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Day, OneOrMore, Percent

Frequency = Literal["daily", "weekly", "monthly"]
Percentile = Literal["linear", "lower", "higher", "nearest", "midpoint"]

Cost = Annotated[Percent, Field(ge=0, lt=1)]
Return = Annotated[Percent, Field(ge=-1)]
RiskClass = Annotated[int, Field(ge=1, le=7)]


class PriipsMethod(Settings):
    """The class's value wins over the fund's, and that over the house's."""

    credit_risk: int | None = Field(default=None, ge=1, le=6)
    history_years: int | None = Field(default=None, ge=2, le=30)  # these three are for the stress scenario
    frequency: Frequency | None = None
    percentile: Percentile | None = None
    first_month: Day | None = None  # of the table of earlier scenarios


class PriipsCosts(Settings):
    entry_cost: Cost | None = None
    exit_cost: Cost | None = None
    ongoing_cost: Cost | None = None
    transaction_cost: Annotated[Percent, Field(gt=-1, lt=1)] | None = None  # older EPTs have negative ones


class EarlierCosts(PriipsCosts):
    until: Day


class DeclaredReturns(Settings):
    """Per year, if the investor leaves after one year, half the holding period or all of it."""

    one_year: Return | None = None
    half: Return | None = None
    whole: Return | None = None


class DeclaredScenarios(Settings):
    stress: DeclaredReturns | None = None
    unfavourable: DeclaredReturns | None = None
    moderate: DeclaredReturns | None = None
    favourable: DeclaredReturns | None = None


class PriipsSettings(PriipsMethod, PriipsCosts):
    date: Day | None = None  # of the key information document
    vev: Percent | None = None
    sri: RiskClass | None = None
    market_risk: RiskClass | None = None
    scenarios: DeclaredScenarios | None = None
    after_entry_cost: bool = False  # the declared returns are, as in the document itself; an EPT's are not
    earlier_costs: OneOrMore[EarlierCosts] = ()


class HousePriips(Settings):
    priips: PriipsMethod | None = None


class FundPriips(Settings):
    priips: PriipsMethod | None = None


class ClassPriips(Settings):
    priips: PriipsSettings | None = None
