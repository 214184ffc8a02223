"""A house on one as-of date: its figures, and what the rules find."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from reportgen.figures.as_json import JSON_FORMAT, class_json
from reportgen.figures.classes import FundFigures, fund_figures
from reportgen.figures.exchange import Exchange
from reportgen.model.findings import Finding, collect
from reportgen.model.house import House
from reportgen.model.period import Period
from reportgen.rules.run import check_fund
from reportgen.rules.subject import Subject


@dataclass(frozen=True, eq=False)
class Assessment:
    house: House
    as_of: date
    published: date
    funds: tuple[FundFigures, ...]
    findings: tuple[Finding, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "as_of": self.as_of.isoformat(),
            "classes": [class_json(entry) for fund in self.funds for entry in fund.entries],
            "portfolios": [],
            "findings": [finding.as_json() for finding in self.findings],
        }


def assess(
    house: House,
    as_of: date,
    published: date,
    documents: Collection[str] = (),
    periods: Mapping[str, Period] | None = None,
) -> Assessment:
    """The publication rules apply to `documents`; without any, only the data rules run."""
    exchange = Exchange(house.rates)
    findings, funds = list(house.findings), []
    for fund in house.funds:
        with collect(found := list[Finding]()):
            funds.append(fund_figures(fund, house.settings, exchange, as_of, periods))
            found += check_fund(Subject(house, funds[-1], published, frozenset(documents)))
        findings += (replace(finding, fund=fund.id) for finding in found)
    return Assessment(house, as_of, published, tuple(funds), tuple(findings))
