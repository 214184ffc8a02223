"""Risk-free rates as tracks."""

from collections.abc import Iterable
from datetime import date

from reportgen.figures.series.stand_ins import Fixings, Origin
from reportgen.model.series.quotes import Interest, Quotes
from reportgen.model.text import Text
from reportgen.performance.interest import Steady

BASIS = {"act/360": 360, "act/365": 365}


def interest_in(rates: Iterable[Interest], currency: str) -> Interest | None:
    return next((each for each in rates if each.currency == currency), None)


def interest_track(interest: Interest, max_age: int, as_of: date = date.max) -> Fixings | Steady:
    if not isinstance(interest.rate, Quotes):
        return Steady(interest.rate)
    assert interest.source
    origin = Origin(interest.rate, "interest", interest.source.name or Text.of(interest.currency), as_of)
    return Fixings(origin, 0, BASIS[interest.source.day_count], max_age)


def yearly_rate(track: Fixings | Steady, start: date, end: date, years: float) -> float:
    """What the rate earned per year over these days. Raises `Unavailable` if its series does not cover them."""
    return track.rate if isinstance(track, Steady) else float((1 + track.between(start, end)) ** (1 / years) - 1)
