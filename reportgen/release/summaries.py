"""What the manifest keeps of a fund's or portfolio's figures."""

from textwrap import shorten
from typing import Any

from reportgen.documents.checked_figures import CheckedFigures
from reportgen.documents.kinds import KINDS
from reportgen.figures.classes import FundFigures
from reportgen.figures.portfolio.as_json import portfolio_json
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.model.digest import digest
from reportgen.model.house import House
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.portfolio import PortfolioSettings
from reportgen.model.text import Text
from reportgen.release.past_checksums import class_traces
from reportgen.render.rich_text import paragraphs
from reportgen.rules.data import undated
from reportgen.rules.run import apply_waivers
from reportgen.store.basis import Facts, Figures, Undated
from reportgen.store.manifest import OpenClass, Section

_EXCERPT = 160  # characters


def summarise(section: Section, checked: CheckedFigures) -> None:
    """`checked` is of the section's owner alone."""
    for fund in checked.funds:
        _fund(section, fund, checked.house)
    for portfolio in checked.portfolios:
        _portfolio(section, portfolio, checked.house)


def _fund(section: Section, figures: FundFigures, house: House) -> None:
    fund, as_of = figures.fund, figures.as_of
    section.classes = [
        OpenClass(id=each.id, currency=each.currency, isin=each.settings.isin, audience=each.settings.audience)
        for each in (measured.share_class for measured in figures.classes)
    ]
    section.figures = [
        Figures(
            share_class=entry.share_class,
            currency=entry.currency,
            converted=entry.converted_from is not None,
            benchmark=str(entry.benchmark.name) if entry.benchmark else None,
            periods={key: (each.value, each.benchmark) for key, each in entry.periods.items()},
            traces=class_traces(house, measured.share_class, entry.currency, as_of),
        )
        for measured in figures.classes
        for entry in (measured.figures, *measured.converted)
    ]
    values, holdings = list(undated.of_fund(fund)), fund.holdings.on(as_of) if fund.holdings else None
    if holdings and holdings.date is None:
        values.append(undated.of_holdings(holdings.positions, holdings.file))
    facts = _facts(section, fund.settings, values, house)
    facts.holdings_date = holdings.date if holdings else None
    if fund.net_assets and (latest := fund.net_assets.latest(as_of)):
        facts.assets = latest[1]
    elif stated := fund.settings.net_assets:
        facts.assets = stated.amount


def _portfolio(section: Section, figures: PortfolioFigures, house: House) -> None:
    entry: dict[str, Any] = portfolio_json(figures)
    periods = {key: (each.get("twr"), each.get("benchmark")) for key, each in entry["periods"].items()}
    section.figures = [Figures(share_class=None, currency=entry.get("currency"), periods=periods)]
    _facts(section, figures.portfolio.settings, list(undated.of_portfolio(figures.portfolio)), house)


def _facts(
    section: Section, settings: FundSettings | PortfolioSettings, values: list[undated.Repeatable], house: House
) -> Facts:
    section.facts = Facts(
        currency=settings.currency,
        commentary=_excerpt(settings.commentary, house.settings.languages[0]) if settings.commentary else None,
        checksums={each.key: digest(each.value)[:16] for each in values if each.value is not None},
    )
    for each in values if KINDS[section.kind].monthly else ():
        if each.finding:
            found = section.own(each.finding, each.finding.share_class)
            (found,) = apply_waivers([found], (*settings.waivers, *house.settings.waivers), ())
            section.if_repeated.append(Undated(key=each.key, finding=found))
    return section.facts


def _excerpt(text: Text, language: str) -> str | None:
    words = " ".join(paragraphs(text.find(language) or str(text), text.markdown))
    return shorten(words, _EXCERPT, placeholder=" …") or None
