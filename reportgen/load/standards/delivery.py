"""What one file says. Values are text, as a cell of our tables would hold them."""

from dataclasses import dataclass
from datetime import date, datetime

from reportgen.model.findings import Finding, Where

Cells = dict[str, str]  # by column


@dataclass(frozen=True)
class Entry:
    """One day's value."""

    cells: Cells | None  # None withdraws it
    where: Where
    corrects: bool = False


Series = dict[date, Entry]


@dataclass(frozen=True)
class Inventory:
    rows: list[Cells]
    where: Where


@dataclass(frozen=True)
class DeliveredClass:
    name: str
    code: str
    isin: str  # as written, right or wrong
    settings: Cells
    series: dict[str, Series]  # "nav", "distributions" and "assets"
    split_factors: dict[date, str]
    where: Where


@dataclass(frozen=True)
class DeliveredBenchmark:
    id: str
    settings: Cells  # empty where the file has its levels alone
    levels: dict[str, Series]  # by kind, like "total return"


@dataclass(frozen=True)
class DeliveredFund:
    """A single fund or a subfund."""

    name: str
    umbrella: str
    lei: str
    settings: Cells
    classes: list[DeliveredClass]
    facts: dict[str, Series]  # by the column of `facts`
    benchmarks: list[DeliveredBenchmark]
    holdings: dict[date, Inventory]
    where: Where


@dataclass(frozen=True)
class Delivery:
    generated: datetime  # in UTC
    day: date
    amends: bool
    supplier: str
    funds: list[DeliveredFund]
    findings: list[Finding]
