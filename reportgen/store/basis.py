"""What a fund's documents showed and rested on. A release keeps it, for the next month to be compared with."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from reportgen.model.findings import Finding
from reportgen.store.returns import StoredReturns
from reportgen.store.versioned import Record

Hash = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]
Side = Literal["fund", "benchmark"]


class Trace(Record):
    """Checksums of a file's values up to several days. They tell a changed past from rows that were only added."""

    file: str
    side: Side
    until: dict[date, str]


class Figures(Record):
    """A share class in one currency, or a portfolio."""

    share_class: str | None = Field(alias="class")
    currency: str | None
    converted: bool = False
    benchmark: str | None = None
    periods: StoredReturns
    traces: list[Trace] = Field(default_factory=list)


class Facts(Record):
    """What changes from month to month, beside the returns."""

    currency: str
    assets: float | None = None
    holdings_date: date | None = None
    commentary: str | None = None  # how it begins
    checksums: dict[str, str] = Field(default_factory=dict)  # of the commentary, and of each value without a date


class Undated(Record):
    """A value without a date, and the doubt to raise if the last release had the same."""

    key: str  # in `Facts.checksums`
    finding: Finding


class Basis(Record):
    """The figures of a fund or portfolio, and the files they came from."""

    inputs: dict[str, Hash]
    figures: list[Figures]
    facts: Facts | None = None
