"""`reportgen.yaml`: the house."""

import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from reportgen.model.settings.annual import AnnualSettings
from reportgen.model.settings.base import Settings
from reportgen.model.settings.brand import BrandSettings, FactsheetSettings
from reportgen.model.settings.mail import MailSettings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import (
    File,
    Language,
    Number,
    OneOrMore,
    Words,
    parse_currency,
    parse_percent,
)
from reportgen.model.settings.waiver import Waiver

FOLDER_FORMAT = 1
DEFAULT_LANGUAGES = ("fr", "de", "en")


def _pair(value: Any) -> tuple[str, str]:
    match = re.fullmatch(r"(\w{3})/(\w{3})", str(value))
    if not match or match[1] == match[2]:
        raise ValueError(f"found '{value}'. Write two currencies, like EUR/CHF for francs per euro.")
    return parse_currency(match[1]), parse_currency(match[2])


def _risk_free(value: Any) -> tuple[tuple[str | None, float], ...]:
    given = value if isinstance(value, dict) else {None: value}
    rates = tuple((key and parse_currency(key), parse_percent(rate)) for key, rate in given.items())
    if any(rate <= -1 for _, rate in rates):
        raise ValueError("a rate of -100% or less has no meaning. Write a yearly rate, like 0.5%.")
    return rates


def _format(value: int) -> int:
    if value != FOLDER_FORMAT:
        raise ValueError(f"this reportgen reads folders of format {FOLDER_FORMAT}. Upgrade reportgen.")
    return value


def _languages(value: tuple[str, ...]) -> tuple[str, ...]:
    if not value or len(set(value)) < len(value):
        raise ValueError("list each language once, like [fr, de, en].")
    return value


# By currency; None stands for every currency.
RiskFreeRates = Annotated[tuple[tuple[str | None, float], ...], PlainValidator(_risk_free)]


class CompanySettings(Settings):
    name: Words
    address: Words | None = None
    website: Words | None = None
    email: str | None = None
    phone: str | None = None


class FxSettings(Settings):
    pair: Annotated[tuple[str, str], PlainValidator(_pair)] | None = None
    rates: Source | None = None
    per: Annotated[Number, Field(gt=0)] = 1
    ecb: File | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.model_fields_set != {"ecb"} and (self.ecb or not self.pair or not self.rates):
            raise ValueError("write either {pair: EUR/CHF, rates: FILE} or {ecb: FILE}.")
        return self


class HouseSettings(Settings):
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
    rules: str = "sfama"
    waivers: OneOrMore[Waiver] = ()
