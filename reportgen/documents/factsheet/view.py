"""All that one factsheet shows, as plain values."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date

from reportgen.documents.factsheet.class_table import ClassSummary, class_summary, nearest_classes
from reportgen.documents.factsheet.edition import Edition
from reportgen.documents.factsheet.on_nav import NavYear, nav_years, premium
from reportgen.figures.classes import FundFigures, Measured
from reportgen.figures.growth import Growth, growth
from reportgen.figures.holdings import HoldingsFigures, holdings_figures, with_statistics
from reportgen.figures.illustrations import IllustrationFigures, illustration_figures
from reportgen.figures.payouts import distribution_yield, last_distribution
from reportgen.figures.values import ClassFigures, Dated
from reportgen.model.fund import ShareClass
from reportgen.model.presentation import presentation
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.documents.layout import LayoutSettings
from reportgen.model.settings.documents.presentation import KeyFact, Term
from reportgen.model.settings.facts.assets import Assets
from reportgen.model.settings.facts.ratios import RatioSettings, ratios_shown
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.model.text import Text


@dataclass(frozen=True)
class Factsheet:
    fund: FundSettings  # of a fund with many classes, only those in `classes`
    share_class: ClassSettings
    edition: Edition
    layout: LayoutSettings
    decimals: int
    figures: ClassFigures
    converted: tuple[ClassFigures, ...]
    growth: Growth | None
    nav: Dated | None
    premium: float | None
    nav_years: tuple[NavYear, ...]
    fund_assets: Dated | None
    class_assets: Dated | None
    last_distribution: Dated | None
    distribution_yield: float | None
    simulated: tuple[IllustrationFigures, ...]
    other_portfolios: tuple[IllustrationFigures, ...]
    holdings: HoldingsFigures | None
    ratios: tuple[RatioSettings, ...]  # as declared
    statistics: tuple[RatioSettings, ...]  # those of the holdings, and the declared
    key_facts: tuple[KeyFact, ...]  # the house's own
    terms: tuple[Term, ...]
    index_notices: tuple[Text, ...]
    pictures: Mapping[str, bytes]
    classes: tuple[ClassSummary, ...]  # the nearest that this sheet's audience may see, itself among them
    more_classes: int

    def among(self, offered: Iterable[ClassSummary]) -> "Factsheet":
        """With the table of classes drawn from `offered`, which holds its own."""
        seen = [each for each in offered if each.settings.audience in ("public", self.share_class.audience)]
        own = next(each for each in seen if each.settings.id == self.share_class.id)
        shown, fund = nearest_classes(own, seen, self.layout.most_classes), self.fund
        if len(fund.classes) > self.layout.most_classes:
            fund = fund.model_copy(update={"classes": tuple(each.settings for each in shown)})
        return replace(self, fund=fund, classes=shown, more_classes=len(seen) - len(shown))


def factsheets(figures: FundFigures, house: HouseSettings) -> Iterator[tuple[Factsheet, list[ClassSummary]]]:
    """Each class's Swiss sheet, still without its table of classes; and all the fund's classes to draw that from."""
    fund, as_of = figures.fund, figures.as_of
    settings, holdings = fund.settings, holdings_figures(fund.holdings, as_of)
    summaries = [class_summary(each) for each in figures.classes]
    simulated = illustration_figures(fund.simulated, min(as_of, fund.launch))
    others = illustration_figures(fund.other_portfolios, as_of)
    closing_month = settings.financial_year_end[0] if settings.financial_year_end else 12
    for each in figures.classes:
        share_class, own = each.share_class, each.share_class.settings
        shown, ratios = presentation(house, settings, own), ratios_shown(settings.ratios, own.ratios)
        nav = share_class.nav.latest(as_of) if share_class.nav else None
        sheet = Factsheet(
            fund=settings,
            share_class=own,
            edition=Edition(shown.layout.sections, shown.languages),
            layout=shown.layout,
            decimals=shown.decimals,
            figures=each.figures,
            converted=each.converted,
            growth=growth(each.measure, shown.layout.chart_years),
            nav=Dated(*nav) if nav else None,
            premium=premium(share_class, as_of) if settings.type == "real_estate" else None,
            nav_years=nav_years(each, closing_month) if "nav_returns" in shown.layout.sections else (),
            fund_assets=assets_on(settings.net_assets, fund.net_assets, as_of),
            class_assets=_class_assets(share_class, as_of),
            last_distribution=last_distribution(share_class, as_of),
            distribution_yield=_distribution_yield(each, settings),
            simulated=simulated,
            other_portfolios=others,
            holdings=holdings,
            ratios=ratios,
            statistics=tuple(with_statistics(holdings, ratios)),
            key_facts=tuple({f.label: f for f in (*house.key_facts, *settings.key_facts, *own.key_facts)}.values()),
            terms=tuple({term.term: term for term in (*house.terms, *settings.terms)}.values()),
            index_notices=_index_notices(house, settings, each.figures),
            pictures=fund.pictures,
            classes=(),
            more_classes=0,
        )
        yield sheet, summaries


def assets_on(settings: Assets | None, history: Quotes | None, day: date) -> Dated | None:
    if history is not None:
        latest = history.latest(day)
        return Dated(*latest) if latest else None
    if settings is None or settings.amount is None or (settings.date or day) > day:
        return None
    return Dated(settings.date, settings.amount)


def _class_assets(share_class: ShareClass, as_of: date) -> Dated | None:
    """An amount from before a change of currency is not in the currency that the sheet names."""
    assets = assets_on(share_class.settings.net_assets, share_class.net_assets, as_of)
    return assets if assets and share_class.currency_on(assets.date or as_of) == share_class.currency else None


def _distribution_yield(measured: Measured, fund: FundSettings) -> float | None:
    """A real-estate fund that pays out shows it unless it says otherwise."""
    share_class, own = measured.share_class, measured.share_class.settings
    if fund.type == "real_estate" and share_class.distributions and "distribution_yield" not in own.model_fields_set:
        share_class = replace(share_class, settings=own.model_copy(update={"distribution_yield": True}))
    return distribution_yield(share_class, measured.figures)


def _index_notices(house: HouseSettings, fund: FundSettings, figures: ClassFigures) -> tuple[Text, ...]:
    indices = [index for each in figures.benchmarks for index in (each, *each.leaves())] if house.index_notices else []
    texts = (text for index in indices for text in (index.name, index.provider) if text)
    names = " ".join(version for text in texts for _, version in text.versions).casefold()
    notices = (notice for word, notice in house.index_notices.items() if word.casefold() in names)
    return tuple(dict.fromkeys(filter(None, (fund.index_notice, *notices))))
