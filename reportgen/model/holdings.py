"""A fund's holdings, as loaded."""

from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from reportgen.model.findings import Finding
from reportgen.model.settings.facts.holdings import FundType
from reportgen.model.text import Text

Kind = Literal["security", "cash", "derivative"]

# From the best down. An average rating is the mean of these places.
NOTCHES = (
    *("AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-", "B+", "B", "B-"),
    *("CCC+", "CCC", "CCC-", "CC", "C", "D"),
)


@dataclass(frozen=True)
class Label(Text):
    """A group's name. With a `key`, we supply the languages for which the house gave no words of its own."""

    key: str = ""  # `sector.energy` and the like, `country.CH`, `currency.CHF`, `rating.AA+`


class Holding(NamedTuple):
    """One row of the file. Rates are fractions."""

    name: Text
    weight: float
    kind: Kind = "security"
    groups: tuple[Label | None, ...] = ()  # one for each of the day's `groupings`
    isin: str = ""
    code: str = ""  # another identifier, such as a CUSIP or a ticker
    coupon: float | None = None
    maturity: date | None = None
    reset: date | None = None  # when a floating rate is next fixed
    yield_to_maturity: float | None = None
    modified_duration: float | None = None
    effective_duration: float | None = None


@dataclass(frozen=True)
class Grouping:
    key: str | None  # ours, such as `sector`
    title: Text | None = None  # the house's
    asked: bool = False  # listed under `breakdowns`
    dated: bool = False  # its groups are bands of the holdings' maturities
    derived: bool = False  # from maturities or headings: only a fund with a `type` shows it unasked


@dataclass(frozen=True)
class Inventory:
    """What was held on one day."""

    file: str
    date: date | None
    positions: tuple[Holding, ...] = ()  # none if `findings` has an error
    groupings: tuple[Grouping, ...] = ()
    whole: bool = False  # it is all of the portfolio, and no extract
    value: float | None = None  # the net assets that its market values imply
    currency: str | None = None  # of `value`, where the file says
    summed: bool = False  # its weights are market values over their own sum
    findings: tuple[Finding, ...] = ()  # they count only in a month that uses this day

    def groups(self, key: str) -> list[Label | None] | None:
        column = next((n for n, each in enumerate(self.groupings) if each.key == key), None)
        return None if column is None else [each.groups[column] for each in self.positions]


@dataclass(frozen=True)
class Target:
    """An asset class in the declared strategy."""

    name: Label
    weight: float
    min: float | None = None
    max: float | None = None


@dataclass(frozen=True, eq=False)
class Holdings:
    file: str  # as the settings name it
    days: tuple[Inventory, ...]
    type: FundType | None = None
    chosen: bool = False  # the settings list the breakdowns
    benchmark: "Holdings | None" = None
    strategy: tuple[Target, ...] = ()

    def on(self, as_of: date) -> Inventory | None:
        """The latest up to that day. An undated list is taken as current."""
        known = (each for each in self.days if (each.date or as_of) <= as_of)
        return max(known, key=lambda each: each.date or date.min, default=None)
