"""All that one fund's annual section shows, as plain values."""

from dataclasses import dataclass
from datetime import date

from reportgen.documents.annual.figures.benchmarks import Disclosure, disclosures
from reportgen.documents.annual.figures.calendar import Calendar
from reportgen.documents.annual.figures.overview import Closing, closing, fund_assets
from reportgen.documents.annual.figures.returns import annual_returns
from reportgen.figures.audit.values import Trail
from reportgen.figures.audit.workings import audit
from reportgen.figures.classes import FundFigures
from reportgen.figures.values import ClassFigures
from reportgen.model.settings.annual import AnnualSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings


@dataclass(frozen=True)
class AnnualClass:
    settings: ClassSettings
    currency: str
    launch: date
    closings: tuple[Closing, ...]  # one per `Calendar.financial_years`


@dataclass(frozen=True)
class Annual:
    fund: FundSettings
    as_of: date
    calendar: Calendar
    classes: tuple[AnnualClass, ...]
    returns: tuple[ClassFigures, ...]  # per class and currency; `periods` by the keys of the calendar's slots
    fund_assets: tuple[float | None, ...]  # one per `Calendar.financial_years`
    benchmarks: tuple[Disclosure, ...]
    trail: Trail

    @property
    def launch(self) -> date:
        return min(each.launch for each in self.classes)


def annual(figures: FundFigures, settings: AnnualSettings, published: date) -> Annual:
    """The fund must have an open class."""
    calendar, returns = annual_returns(figures, settings, published)
    years, as_of = calendar.financial_years, figures.as_of
    classes = (each.share_class for each in figures.classes)
    return Annual(
        fund=figures.fund.settings,
        as_of=as_of,
        calendar=calendar,
        classes=tuple(
            AnnualClass(each.settings, each.currency, each.launch, tuple(closing(each, year, as_of) for year in years))
            for each in classes
        ),
        returns=tuple(each.figures for each in returns),
        fund_assets=tuple(fund_assets(figures, year.end) for year in years),
        benchmarks=disclosures(returns),
        trail=audit([(each.measure, each.figures.periods) for each in returns]),
    )
