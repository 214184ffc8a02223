"""What changes a unit's price without changing its holder's wealth."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.findings import Where

DistributionType = Literal["income", "capital_gain", "withholding_tax", "subscription_right", "capital_repayment"]
DISTRIBUTED = ("income", "capital_gain")  # the other types count in the return, but are no distribution


@dataclass(frozen=True)
class Distribution:
    """A gross amount per unit as of its ex-date."""

    ex_date: date
    amount: float
    type: DistributionType = "income"
    nav_ex: float | None = None
    where: Where = field(default=Where(), compare=False, repr=False)
    # As paid, where the file names it. It is not compared, so that approvals keep their checksums.
    currency: str | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Split:
    """`ratio` new units for one old; `date` is the first day quoted in new units."""

    date: date
    ratio: float
    where: Where = field(default=Where(), compare=False, repr=False)
