"""Where the house's exchange rates are."""

import re
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from reportgen.model.settings.base import Settings
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import DataFiles, Number, parse_currency


def _pair(value: Any) -> tuple[str, str]:
    match = re.fullmatch(r"(\w{3})/(\w{3})", str(value))
    if not match or match[1] == match[2]:
        raise ValueError(f"found '{value}'. Write two currencies, like EUR/CHF for francs per euro.")
    return parse_currency(match[1]), parse_currency(match[2])


class FxSettings(Settings):
    pair: Annotated[tuple[str, str], PlainValidator(_pair)] | None = None
    rates: Source | None = None
    per: Annotated[Number, Field(gt=0)] = 1
    ecb: DataFiles | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.model_fields_set != {"ecb"} and (self.ecb or not self.pair or not self.rates):
            raise ValueError("write either {pair: EUR/CHF, rates: FILE} or {ecb: FILE}.")
        return self
