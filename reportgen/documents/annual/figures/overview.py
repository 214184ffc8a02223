"""Net assets, units, NAV, payouts and TER at the ends of financial years."""

from dataclasses import dataclass
from datetime import date
from math import fsum, prod

from reportgen.figures.classes import FundFigures
from reportgen.figures.values import Dated
from reportgen.model.events import Distribution, Split
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period, last_weekday
from reportgen.model.quotes import Quotes
from reportgen.model.settings.annual import FinancialYearSettings
from reportgen.model.settings.assets import Assets


@dataclass(frozen=True)
class Closing:
    """A class at the end of one period. Amounts per unit are in the units of that day."""

    net_assets: float | None = None
    units: float | None = None
    nav: Dated | None = None
    price: Dated | None = None  # on the exchange
    distributions: float | None = None
    withholding_tax: float | None = None
    ter: float | None = None
    later_splits: tuple[Split, ...] = ()  # up to the as-of date
    restated_for: tuple[Split, ...] = ()  # splits between a payout and the period's end
    paid_after: date | None = None  # a takeover, before which the class's own payouts are not known


def closing(share_class: ShareClass, period: Period, as_of: date) -> Closing:
    day, settings = period.end, share_class.settings
    if day < share_class.launch:
        return Closing()
    stated = next((each for each in settings.financial_years if each.end == day), FinancialYearSettings(end=day))
    assets = _assets(settings.net_assets, share_class.net_assets, _first_day(share_class, day), day)
    # A predecessor lends its performance only: its prices and payouts are not in this fund's accounts.
    taken_over = settings.predecessor.until if settings.predecessor else date.min
    since = max(period.start, share_class.launch, taken_over)
    paid = [each for each in share_class.distributions if since < each.ex_date <= day]
    splits = sorted((Split(each.date, each.ratio) for each in settings.splits), key=lambda split: split.date)
    within = [split for split in splits if split.date <= day and any(each.ex_date < split.date for each in paid)]
    return Closing(
        net_assets=assets if stated.net_assets is None else stated.net_assets,
        units=stated.units,
        nav=_valued(share_class, share_class.nav, day, taken_over),
        price=_valued(share_class, share_class.prices, day, taken_over) if share_class.on_exchange else None,
        distributions=_total([each for each in paid if each.type != "withholding_tax"], within),
        withholding_tax=_total([each for each in paid if each.type == "withholding_tax"], within),
        ter=settings.ter if stated.ter is None and settings.ter_date == day else stated.ter,
        later_splits=tuple(split for split in splits if day < split.date <= as_of),
        restated_for=tuple(within),
        paid_after=taken_over if period.start < taken_over else None,
    )


def fund_assets(figures: FundFigures, day: date) -> float | None:
    first = min(_first_day(each.share_class, day) for each in figures.classes)
    return _assets(figures.fund.settings.net_assets, figures.fund.net_assets, first, day)


def _valued(share_class: ShareClass, quotes: Quotes | None, day: date, after: date = date.min) -> Dated | None:
    latest = quotes.latest(day) if quotes else None
    fresh = latest and latest[0] > after and (day - latest[0]).days <= share_class.settings.max_nav_age
    return Dated(*latest) if latest and fresh else None


def _first_day(share_class: ShareClass, day: date) -> date:
    """The earliest date that an amount may bear to count as that of `day`."""
    valued = _valued(share_class, share_class.prices, day)
    return min(last_weekday(day), valued.date if valued and valued.date else day)


def _assets(settings: Assets | None, history: Quotes | None, first: date, day: date) -> float | None:
    # An amount without a date could be of any day, so it has no place under one.
    dated, amount = (settings.date, settings.amount) if settings else (None, None)
    if history and (latest := history.latest(day)):
        dated, amount = latest
    return amount if dated and first <= dated <= day else None


def _total(payouts: list[Distribution], splits: list[Split]) -> float | None:
    amounts = [each.amount / prod(split.ratio for split in splits if split.date > each.ex_date) for each in payouts]
    return fsum(amounts) if amounts else None
