"""One share class."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from reportgen.model.settings.documents.annual import FinancialYearSettings
from reportgen.model.settings.documents.markets import ClassMarketing
from reportgen.model.settings.documents.presentation import ClassPresentation
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.facts.ratios import Ratios
from reportgen.model.settings.series.benchmark import BenchmarkChain
from reportgen.model.settings.series.history import EarlierCurrencies, Pauses, PredecessorSettings, Splits
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import (
    Currency,
    Day,
    Fee,
    Isin,
    OneOrMore,
    Words,
)

Audience = Literal["public", "qualified"]


def _class_id(value: str) -> str:
    if not re.search(r"\w", value) or len(value) > 40 or not value.isprintable():
        raise ValueError(f"found {value!r}. Use a short name on one line, like A or 'I CHF'.")
    return value.strip()


class ClassSettings(ClassPresentation, ClassMarketing):
    id: Annotated[str, AfterValidator(_class_id)]
    currency: Currency | None = None
    nav: Source | None = None
    prices: Source | None = None  # exchange prices, on which performance is then measured (mn 24)
    reinvest_at_nav: bool = False
    distributions: Source | None = None
    splits: Splits = ()
    also_in: OneOrMore[Currency] = ()
    benchmark: BenchmarkChain = ()
    prospectus_benchmark: Words | None = None
    predecessor: PredecessorSettings | None = None
    launch: Day | None = None
    closed: Day | None = None
    hedged: bool = False
    suspended: Pauses = ()
    dormant: Pauses = ()
    earlier_currencies: EarlierCurrencies = ()
    max_nav_age: int = Field(default=10, ge=0, le=400)
    valuation: Literal["daily", "weekly", "monthly"] | None = None
    audience: Audience = "public"
    isin: Isin | None = None
    valor: str | None = None
    income: Literal["distributing", "accumulating"] | None = None
    management_fee: Fee | None = None
    performance_fee: Fee | None = None
    issuing_commission: Fee | None = None
    redemption_commission: Fee | None = None
    ter: Fee | None = None
    ter_date: Day | None = None
    net_assets: Assets | None = None
    minimum_investment: Words | None = None
    risk_class: int | None = Field(default=None, ge=1, le=7)
    distribution_yield: bool = False
    ratios: Ratios = ()
    financial_years: tuple[FinancialYearSettings, ...] = ()

    @model_validator(mode="after")
    def _has_prices(self) -> Self:
        if self.nav is None and self.prices is None:
            raise ValueError(f"class {self.id} needs `nav`: the file with its net asset values.")
        if self.reinvest_at_nav and self.prices is None:
            raise ValueError("`reinvest_at_nav` is for a class measured on exchange `prices`. Remove it.")
        before = self.predecessor
        if before and not before.ratio and any(each.until == before.until for each in self.earlier_currencies):
            raise ValueError("the currency changes with the takeover, so the `predecessor` needs its `ratio`.")
        return self
