"""A house on one as-of date: its figures, what the rules find, and the contents of its documents."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from reportgen.documents.job import Content
from reportgen.documents.kind import FundParts, PortfolioParts
from reportgen.documents.kinds import KINDS
from reportgen.figures.as_json import JSON_FORMAT
from reportgen.figures.classes import FundFigures, fund_figures
from reportgen.figures.holdings import fund_json
from reportgen.figures.month import as_it_stood
from reportgen.figures.portfolio.as_json import portfolio_json
from reportgen.figures.portfolio.whole import PortfolioFigures, portfolio_figures
from reportgen.figures.priips.as_json import classes_json
from reportgen.figures.series.exchange import Exchange
from reportgen.model.findings import Finding, collect
from reportgen.model.house import House
from reportgen.model.names import file_parts
from reportgen.model.period import Period
from reportgen.model.publication import PublicationDay
from reportgen.rules.run import check_fund, check_portfolio, loading_findings
from reportgen.rules.subject import Subject


@dataclass(frozen=True, eq=False)
class CheckedFigures:
    house: House
    as_of: date
    publication: PublicationDay
    funds: tuple[FundFigures, ...]
    findings: tuple[Finding, ...]
    portfolios: tuple[PortfolioFigures, ...] = ()

    def contents(self, kind: str, owner: str | None = None) -> Iterator[Content]:
        """The documents of one kind: of one fund or portfolio, or of all."""
        parts = KINDS[kind].parts()
        if isinstance(parts, FundParts):
            for fund in self.funds:
                if owner in (None, fund.fund.id):
                    names = file_parts(each.id for each in fund.fund.classes)
                    for content in parts.contents(Subject(self.house, fund, self.publication)):
                        yield replace(content, class_part=names.get(content.share_class or ""))
        else:
            for portfolio in self.portfolios:
                if owner in (None, portfolio.portfolio.id):
                    yield from parts.contents(portfolio)

    def as_json(self, english: Mapping[str, str]) -> dict[str, Any]:
        """`english`: our catalogue, for the labels of holdings."""
        return {
            "format": JSON_FORMAT,
            "as_of": self.as_of.isoformat(),
            "classes": [entry for fund in self.funds for entry in classes_json(fund, self.house.settings)],
            "funds": [fund_json(each.fund, self.as_of, english) for each in self.funds],
            "portfolios": [portfolio_json(portfolio) for portfolio in self.portfolios],
            "findings": [finding.as_json() for finding in self.findings],
        }


def checked_figures(
    house: House,
    as_of: date,
    published: date,
    documents: Collection[str] = (),
    periods: Mapping[str, Period] | None = None,
) -> CheckedFigures:
    """The publication rules apply to `documents`; without any, only the data rules run.

    Funds and portfolios that none of `documents` is about are left out, and so are their findings.
    """
    publication = PublicationDay(published)
    exchange, parts = Exchange(house.rates, as_of), [KINDS[kind].parts() for kind in sorted(documents)]
    of_funds = [each for each in parts if isinstance(each, FundParts)]
    of_portfolios = [each for each in parts if isinstance(each, PortfolioParts)]
    with_funds, with_portfolios = bool(of_funds or not parts), bool(of_portfolios or not parts)
    findings = [
        finding
        for finding in loading_findings(house)
        if (with_funds or not finding.fund) and (with_portfolios or not finding.portfolio)
    ]
    funds, portfolios = [], []
    for fund in house.funds if with_funds else ():
        with collect(found := list[Finding]()):
            funds.append(fund_figures(as_it_stood(fund, as_of), exchange, as_of, periods))
            found += check_fund(Subject(house, funds[-1], publication), [each.rules for each in of_funds])
        findings += (finding.about("fund", fund.id) for finding in found)
    rules = [rule for each in of_portfolios for rule in each.rules]
    spoiling = {rule for each in of_portfolios for rule in each.spoiled_by}
    for portfolio in house.portfolios if with_portfolios else ():
        with collect(found := list[Finding]()):
            portfolios.append(portfolio_figures(portfolio, house.settings, exchange, as_of, periods))
            found += check_portfolio(portfolios[-1], house.settings, rules, spoiling)
        findings += (finding.about("portfolio", portfolio.id) for finding in found)
    return CheckedFigures(house, as_of, publication, tuple(funds), tuple(findings), tuple(portfolios))
