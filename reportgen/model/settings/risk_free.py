"""The risk-free rate of the Sharpe ratio."""

from typing import Annotated, Any

from pydantic import PlainValidator

from reportgen.model.settings.values import parse_currency, parse_percent


def _risk_free(value: Any) -> tuple[tuple[str | None, float], ...]:
    given = value if isinstance(value, dict) else {None: value}
    rates = tuple((key and parse_currency(key), parse_percent(rate)) for key, rate in given.items())
    if any(rate <= -1 for _, rate in rates):
        raise ValueError("a rate of -100% or less has no meaning. Write a yearly rate, like 0.5%.")
    return rates


# By currency; None stands for every currency.
RiskFreeRates = Annotated[tuple[tuple[str | None, float], ...], PlainValidator(_risk_free)]
