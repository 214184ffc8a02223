"""The average of a fund's category, on exactly the fund's valuation dates (mn 45-48)."""

from dataclasses import replace
from math import isnan

import numpy as np

from reportgen.figures.measure import Measure, class_factors
from reportgen.figures.values import PeriodFigures
from reportgen.performance.lookup import Floats, to_days
from reportgen.performance.returns import UNDER_A_YEAR, annualise, years_in
from reportgen.performance.total_return import apply_factors
from reportgen.performance.tracks import Levels

FEWEST_PEERS = 4


def with_category(measure: Measure, periods: list[PeriodFigures]) -> list[PeriodFigures]:
    if measure.fund.settings.category is None:
        return periods
    averages = iter(_averages(measure, [each for each in periods if each.value is not None]).tolist())
    return [_with_average(each, np.nan if each.value is None else next(averages)) for each in periods]


def _averages(measure: Measure, periods: list[PeriodFigures]) -> Floats:
    """The mean return of the fund and of each peer that was valued on both dates; or the average as supplied."""
    fund, category = measure.fund, measure.fund.settings.category
    assert category
    starts = to_days(each.start for each in periods if each.start)
    ends = to_days(each.end for each in periods if each.end)

    def returns(levels: Levels, currency: str) -> Floats:
        return measure.exchange.convert(levels, currency, measure.currency, measure.max_age).growth(starts, ends) - 1

    if fund.category_levels:
        return returns(Levels(fund.category_levels.series, max_age=0), category.currency or fund.settings.currency)
    peers = np.array(
        [
            returns(Levels(apply_factors(peer.prices.series, class_factors(peer)), max_age=0), peer.currency)
            for peer in fund.peers
        ]
    )
    counted = (~np.isnan(peers)).sum(axis=0)
    total = np.nansum(peers, axis=0) + np.array([each.value for each in periods], dtype=float)
    return np.where(counted >= FEWEST_PEERS, total / (counted + 1), np.nan)


def _with_average(figures: PeriodFigures, average: float) -> PeriodFigures:
    if isnan(average):
        reason = figures.reasons.get("value") or (
            f"the category has no values, or those of fewer than four other funds, on {figures.start} and {figures.end}"
        )
        return replace(figures, reasons={**figures.reasons, "category": reason, "category_annualised": reason})
    years = years_in(figures.period, figures.start, figures.end)
    if years < 1:
        return replace(figures, category=average, reasons={**figures.reasons, "category_annualised": UNDER_A_YEAR})
    return replace(figures, category=average, category_annualised=annualise(average, years))
