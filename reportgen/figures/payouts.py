"""What a class has paid out of late. A predecessor's payouts are not its own."""

from dataclasses import dataclass
from datetime import date
from math import fsum, prod

from reportgen.figures.events import relaunch
from reportgen.figures.values import ClassFigures, Dated
from reportgen.model.fund import ShareClass
from reportgen.model.period import months_back
from reportgen.model.series.events import DISTRIBUTED, Distribution

_MOST_DAYS_EARLY = 45  # by which a yearly payout may come sooner than the one before


@dataclass(frozen=True)
class LastDistribution(Dated):
    """Per unit of today, so that it can stand beside the NAV."""

    split: date | None = None  # the latest one since, for which it is restated
    paid_in: str | None = None  # the currency from which it is converted


def last_distribution(share_class: ShareClass, as_of: date) -> LastDistribution | None:
    paid = [each for each in _own(share_class, as_of) if each.type in DISTRIBUTED]
    if not paid:
        return None
    day = max(each.ex_date for each in paid)
    paid = [each for each in paid if each.ex_date == day]
    split = max((each.date for each in share_class.splits if day < each.date <= as_of), default=None)
    others = {each.currency or share_class.currency_on(day) for each in paid} - {share_class.currency}
    return LastDistribution(day, _in_units_of(as_of, share_class, paid), split, min(others, default=None))


def distribution_yield(share_class: ShareClass, figures: ClassFigures) -> float | None:
    """Twelve months' gross income distributions, in today's units, over the price."""
    since, started = months_back(figures.as_of, 12), relaunch(share_class, figures.as_of) or share_class.own_launch
    if not share_class.settings.distribution_yield or figures.price is None or figures.suspension or started > since:
        return None
    priced = figures.price.date or figures.as_of
    paid = [each for each in _own(share_class, priced) if since < each.ex_date and each.type == "income"]
    days = sorted({each.ex_date for each in paid})
    if len(days) > 1:
        # A payout that came a little sooner than last year's takes its place, and does not join it.
        span = (days[-1] - days[0]).days
        if 365 - span < min(_MOST_DAYS_EARLY, span / (len(days) - 1) / 2):
            paid = [each for each in paid if each.ex_date > days[0]]
    return _in_units_of(priced, share_class, paid) / figures.price.value


def _own(share_class: ShareClass, until: date) -> list[Distribution]:
    before = share_class.settings.predecessor
    return [
        each for each in share_class.distributions if (before.until if before else date.min) < each.ex_date <= until
    ]


def _in_units_of(day: date, share_class: ShareClass, payouts: list[Distribution]) -> float:
    return fsum(
        each.amount / prod(split.ratio for split in share_class.splits if each.ex_date < split.date <= day)
        for each in payouts
    )
