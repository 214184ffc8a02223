"""All that one factsheet shows, as plain values."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.figures.classes import FundFigures, Measured
from reportgen.figures.growth import Growth, growth
from reportgen.figures.holdings import HoldingsFigures, holdings_figures
from reportgen.figures.illustrations import IllustrationFigures, illustration_figures
from reportgen.figures.payouts import distribution_yield, last_distribution
from reportgen.figures.values import ClassFigures, Dated, PeriodFigures
from reportgen.model.quotes import Quotes
from reportgen.model.settings.assets import Assets
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.history import PolicyChange, PredecessorSettings
from reportgen.model.settings.layout import LayoutSettings
from reportgen.model.settings.share_class import ClassSettings

SUMMARY = ("ytd", "1y", "3y", "5y")


@dataclass(frozen=True)
class ClassSummary:
    settings: ClassSettings
    currency: str
    launch: date
    price: Dated | None
    periods: Mapping[str, PeriodFigures]
    policy_changes: tuple[PolicyChange, ...]
    predecessor: PredecessorSettings | None


@dataclass(frozen=True)
class Factsheet:
    fund: FundSettings
    share_class: ClassSettings
    figures: ClassFigures
    converted: tuple[ClassFigures, ...]
    growth: Growth | None
    nav: Dated | None
    fund_assets: Dated | None
    class_assets: Dated | None
    last_distribution: Dated | None
    distribution_yield: float | None
    simulated: tuple[IllustrationFigures, ...]
    other_portfolios: tuple[IllustrationFigures, ...]
    holdings: HoldingsFigures | None
    classes: tuple[ClassSummary, ...]  # those that this sheet's audience may see, itself among them


def factsheets(figures: FundFigures, layout: LayoutSettings) -> list[Factsheet]:
    fund, as_of = figures.fund, figures.as_of
    holdings = holdings_figures(fund.holdings, as_of)
    summaries = [_summary(each) for each in figures.classes]
    simulated = illustration_figures(fund.simulated, min(as_of, fund.launch))
    others = illustration_figures(fund.other_portfolios, as_of)
    sheets = []
    for each in figures.classes:
        share_class = each.share_class
        nav = share_class.nav.latest(as_of) if share_class.nav else None
        audiences = {"public", share_class.settings.audience}
        sheets.append(
            Factsheet(
                fund=fund.settings,
                share_class=share_class.settings,
                figures=each.figures,
                converted=each.converted,
                growth=growth(each.measure, layout.chart_years),
                nav=Dated(*nav) if nav else None,
                fund_assets=assets_on(fund.settings.net_assets, fund.net_assets, as_of),
                class_assets=assets_on(share_class.settings.net_assets, share_class.net_assets, as_of),
                last_distribution=last_distribution(share_class, as_of),
                distribution_yield=distribution_yield(share_class, each.figures),
                simulated=simulated,
                other_portfolios=others,
                holdings=holdings,
                classes=tuple(summary for summary in summaries if summary.settings.audience in audiences),
            )
        )
    return sheets


def assets_on(settings: Assets | None, history: Quotes | None, day: date) -> Dated | None:
    if history is not None:
        latest = history.latest(day)
        return Dated(*latest) if latest else None
    if settings is None or settings.amount is None or (settings.date or day) > day:
        return None
    return Dated(settings.date, settings.amount)


def _summary(measured: Measured) -> ClassSummary:
    share_class, figures = measured.share_class, measured.figures
    periods = {key: figures.periods[key] for key in SUMMARY}
    return ClassSummary(
        share_class.settings,
        figures.currency,
        figures.launch,
        figures.price,
        periods,
        figures.policy_changes,
        figures.predecessor,
    )
