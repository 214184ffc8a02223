"""For a class on the exchange: its return on the NAV, and the premium of its price over the NAV."""

from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from reportgen.figures.classes import Measured
from reportgen.figures.measure import Measure
from reportgen.figures.values import PeriodFigures
from reportgen.model.fund import ShareClass
from reportgen.model.period import Period, month_end

_YEARS = 5
_AT_YEAR_END = 10  # days by which a value may precede the day that it stands for


@dataclass(frozen=True)
class NavYear:
    on_nav: PeriodFigures
    nav: float  # at its end
    premium: float | None


def premium(share_class: ShareClass, day: date) -> float | None:
    """The price of that day over the latest NAV, both in the same units."""
    price, nav = share_class.prices.latest(day), share_class.nav.latest(day) if share_class.nav else None
    if not share_class.on_exchange or price is None or nav is None or (day - price[0]).days > _AT_YEAR_END:
        return None
    value = price[1] / nav[1]
    for split in share_class.splits:
        value *= split.ratio ** ((split.date <= price[0]) - (split.date <= nav[0]))
    return value - 1


def nav_years(measured: Measured, closing_month: int) -> tuple[NavYear, ...]:
    """The last financial years and the one under way, oldest first. Such a fund may have no NAV in between."""
    share_class, measure = measured.share_class, measured.measure
    if not share_class.on_exchange or (navs := share_class.nav) is None or not (last := navs.latest(measure.as_of)):
        return ()
    settings = share_class.settings.model_copy(update={"prices": None, "reinvest_at_nav": False})
    valued = replace(share_class, settings=settings, prices=navs, benchmarks=())
    on_nav = Measure(measure.fund, valued, measure.as_of, measure.exchange)
    closings = (month_end(year, closing_month) for year in range(last[0].year - _YEARS - 1, last[0].year + 1))
    found = ((day, navs.latest(day)) for day in closings if day <= measure.as_of)
    ends = dict(nav for day, nav in found if nav and (day - nav[0]).days <= _AT_YEAR_END) | dict([last])
    years = (
        NavYear(on_nav.period(Period(start, end)), ends[end], premium(share_class, end))
        for start, end in pairwise(sorted(ends))
    )
    return tuple(year for year in years if year.on_nav.value is not None)[-_YEARS:]
