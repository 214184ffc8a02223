"""A user's folder, loaded."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.model.findings import Finding, OwnerType
from reportgen.model.fund import Fund
from reportgen.model.portfolio import Portfolio
from reportgen.model.series.quotes import Rate
from reportgen.model.settings.house import HouseSettings
from reportgen.model.theme import Theme


@dataclass(frozen=True, eq=False)
class House:
    """A fund or portfolio that could not be loaded is absent, and has errors in `findings`."""

    settings: HouseSettings
    theme: Theme
    funds: tuple[Fund, ...]
    portfolios: tuple[Portfolio, ...]
    rates: tuple[Rate, ...]
    findings: tuple[Finding, ...]
    inputs: Mapping[str, str]  # every file read -> SHA-256
    fund_inputs: Mapping[str, frozenset[str]]  # fund id -> the files read for it, broken funds too
    portfolio_inputs: Mapping[str, frozenset[str]]

    def owners(self, owner_type: OwnerType) -> Mapping[str, frozenset[str]]:
        """Their ids, with the files read for each."""
        return self.fund_inputs if owner_type == "fund" else self.portfolio_inputs
