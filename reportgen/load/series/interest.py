"""`risk_free_rate` to the rates that a fund or portfolio needs."""

from collections.abc import Iterable

from reportgen.load.series.quotes import read_quotes
from reportgen.load.tables.reader import Reader
from reportgen.model.series.quotes import Interest
from reportgen.model.settings.base import Settings
from reportgen.model.settings.series.risk_free import RateSource, RiskFreeRates


def read_interest(
    reader: Reader, currencies: Iterable[str], *stated: tuple[RiskFreeRates, Settings]
) -> tuple[Interest, ...]:
    """One for each of `currencies` that has any. `stated` are the rates with their settings, the first winning."""
    found = []
    for currency in dict.fromkeys(currencies):
        for rates, settings in stated:
            given = dict(rates)
            if (rate := given.get(currency, given.get(None))) is not None:
                source = rate if isinstance(rate, RateSource) else None
                values = read_quotes(reader, rate, "interest") if isinstance(rate, RateSource) else rate
                found.append(Interest(currency, values, source, currency in given, settings.at("risk_free_rate")))
                break
    return tuple(found)
