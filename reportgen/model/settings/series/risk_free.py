"""Risk-free rates: for the Sharpe ratio, and for the cost of a currency hedge."""

import re
from typing import Annotated, Any, Literal

from pydantic import PlainValidator, ValidationInfo

from reportgen.model.series.pence import main_unit
from reportgen.model.settings.source import Source
from reportgen.model.settings.values import Words, parse_currency, parse_percent

DayCount = Literal["act/360", "act/365"]


class RateSource(Source):
    """A file of interest rates."""

    name: Words | None = None
    day_count: DayCount = "act/360"


def _one(value: Any, info: ValidationInfo) -> float | RateSource:
    if isinstance(value, dict | list) or re.search(r"[^\W\d]", str(value)):
        return RateSource.model_validate(value, context=info.context)
    if (rate := parse_percent(value)) <= -1:
        raise ValueError("a rate of -100% or less has no meaning. Write a yearly rate, like 0.5%.")
    return rate


def _risk_free(value: Any, info: ValidationInfo) -> tuple[tuple[str | None, float | RateSource], ...]:
    given = value if isinstance(value, dict) and "file" not in value else {None: value}
    return tuple((key and main_unit(parse_currency(key))[0], _one(rate, info)) for key, rate in given.items())


# By currency; None stands for every currency.
RiskFreeRates = Annotated[tuple[tuple[str | None, float | RateSource], ...], PlainValidator(_risk_free)]
