"""Net assets, units, NAV, payouts, TER and ratios at the ends of financial years."""

from dataclasses import dataclass, replace
from datetime import date
from math import fsum, isnan, prod

import numpy as np

from reportgen.documents.annual.figures.ratios import Ratio, ratios_at
from reportgen.figures.measure import Measure
from reportgen.figures.values import Dated, Event
from reportgen.model.fund import Fund, ShareClass
from reportgen.model.period import Period, last_weekday
from reportgen.model.series.events import DISTRIBUTED, Distribution, Split
from reportgen.model.series.quotes import Quotes
from reportgen.model.settings.documents.annual import FinancialYearSettings

# The fields of `Closing` that sum payouts, and their types.
PAYOUTS: dict[str, tuple[str, ...]] = {
    "distributions": DISTRIBUTED,
    "withholding_tax": ("withholding_tax",),
    "subscription_rights": ("subscription_right",),
    "capital_repayments": ("capital_repayment",),
}


@dataclass(frozen=True)
class Closing:
    """A class at the end of one period. Amounts are in the units and the currency of that day."""

    currency: str
    net_assets: float | None = None
    units: float | None = None
    nav: Dated | None = None
    price: Dated | None = None  # on the exchange
    distributions: float | None = None
    withholding_tax: float | None = None
    subscription_rights: float | None = None
    capital_repayments: float | None = None
    ter: float | None = None
    ratios: tuple[Ratio, ...] = ()
    later_splits: tuple[Split, ...] = ()  # up to the as-of date
    restated_for: tuple[Split, ...] = ()  # splits between a payout and the period's end
    paid_after: date | None = None  # a takeover, before which the class's own payouts are not known
    paid_in: tuple[tuple[str, str], ...] = ()  # each type of payout that is converted, and from which currency
    pause: Event | None = None  # the one in force that day


def closing(measure: Measure, period: Period) -> Closing:
    share_class = measure.share_class.stated or measure.share_class
    day, settings, currency = period.end, share_class.settings, share_class.currency_on(period.end)
    if day < share_class.launch:
        return Closing(currency)
    # A predecessor lends its performance only: its prices and payouts are not in this fund's accounts.
    taken_over = settings.predecessor.until if settings.predecessor else date.min
    since, last = max(period.start, share_class.launch, taken_over), min(day, measure.as_of)
    paid = [each for each in share_class.distributions if since < each.ex_date <= last]
    splits = sorted((Split(each.date, each.ratio) for each in settings.splits), key=lambda split: split.date)
    within = [split for split in splits if split.date <= day and any(each.ex_date < split.date for each in paid)]
    sources = {each: each.currency or share_class.currency_on(each.ex_date) for each in paid}

    def per_unit(payout: Distribution) -> float:
        ex_date = np.array([payout.ex_date], "datetime64[D]")
        rate = measure.exchange.on(ex_date, sources[payout], currency, measure.max_age)[0]
        return payout.amount * float(rate) / prod(split.ratio for split in within if split.date > payout.ex_date)

    def total(name: str) -> float | None:
        amounts = [per_unit(each) for each in paid if each.type in PAYOUTS[name]]
        return fsum(amounts) if amounts and not any(map(isnan, amounts)) else None

    pauses = (each for each in measure.events if each.kind in ("suspended", "dormant"))
    payouts = Closing(
        currency,
        distributions=total("distributions"),
        withholding_tax=total("withholding_tax"),
        subscription_rights=total("subscription_rights"),
        capital_repayments=total("capital_repayments"),
        later_splits=tuple(split for split in splits if day < split.date <= measure.as_of),
        restated_for=tuple(within),
        paid_after=taken_over if period.start < taken_over else None,
        paid_in=tuple(sorted({(each.type, source) for each, source in sources.items() if source != currency})),
        pause=next((each for each in pauses if each.start <= day <= (each.end or day) and day == last), None),
    )
    if not share_class.is_open(day):
        return payouts
    stated = next((each for each in settings.financial_years if each.end == day), FinancialYearSettings(end=day))
    first = first_day(share_class, day)
    return replace(
        payouts,
        net_assets=assets_at(share_class, first, day),
        units=stated.units,
        nav=_valued(share_class, share_class.nav, day, taken_over),
        price=_valued(share_class, share_class.prices, day, taken_over) if share_class.on_exchange else None,
        ter=_ter(share_class, first, day) if stated.ter is None else stated.ter,
        ratios=ratios_at(share_class, first, day),
    )


def has_accounts(share_class: ShareClass, day: date) -> bool:
    """Whether it is a part of this fund on that day."""
    before = share_class.settings.predecessor
    return share_class.is_open(day) and not (before and day <= before.until)


def first_day(share_class: ShareClass, day: date) -> date:
    """The earliest date that an amount may bear to count as that of `day`."""
    valued = _valued(share_class, share_class.prices, day) if share_class.is_open(day) else None
    return min(last_weekday(day), valued.date if valued and valued.date else day)


def assets_at(owner: Fund | ShareClass, first: date, day: date) -> float | None:
    for year in owner.settings.financial_years:
        if year.end == day and year.net_assets is not None:
            return year.net_assets
    # An amount without a date could be of any day, so it has no place under one.
    given = owner.settings.net_assets
    dated, amount = (given.date, given.amount) if given else (None, None)
    if owner.net_assets and (latest := owner.net_assets.latest(day)):
        dated, amount = latest
    return amount if dated and first <= dated <= day else None


def _ter(share_class: ShareClass, first: date, day: date) -> float | None:
    facts = ((each.date, each.value) for each in share_class.facts if each.key == "ter")
    given = [(share_class.settings.ter_date, share_class.settings.ter), *facts]
    return next((ter for dated, ter in given if dated and first <= dated <= day and isinstance(ter, float)), None)


def _valued(share_class: ShareClass, quotes: Quotes | None, day: date, after: date = date.min) -> Dated | None:
    latest = quotes.latest(day) if quotes else None
    fresh = latest and latest[0] > after and (day - latest[0]).days <= share_class.settings.max_nav_age
    return Dated(*latest) if latest and fresh else None
