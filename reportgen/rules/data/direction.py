"""Is an exchange rate given the right way round?"""

from collections.abc import Iterable, Iterator
from datetime import date
from math import log

from reportgen.figures.series.exchange import Exchange
from reportgen.model.findings import Finding, doubt
from reportgen.model.series.quotes import Rate

# No unit of the second group has ever bought a whole one of the first.
_HEAVY = frozenset({"USD", "EUR", "CHF", "GBP", "CAD", "AUD", "NZD", "SGD"})
_LIGHT = frozenset({"JPY", "SEK", "NOK", "DKK", "HKD", "CNY", "CNH", "CZK", "HUF", "INR", "KRW", "THB", "TWD"})
_APART = 0.03  # by which two sources of one rate may differ


def reversed_pairs(exchange: Exchange, rates: Iterable[Rate], as_of: date) -> Iterator[Finding]:
    for rate in dict.fromkeys(rates):
        if (latest := rate.quotes.latest(as_of)) is None:
            continue
        day, value = latest[0], latest[1] / rate.per
        if (implied := _implied(exchange, rate, day)) is not None:
            if abs(log(value / implied)) > _APART + 3 * abs(log(value * implied)):
                yield reversed_pair(rate, f"it is {value:.4g} where the other rates give {implied:.4g}")
        elif _is_implausible(rate.base, rate.quote, value):
            yield reversed_pair(rate, f"one {rate.base} is not worth {value:.4g} {rate.quote} (for 100, set `per`)")


def reversed_pair(rate: Rate, why: str) -> Finding:
    pair = f"{rate.base}/{rate.quote}"
    message = (
        f"{pair} seems reversed: {why}. It is read as {rate.quote} for one {rate.base}; "
        f"if it is the reverse, write `pair: {rate.quote}/{rate.base}`."
    )
    return doubt("rate-direction", message, rate.quotes.where(0), facts=pair)


def _implied(exchange: Exchange, rate: Rate, day: date) -> float | None:
    """The same rate by way of the others."""
    route = Exchange(each for each in exchange.rates if each is not rate).route(rate.base, rate.quote)
    value = 1.0
    for leg, inverted in route or ():
        latest = leg.quotes.latest(day)
        if latest is None or (day - latest[0]).days > 35:
            return None
        value *= (latest[1] / leg.per) ** (-1 if inverted else 1)
    return value if route else None


def _is_implausible(base: str, quote: str, value: float) -> bool:
    if base in _LIGHT and quote in _HEAVY:
        return value > 2  # 100 yen, quoted without `per`, stay below
    return base in _HEAVY and quote in _LIGHT and value < 1
