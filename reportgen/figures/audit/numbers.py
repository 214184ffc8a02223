"""Reads single numbers and exchange rates from their files' lines."""

from datetime import date

from reportgen.figures.audit.values import Carry, Conversion, Kind, Leg, Number, product
from reportgen.figures.series.exchange import Exchange
from reportgen.model.series.quotes import Quotes
from reportgen.model.text import Text

Route = tuple[Conversion, ...]


def read(kind: Kind, name: Text, quotes: Quotes, day: date) -> Number:
    """The last value up to `day`. That it is fresh enough is known: the figure exists."""
    latest = quotes.latest(day)
    assert latest is not None
    return Number(kind, name, *latest, quotes.at(day), remarks=quotes.remarks)


def route(exchange: Exchange, source: str, target: str, day: date) -> Route:
    found = []
    for rate, inverted in exchange.route(source, target) or ():
        name = Text.of(f"{rate.base}/{rate.quote}" + (f" ({rate.per:g} {rate.base})" if rate.per != 1 else ""))
        found.append(Conversion(read("rate", name, rate.quotes, day), rate.per, inverted))
    return tuple(found)


def leg(
    ends: tuple[Number, Number],
    days: tuple[date, date],
    routes: tuple[Route, Route] = ((), ()),
    carry: tuple[Carry, ...] = (),
) -> Leg:
    (opening, closing), (before, after) = ends, map(product, routes)
    value = closing.value * after * product(carry) / (opening.value * before) - 1
    return Leg(opening.name, *days, opening, closing, *routes, carry, value)
