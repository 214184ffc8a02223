"""The markets that we ship, as data."""

from dataclasses import dataclass
from typing import Literal

HOME = "CH"
EU = "eu"

Steps = Literal["calendar", "rolling"]


@dataclass(frozen=True)
class Market:
    code: str  # the country
    languages: tuple[str, ...]  # none: the house's
    currency: str = "EUR"  # any other is foreign there, and gets a warning
    rules: str = EU  # the body of rules, which also brings the legal text
    periods: Steps = "calendar"  # twelve months each: calendar years, or steps back from the as-of date
    years: int = 10
    net_of_entry_charge: bool = False  # the first period is also shown net
    swiss_formats: bool = False

    @property
    def is_eu(self) -> bool:
        """Under the EU's rules, as the EEA is too."""
        return self.rules == EU


SHIPPED = {
    market.code: market
    for market in (
        Market(HOME, (), "CHF", rules="sfama", swiss_formats=True),
        Market("LI", ("de",), "CHF", swiss_formats=True),
        Market("DE", ("de",), periods="rolling", net_of_entry_charge=True),
        Market("AT", ("de",), periods="rolling"),
        Market("FR", ("fr",)),
        Market("LU", ("fr", "de")),
        Market("IT", ("it",)),
    )
}
