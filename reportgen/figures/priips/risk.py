"""The risk class of Annex II, from a class's own prices."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from reportgen.figures.measure import Measure
from reportgen.figures.priips.history import History
from reportgen.figures.priips.sample import RarelyPriced, sample
from reportgen.figures.priips.terms import Terms
from reportgen.model.findings import Where
from reportgen.model.period import months_back
from reportgen.model.settings.documents.priips import Frequency
from reportgen.performance.lookup import Unavailable
from reportgen.performance.priips import risk_class as annex
from reportgen.performance.priips.moments import return_moments
from reportgen.performance.priips.scenarios import last_month_end

_YEARS = 5


@dataclass(frozen=True)
class MonthRisk:
    day: date
    market_risk: int
    vev: float | None = None  # None with less than one price a month
    frequency: Frequency | None = None
    filled: bool = False


@dataclass(frozen=True)
class Risk:
    months: tuple[MonthRisk, ...]  # those of the last four month ends that have one, oldest first
    market_risk: int  # in force
    credit_risk: int
    sri: int

    @property
    def latest(self) -> MonthRisk:
        return self.months[-1]


def declared_class(measure: Measure, terms: Terms) -> tuple[int, Where] | None:
    """The one that documents print, and where it is written."""
    own, fund, declared = measure.share_class.settings, measure.fund.settings, terms.declared(measure.as_of)
    places = ((own, "risk_class"), (fund, "risk_class"), (declared, "sri"))
    return next(((value, each.at(key)) for each, key in places if (value := getattr(each, key))), None)


def risk(history: History, terms: Terms, holding_period: float) -> Risk:
    as_of = history.measure.as_of
    day = last_month_end(as_of)
    months = [_month(history, terms, holding_period, day)]
    for back in range(1, annex.REFERENCE_MONTHS):
        with suppress(Unavailable):
            months.insert(0, _month(history, terms, holding_period, months_back(day, back)))
    stated = declared_class(history.measure, terms)
    current = terms.declared(as_of).market_risk or (stated[0] if stated else None)
    market, credit = annex.class_in_force([each.market_risk for each in months], current), terms.credit_risk(as_of)
    return Risk(tuple(months), market, credit, annex.summary_risk_indicator(market, credit))


def _month(history: History, terms: Terms, holding_period: float, day: date) -> MonthRisk:
    try:
        taken = sample(history, day, _YEARS, terms.costs(day).ongoing, prefer_own=True)
    except RarelyPriced:
        return MonthRisk(day, annex.RARELY_PRICED)
    moments = return_moments(taken.returns)
    var = annex.value_at_risk(moments.deviation, moments.skew, moments.excess_kurtosis, taken.periods(holding_period))
    vev = annex.var_equivalent_volatility(var, holding_period)
    return MonthRisk(
        day, annex.market_risk_class(vev, taken.frequency == "monthly"), vev, taken.frequency, taken.filled
    )
