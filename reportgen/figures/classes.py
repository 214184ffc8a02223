"""All the figures of a fund's share classes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.figures.category import with_category
from reportgen.figures.exchange import Exchange
from reportgen.figures.measure import Measure
from reportgen.figures.periods import standard_periods
from reportgen.figures.risk import YEARS, risk_figures
from reportgen.figures.values import ClassFigures, Dated
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.house import House
from reportgen.model.period import Period
from reportgen.model.settings.house import HouseSettings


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


def fund_figures(
    fund: Fund,
    house: HouseSettings,
    exchange: Exchange,
    as_of: date,
    extra: Mapping[str, Period] | None = None,
) -> FundFigures:
    classes = []
    for share_class in fund.classes:
        if share_class.is_open(as_of):
            currencies = dict.fromkeys([share_class.currency, *share_class.settings.also_in])
            measures = [Measure(fund, share_class, as_of, exchange, currency) for currency in currencies]
            own, *converted = (_class_figures(measure, house, extra or {}) for measure in measures)
            classes.append(Measured(share_class, measures[0], own, tuple(converted)))
    return FundFigures(fund, as_of, tuple(classes))


def peer_figures(figures: FundFigures, house: House) -> FundFigures:
    """The others in a fund's category, as if they were its classes."""
    settings = figures.fund.settings.model_copy(update={"category": None})
    peers = Fund(figures.fund.id, settings, figures.fund.peers)
    return fund_figures(peers, house.settings, Exchange(house.rates), figures.as_of)


def _class_figures(measure: Measure, house: HouseSettings, extra: Mapping[str, Period]) -> ClassFigures:
    share_class, as_of = measure.share_class, measure.as_of
    periods = {**standard_periods(share_class.launch, as_of, share_class.prices.first), **extra}
    latest = share_class.prices.latest(as_of)
    rate = _risk_free_rate(measure, house)
    used = share_class.benchmarks if measure.current is None else share_class.benchmarks[: measure.current + 1]
    return ClassFigures(
        fund=measure.fund.id,
        share_class=share_class.id,
        currency=measure.currency,
        converted_from=None if measure.currency == share_class.currency else share_class.currency,
        as_of=as_of,
        launch=share_class.launch,
        price=Dated(*latest) if latest and (as_of - latest[0]).days <= measure.max_age else None,
        on_exchange=share_class.on_exchange,
        benchmarks=tuple(benchmark.settings for benchmark in used),
        periods=dict(zip(periods, with_category(measure, measure.periods(list(periods.values()))), strict=True)),
        risk={key: risk_figures(measure, years, rate) for key, years in YEARS.items()},
        policy_changes=tuple(change for change in measure.fund.settings.policy_changes if change.date <= as_of),
        predecessor=share_class.settings.predecessor,
    )


def _risk_free_rate(measure: Measure, house: HouseSettings) -> float | None:
    for rates in map(dict, (measure.fund.settings.risk_free_rate, house.risk_free_rate)):
        if (rate := rates.get(measure.currency, rates.get(None))) is not None:
            return rate
    return None
