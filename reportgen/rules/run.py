"""Runs the rules on a fund or a portfolio, and applies the house's waivers."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.findings import Finding, error, suggest
from reportgen.model.house import House
from reportgen.model.markets.market import EU, HOME
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.waiver import Waiver
from reportgen.rules.by_market import classes_by_market, in_market, joined, market_of
from reportgen.rules.data.holdings import HOLDINGS_RULES
from reportgen.rules.data.lists import DATA_RULES, WAIVABLE
from reportgen.rules.data.month import MONTH_RULES
from reportgen.rules.data.portfolio import PORTFOLIO_RULES, PortfolioRule
from reportgen.rules.eu.priips import PRIIPS_RULES
from reportgen.rules.sets import EVERYWHERE, RULE_SETS
from reportgen.rules.subject import RuleSet, Subject

S = TypeVar("S")


def check_fund(subject: Subject, of_documents: Collection[Mapping[str, RuleSet]]) -> list[Finding]:
    """The data rules; with documents to publish, also their rules.

    A document that has rules for the EU is made for each market, and held to that market's. One that has only
    the house's body of rules is held to it wherever the fund is sold. One that has only `EVERYWHERE` is held to none.
    """
    house = subject.house.settings
    if of_documents and house.rules not in RULE_SETS:
        message = f"There is no rule set '{house.rules}'. {suggest(house.rules, RULE_SETS)}"
        return [error("settings", message, house.at("rules"))]
    sets = [RuleSet(DATA_RULES, WAIVABLE), HOLDINGS_RULES, MONTH_RULES, PRIIPS_RULES]
    sets += (own[EVERYWHERE] for own in of_documents if EVERYWHERE in own)
    sets += _body(house.rules, [own for own in of_documents if EU not in own and EVERYWHERE not in own])
    found = _run_sets(sets, subject)
    if by_market := [own for own in of_documents if EU in own]:
        local: dict[str, list[Finding]] = {}
        for code, classes in classes_by_market(subject).items():
            if isinstance(there := in_market(subject, code, classes), Finding):
                local[code] = [there]
            else:
                sets += (body := _body(market_of(there).rules, by_market))
                local[code] = [finding for finding in _run_sets(body, there) if finding not in found]
        found += joined(local)
    findings = (finding.about("fund", subject.fund.id) for finding in found)
    waivable = {rule for each in sets for rule in each.waivable}
    return apply_waivers(findings, (*subject.fund.settings.waivers, *house.waivers), waivable)


def _body(name: str, of_documents: Collection[Mapping[str, RuleSet]]) -> list[RuleSet]:
    """What a body of rules asks of every document, and of these."""
    return [each[name] for each in (RULE_SETS, *of_documents) if name in each] if of_documents else []


def _run_sets(sets: Iterable[RuleSet], subject: Subject) -> list[Finding]:
    return run_rules((rule for each in sets for rule in each.rules), subject)


def check_portfolio(
    figures: PortfolioFigures, house: HouseSettings, further: Iterable[PortfolioRule], spoiling: Collection[str]
) -> list[Finding]:
    """Warnings of the rules in `spoiling` become errors that can be waived."""
    findings = [*figures.doubts, *run_rules((*PORTFOLIO_RULES, *further), figures)]
    findings = [replace(each, severity="error") if each.rule in spoiling else each for each in findings]
    findings = [each.about("portfolio", figures.portfolio.id) for each in dict.fromkeys(findings)]
    return apply_waivers(findings, (*figures.portfolio.settings.waivers, *house.waivers), {*spoiling, *WAIVABLE})


def loading_findings(house: House) -> Iterator[Finding]:
    """With the waivers applied. An error here left data unread, so only warnings can be waived."""
    waivers: dict[tuple[str | None, str | None], tuple[Waiver, ...]] = {
        **{(fund.id, None): fund.settings.waivers for fund in house.funds},
        **{(None, portfolio.id): portfolio.settings.waivers for portfolio in house.portfolios},
    }
    for finding in house.findings:
        own = waivers.get((finding.fund, finding.portfolio), ())
        yield from apply_waivers([finding], (*own, *house.settings.waivers), ())


def apply_waivers(findings: Iterable[Finding], waivers: Collection[Waiver], waivable: Collection[str]) -> list[Finding]:
    """Any warning can be waived; an error only if its rule is among `waivable`."""
    result = []
    for finding in findings:
        waiver = next((waiver for waiver in waivers if _covers(waiver, finding)), None)
        if waiver is None:
            result.append(finding)
        elif finding.severity == "warning" or finding.rule in waivable:
            result.append(replace(finding, waived=waiver.reason))
        else:
            result.append(replace(finding, message=f"{finding.message} This cannot be waived."))
    return result


def _covers(waiver: Waiver, finding: Finding) -> bool:
    return (
        waiver.rule == finding.rule
        and waiver.share_class in (None, finding.share_class)
        and waiver.date in (None, finding.date)
        and waiver.market in (None, finding.market or HOME)
    )


def run_rules(rules: Iterable[Callable[[S], Iterable[Finding]]], subject: S) -> list[Finding]:
    findings: list[Finding] = []
    for rule in rules:
        try:
            findings += rule(subject)
        except Exception as failure:  # a check that crashes has not passed
            findings.append(error("internal", f"The check '{rule.__name__}' failed: {failure!r}. Report this."))
    return list(dict.fromkeys(findings))
