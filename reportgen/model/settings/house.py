"""`reportgen.yaml`: the house."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.delivery.file_names import HouseFileNames
from reportgen.model.settings.delivery.mail import MailSettings
from reportgen.model.settings.delivery.workbench import HouseWorkbench
from reportgen.model.settings.documents.annual import AnnualSettings
from reportgen.model.settings.documents.brand import BrandSettings, FactsheetSettings
from reportgen.model.settings.documents.markets import HouseMarketing
from reportgen.model.settings.documents.presentation import HousePresentation
from reportgen.model.settings.facts.holdings import HouseHoldings
from reportgen.model.settings.facts.range import HouseRange
from reportgen.model.settings.series.fx import FxSettings
from reportgen.model.settings.series.risk_free import RiskFreeRates
from reportgen.model.settings.values import (
    Language,
    OneOrMore,
    Words,
)
from reportgen.model.settings.waiver import Waiver

FOLDER_FORMAT = 1
DEFAULT_LANGUAGES = ("fr", "de", "en")


def _format(value: int) -> int:
    if value != FOLDER_FORMAT:
        raise ValueError(f"this reportgen reads folders of format {FOLDER_FORMAT}. Upgrade reportgen.")
    return value


def _languages(value: tuple[str, ...]) -> tuple[str, ...]:
    if not value or len(set(value)) < len(value):
        raise ValueError("list each language once, like [fr, de, en].")
    return value


class CompanySettings(Settings):
    name: Words
    address: Words | None = None
    website: Words | None = None
    email: str | None = None
    phone: str | None = None


class HouseSettings(HouseRange, HouseHoldings, HousePresentation, HouseMarketing, HouseWorkbench, HouseFileNames):
    format: Annotated[int, AfterValidator(_format)] = FOLDER_FORMAT
    company: CompanySettings
    languages: Annotated[OneOrMore[Language], AfterValidator(_languages)] = DEFAULT_LANGUAGES
    fx: OneOrMore[FxSettings] = ()
    risk_free_rate: RiskFreeRates = ()
    decimals: int = Field(default=1, ge=0, le=4)
    data_source: Words | None = None
    documents_at: Words | None = None
    legal: Words | None = None
    brand: BrandSettings = BrandSettings()
    wording: dict[str, Words] = {}  # noqa: RUF012 - pydantic copies defaults
    factsheet: FactsheetSettings = FactsheetSettings()
    annual: AnnualSettings = AnnualSettings()
    mail: MailSettings | None = None
    doubts: Literal["warn", "hold"] = "warn"
    rules: str = "sfama"
    waivers: OneOrMore[Waiver] = ()
