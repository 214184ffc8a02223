"""The average of a fund's category, on exactly the fund's valuation dates (mn 45-48)."""

from collections.abc import Iterable
from dataclasses import replace
from math import isnan

import numpy as np

from reportgen.figures.measure import Measure, class_factors
from reportgen.figures.series.currencies import in_own_currency
from reportgen.figures.series.stand_ins import stand_ins
from reportgen.figures.values import PeriodFigures
from reportgen.model.series.pence import main_unit
from reportgen.model.series.stand_in import StandIn
from reportgen.performance.lookup import to_days
from reportgen.performance.returns import UNDER_A_YEAR, annualise, years_in
from reportgen.performance.total_return import apply_factors
from reportgen.performance.tracks import Converted, Levels

FEWEST_PEERS = 4


def with_category(measure: Measure, periods: list[PeriodFigures]) -> list[PeriodFigures]:
    if measure.fund.settings.category is None:
        return periods
    averages = iter(_averages(measure, [each for each in periods if each.value is not None]))
    return [_with_average(each, *((np.nan, ()) if each.value is None else next(averages))) for each in periods]


def _averages(measure: Measure, periods: list[PeriodFigures]) -> Iterable[tuple[float, tuple[StandIn, ...]]]:
    """The mean return of the fund and of each peer that was valued on both dates; or the average as supplied."""
    fund, category, exchange = measure.fund, measure.fund.settings.category, measure.exchange
    assert category
    starts = to_days(each.start for each in periods if each.start)
    ends = to_days(each.end for each in periods if each.end)
    if fund.category_levels:
        series = [(fund.category_levels.series, main_unit(category.currency or fund.settings.currency)[0])]
    else:
        peers = (in_own_currency(peer, exchange, measure.as_of) for peer in fund.peers)
        series = [(apply_factors(peer.prices.series, class_factors(peer)), peer.currency) for peer in peers]
    tracks = [
        exchange.convert(Levels(each, max_age=0), code, measure.currency, measure.max_age) for each, code in series
    ]
    returns = np.array([track.growth(starts, ends) - 1 for track in tracks])
    averages = returns[0]
    if not fund.category_levels:
        counted = (~np.isnan(returns)).sum(axis=0)
        total = np.nansum(returns, axis=0) + np.array([each.value for each in periods], dtype=float)
        averages = np.where(counted >= FEWEST_PEERS, total / (counted + 1), np.nan)
    return zip(averages.tolist(), stand_ins(Converted(measure.track, tracks), starts, ends), strict=True)


def _with_average(figures: PeriodFigures, average: float, rates: tuple[StandIn, ...]) -> PeriodFigures:
    if isnan(average):
        reason = figures.reasons.get("value") or (
            f"the category has no values, or those of fewer than four other funds, on {figures.start} and {figures.end}"
        )
        return replace(figures, reasons={**figures.reasons, "category": reason, "category_annualised": reason})
    figures = replace(figures, category_stand_ins=rates)
    years = years_in(figures.period, figures.start, figures.end)
    if years < 1:
        return replace(figures, category=average, reasons={**figures.reasons, "category_annualised": UNDER_A_YEAR})
    return replace(figures, category=average, category_annualised=annualise(average, years))
