"""All that one fund's annual section shows, as plain values."""

from dataclasses import dataclass
from datetime import date

from reportgen.documents.annual.figures.benchmarks import Disclosure, disclosures
from reportgen.documents.annual.figures.calendar import Calendar
from reportgen.documents.annual.figures.fund_total import FundClosing
from reportgen.documents.annual.figures.overview import Closing
from reportgen.documents.annual.figures.scope import scope
from reportgen.figures.audit.values import Trail
from reportgen.figures.audit.workings import audit
from reportgen.figures.classes import Measured
from reportgen.figures.values import ClassFigures, Event
from reportgen.model.series.pence import main_unit
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.share_class import ClassSettings
from reportgen.rules.subject import Subject


@dataclass(frozen=True)
class AnnualClass:
    settings: ClassSettings
    currency: str
    launch: date  # its own, not a predecessor's
    closings: tuple[Closing, ...]  # one per `Calendar.financial_years`
    closed: date | None
    dormant: Event | None  # if it is on the as-of date
    in_pence: bool


@dataclass(frozen=True)
class Annual:
    fund: FundSettings
    as_of: date
    calendar: Calendar
    classes: tuple[AnnualClass, ...]
    returns: tuple[ClassFigures, ...]  # per class and currency; `periods` by the keys of the calendar's slots
    totals: tuple[FundClosing, ...]  # one per `Calendar.financial_years`
    benchmarks: tuple[Disclosure, ...]
    trail: Trail

    @property
    def launch(self) -> date:
        """Where the longest track record starts."""
        return min(each.launch for each in self.returns)

    @property
    def fund_assets(self) -> tuple[float | None, ...]:
        return tuple(each.net_assets for each in self.totals)


def annual(subject: Subject) -> Annual:
    """The fund must have an open class."""
    found = scope(subject)

    def shown(each: Measured) -> AnnualClass:
        share_class, settings = each.share_class, each.share_class.settings
        return AnnualClass(
            settings,
            share_class.currency,
            share_class.own_launch,
            found.closings[share_class.id],
            closed=settings.closed if settings.closed and settings.closed <= subject.as_of else None,
            dormant=next((event for event in each.figures.events if event.kind == "dormant" and not event.end), None),
            in_pence=main_unit(settings.currency or share_class.currency)[1] > 1,
        )

    return Annual(
        fund=subject.fund.settings,
        as_of=subject.as_of,
        calendar=found.calendar,
        classes=tuple(map(shown, found.classes)),
        returns=tuple(each.figures for each in found.returns),
        totals=found.totals,
        benchmarks=disclosures(found.returns),
        trail=audit([(each.measure, each.figures.periods) for each in found.returns]),
    )
