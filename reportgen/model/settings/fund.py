"""One `funds/<id>.yaml`."""

from typing import Annotated, Any

from babel import Locale
from pydantic import AfterValidator, Field

from reportgen.model.names import file_parts
from reportgen.model.settings.base import Located
from reportgen.model.settings.documents.annual import FundYears
from reportgen.model.settings.documents.markets import FundMarketing
from reportgen.model.settings.documents.presentation import FundPresentation
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.facts.holdings import FundHoldings
from reportgen.model.settings.facts.ratios import Ratios
from reportgen.model.settings.series.benchmark import BenchmarkChain
from reportgen.model.settings.series.comparisons import CategorySettings, IllustrationSettings
from reportgen.model.settings.series.history import PolicyChange
from reportgen.model.settings.series.risk_free import RiskFreeRates
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Currency, Day, OneOrMore, Words
from reportgen.model.settings.waiver import Waiver


def _country(value: str) -> str:
    if not value.isalpha() or value not in Locale("en").territories:
        raise ValueError(f"found '{value}'. Write a country code in capitals, like CH or LU.")
    return value


def _distinct(classes: tuple[ClassSettings, ...]) -> tuple[ClassSettings, ...]:
    if not classes:
        raise ValueError("list at least one share class, with its `id` and `nav`.")
    seen: dict[str, str] = {}
    parts = file_parts(share_class.id for share_class in classes)
    for share_class in classes:
        name = parts[share_class.id].casefold()
        if name in seen:
            raise ValueError(f"'{seen[name]}' and '{share_class.id}' give one file name. Rename one class.")
        seen[name] = share_class.id
    return classes


class FundSettings(FundHoldings, FundPresentation, FundMarketing, FundYears):
    name: Words
    currency: Currency
    classes: Annotated[OneOrMore[ClassSettings], AfterValidator(_distinct)]
    benchmark: BenchmarkChain = ()
    no_benchmark_reason: Words | None = None
    prospectus_benchmark: Words | None = None
    category: CategorySettings | None = None
    simulated: OneOrMore[IllustrationSettings] = ()
    other_portfolios: OneOrMore[IllustrationSettings] = ()
    policy_changes: OneOrMore[PolicyChange] = ()
    domicile: Annotated[str, AfterValidator(_country)] = "CH"
    legal_form: Words | None = None
    management_company: Words | None = None
    asset_manager: Words | None = None
    custodian: Words | None = None
    representative: Words | None = None
    paying_agent: Words | None = None
    documents_at: Words | None = None
    objective: Words | None = None
    commentary: Words | None = None
    commentary_date: Day | None = None  # a day in the month that it is about
    commentary_table: Source | None = None
    legal: Words | None = None
    net_assets: Assets | None = None
    ratios: Ratios = ()
    risk_class: int | None = Field(default=None, ge=1, le=7)
    risk_free_rate: RiskFreeRates = ()
    waivers: OneOrMore[Waiver] = ()

    @classmethod
    def expand(cls, data: Any) -> Any:
        """`commentary: {file: ...}` is a table. For rules and templates, `commentary` stays a text."""
        if isinstance(data, Located) and isinstance(table := data.get("commentary"), dict) and "file" in table:
            data.put("commentary_table", data.pop("commentary"), data.at("commentary"))
        return super().expand(data)
