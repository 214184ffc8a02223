"""What a house says of a fund anew each month. Each value has its date."""

from dataclasses import dataclass
from datetime import date

from reportgen.model.findings import Finding, Where
from reportgen.model.settings.facts.ratios import Figure
from reportgen.model.text import Text

OF_BENCHMARK = "benchmark_"


@dataclass(frozen=True)
class Fact:
    """A cell of the `facts` table. Net assets are not kept here: they join the series of that name."""

    key: str  # ter, a ratio's key, or that after OF_BENCHMARK
    date: date
    figure: Figure
    where: Where

    @property
    def value(self) -> float | Text:
        return self.figure.value


@dataclass(frozen=True)
class Commentary:
    date: date  # a day in the month that it is about
    text: Text | None  # None if it was left unread, or could not be read
    where: Where
    findings: tuple[Finding, ...] = ()  # they concern this month alone
