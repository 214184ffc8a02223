"""A house on one as-of date: its figures, and what the rules find."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from reportgen.figures.as_json import JSON_FORMAT, class_json
from reportgen.figures.classes import FundFigures, fund_figures
from reportgen.figures.exchange import Exchange
from reportgen.figures.portfolio.as_json import portfolio_json
from reportgen.figures.portfolio.whole import PortfolioFigures, portfolio_figures
from reportgen.model.findings import Finding, collect, warning
from reportgen.model.house import House
from reportgen.model.period import Period
from reportgen.rules.portfolio import check_portfolio
from reportgen.rules.run import check_fund, loading_findings
from reportgen.rules.subject import Subject


@dataclass(frozen=True, eq=False)
class Assessment:
    house: House
    as_of: date
    published: date
    funds: tuple[FundFigures, ...]
    findings: tuple[Finding, ...]
    portfolios: tuple[PortfolioFigures, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            "format": JSON_FORMAT,
            "as_of": self.as_of.isoformat(),
            "classes": [class_json(entry) for fund in self.funds for entry in fund.entries],
            "portfolios": [portfolio_json(portfolio) for portfolio in self.portfolios],
            "findings": [finding.as_json() for finding in self.findings],
        }


def assess(
    house: House,
    as_of: date,
    published: date,
    documents: Collection[str] = (),
    periods: Mapping[str, Period] | None = None,
) -> Assessment:
    """The publication rules apply to `documents`; without any, only the data rules run.

    Funds and portfolios that none of `documents` is about are left out, and so are their findings.
    """
    exchange, kinds = Exchange(house.rates), frozenset(documents)
    with_funds, with_portfolios = kinds != {"portfolio"}, not kinds or "portfolio" in kinds
    findings = [
        finding
        for finding in loading_findings(house)
        if (with_funds or not finding.fund) and (with_portfolios or not finding.portfolio)
    ]
    funds, portfolios = [], []
    for fund in house.funds if with_funds else ():
        with collect(found := list[Finding]()):
            funds.append(fund_figures(fund, house.settings, exchange, as_of, periods))
            found += check_fund(Subject(house, funds[-1], published, kinds - {"portfolio"}))
        findings += (replace(finding, fund=fund.id) for finding in found)
    for portfolio in house.portfolios if with_portfolios else ():
        with collect(found := list[Finding]()):
            portfolios.append(portfolio_figures(portfolio, house.settings, exchange, as_of, periods))
            found += check_portfolio(portfolios[-1], house.settings, for_report=bool(kinds))
        findings += (replace(finding, portfolio=portfolio.id) for finding in found)
    if not with_portfolios and house.portfolio_inputs and not house.fund_inputs:
        findings.append(warning("nothing-selected", "There are only portfolios here. Add --doc portfolio."))
    if not with_funds and not house.portfolio_inputs:
        findings.append(warning("nothing-selected", "There is no portfolio. Describe one in portfolios/<id>.yaml."))
    return Assessment(house, as_of, published, tuple(funds), tuple(findings), tuple(portfolios))
