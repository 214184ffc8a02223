"""Settings of the annual-report section."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Day, Fee, Number, OneOrMore

Form = Literal["per_annum", "cumulative"]


def _forms(forms: tuple[Form, ...]) -> tuple[Form, ...]:
    if not forms or len(set(forms)) < len(forms):
        raise ValueError("write per_annum, cumulative, or both: [per_annum, cumulative].")
    return forms


class AnnualSettings(Settings):
    """The house's `annual` block."""

    calendar_years: int = Field(default=5, ge=3, le=10)  # mn 28 asks for three
    several_years: Annotated[OneOrMore[Form], AfterValidator(_forms)] = ("per_annum",)


class FinancialYearSettings(Settings):
    """What a share class reports at the end of a financial year or half year."""

    end: Day
    net_assets: Annotated[Number, Field(ge=0)] | None = None
    units: Annotated[Number, Field(ge=0)] | None = None
    ter: Fee | None = None
