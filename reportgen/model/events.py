"""What changes a unit's price without changing its holder's wealth."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.findings import Where

DistributionType = Literal["income", "capital_gain", "withholding_tax"]


@dataclass(frozen=True)
class Distribution:
    """A gross amount per unit as of its ex-date."""

    ex_date: date
    amount: float
    type: DistributionType = "income"
    nav_ex: float | None = None
    where: Where = field(default=Where(), compare=False, repr=False)


@dataclass(frozen=True)
class Split:
    """`ratio` new units for one old; `date` is the first day quoted in new units."""

    date: date
    ratio: float
    where: Where = field(default=Where(), compare=False, repr=False)
