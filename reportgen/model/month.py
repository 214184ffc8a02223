"""What a house says of a fund anew each month. Each value has its date."""

from dataclasses import dataclass
from datetime import date

from reportgen.model.findings import Where
from reportgen.model.text import Text


@dataclass(frozen=True)
class Fact:
    """A cell of the `facts` table."""

    key: str  # net_assets, ter, or a ratio's key
    date: date
    value: float | Text  # rates are fractions
    where: Where


@dataclass(frozen=True)
class Commentary:
    date: date  # a day in the month that it is about
    text: Text
