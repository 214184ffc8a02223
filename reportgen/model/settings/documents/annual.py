"""Settings of the annual-report section."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.facts.ratios import Ratios
from reportgen.model.settings.values import Day, Fee, Number, OneOrMore

Form = Literal["per_annum", "cumulative"]


def _forms(forms: tuple[Form, ...]) -> tuple[Form, ...]:
    if not forms or len(set(forms)) < len(forms):
        raise ValueError("write per_annum, cumulative, or both: [per_annum, cumulative].")
    return forms


def _month_day(value: Any) -> tuple[int, int]:
    try:
        if match := re.fullmatch(r"(?:\d{4}-)?(\d\d)-(\d\d)", str(value)):
            day = date(2000, int(match[1]), int(match[2]))
        elif match := re.fullmatch(r"(\d\d?)\.(\d\d?)(?:\.(?:\d{4})?)?", str(value)):
            day = date(2000, int(match[2]), int(match[1]))
        else:
            raise ValueError
    except ValueError:
        raise ValueError(f"found '{value}'. Write month and day, like 09-30.") from None
    return day.month, day.day


class AnnualSettings(Settings):
    """The house's `annual` block."""

    calendar_years: int = Field(default=5, ge=3, le=10)  # mn 28 asks for three
    several_years: Annotated[OneOrMore[Form], AfterValidator(_forms)] = ("cumulative", "per_annum")


class FundYearSettings(Settings):
    """What a fund reports at the end of a financial year or half year."""

    start: Day | None = None  # the first day of a year that is not twelve months long
    end: Day
    net_assets: Annotated[Number, Field(ge=0)] | None = None
    ratios: Ratios = ()

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.start and not 0 < (self.end - self.start).days < 2 * 365:
            raise ValueError(f"{self.start} to {self.end} is no financial year. Correct `start` or `end`.")
        return self


class FinancialYearSettings(FundYearSettings):
    """What a share class does."""

    units: Annotated[Number, Field(ge=0)] | None = None
    ter: Fee | None = None


class FundYears(Settings):
    financial_year_end: Annotated[tuple[int, int], PlainValidator(_month_day)] | None = None  # month, day
    financial_years: tuple[FundYearSettings, ...] = ()
