"""A value that is used for a later day than its own."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.findings import Where
from reportgen.model.text import Text

SeriesRole = Literal["nav", "price", "level", "rate", "interest", "valuation"]


@dataclass(frozen=True)
class StandIn:
    """More than a weekend or a holiday of that series lies between the two days, so the figure gets a footnote."""

    kind: SeriesRole
    name: Text  # the class, index, currency pair or interest rate
    asked: date
    used: date
    expected: bool = False  # the class's own rhythm or a declared suspension explains it: no doubt
    where: Where = field(default=Where(), compare=False)
