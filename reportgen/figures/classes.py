"""All the figures of a fund's share classes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.figures.category import with_category
from reportgen.figures.events import relaunch
from reportgen.figures.measure import Measure
from reportgen.figures.periods import standard_periods
from reportgen.figures.risk import YEARS, risk_figures
from reportgen.figures.series.exchange import Exchange
from reportgen.figures.values import ClassFigures, Dated
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.house import House
from reportgen.model.period import Period


@dataclass(frozen=True, eq=False)
class Measured:
    """A share class with its figures, and the means to measure further periods."""

    share_class: ShareClass
    measure: Measure
    figures: ClassFigures
    converted: tuple[ClassFigures, ...]  # one per `also_in` currency


@dataclass(frozen=True, eq=False)
class FundFigures:
    fund: Fund
    as_of: date
    classes: tuple[Measured, ...]  # those open on the as-of date

    @property
    def entries(self) -> list[ClassFigures]:
        return [figures for each in self.classes for figures in (each.figures, *each.converted)]


def fund_figures(fund: Fund, exchange: Exchange, as_of: date, extra: Mapping[str, Period] | None = None) -> FundFigures:
    classes = []
    for share_class in fund.classes:
        if share_class.is_open(as_of):
            currencies = dict.fromkeys([share_class.currency_on(as_of), *share_class.settings.also_in])
            measures = [Measure(fund, share_class, as_of, exchange, currency) for currency in currencies]
            own, *converted = (class_figures(measure, extra) for measure in measures)
            classes.append(Measured(measures[0].share_class, measures[0], own, tuple(converted)))
    return FundFigures(fund, as_of, tuple(classes))


def peer_figures(figures: FundFigures, house: House) -> FundFigures:
    """The others in a fund's category, as if they were its classes."""
    settings = figures.fund.settings.model_copy(update={"category": None})
    peers = Fund(figures.fund.id, settings, figures.fund.peers)
    return fund_figures(peers, Exchange(house.rates, figures.as_of), figures.as_of)


def class_figures(measure: Measure, extra: Mapping[str, Period] | None = None) -> ClassFigures:
    share_class, as_of = measure.share_class, measure.as_of
    periods = standard_periods(share_class.launch, as_of, share_class.prices.first)
    if again := relaunch(share_class, as_of):
        periods["relaunch"] = Period(again, as_of)
    periods |= extra or {}
    latest = share_class.prices.latest(as_of)
    # While a class is suspended its last NAV is shown, with its date, however old it is.
    fresh = latest and ((as_of - latest[0]).days <= measure.max_age or share_class.suspension(as_of))
    used = share_class.benchmarks if measure.current is None else share_class.benchmarks[: measure.current + 1]
    return ClassFigures(
        fund=measure.fund.id,
        share_class=share_class.id,
        currency=measure.currency,
        converted_from=None if measure.currency == share_class.currency else share_class.currency,
        as_of=as_of,
        launch=share_class.launch,
        price=Dated(*latest) if latest and fresh else None,
        on_exchange=share_class.on_exchange,
        benchmarks=tuple(benchmark.settings for benchmark in used),
        periods=dict(zip(periods, with_category(measure, measure.periods(list(periods.values()))), strict=True)),
        risk={key: risk_figures(measure, years) for key, years in YEARS.items()},
        policy_changes=tuple(change for change in measure.fund.settings.policy_changes if change.date <= as_of),
        predecessor=share_class.settings.predecessor,
        own_launch=share_class.own_launch,
        events=measure.events,
        hedged=share_class.settings.hedged,
    )
