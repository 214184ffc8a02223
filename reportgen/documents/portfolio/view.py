"""All that one portfolio report shows, as plain values."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from reportgen.figures.growth import telling_points
from reportgen.figures.portfolio.values import Exposure, PeriodFigures, RiskFigures, Weight, given
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.figures.series.stand_ins import has_monthly_levels
from reportgen.figures.values import Dated
from reportgen.model.period import Period, months_back
from reportgen.model.settings.portfolio import PortfolioSettings

_CHART_YEARS = 10
_FEWEST_STEPS = 5  # fewer make a zigzag that tells no more than the tables


@dataclass(frozen=True)
class Growth:
    """Both start at 100. None marks a gap in the benchmark."""

    days: tuple[date, ...]
    portfolio: tuple[float, ...]
    benchmark: tuple[float | None, ...]


@dataclass(frozen=True)
class Report:
    settings: PortfolioSettings
    as_of: date
    inception: date
    value: Dated
    key: str  # of the period that is analysed; only that one keeps its groups
    periods: Mapping[str, PeriodFigures]  # those that can be measured
    timing_gain: float | None  # MWR less TWR, where the flows alone make that difference
    growth: Growth | None
    weights: tuple[Weight, ...]
    exposures: tuple[Exposure, ...]
    risk: Mapping[str, RiskFigures]
    derivatives: bool

    @property
    def period(self) -> PeriodFigures:
        return self.periods[self.key]


def report(figures: PortfolioFigures) -> Report | None:
    """None if the report's period cannot be measured; the rules say why."""
    key = figures.report_period
    main = figures.periods[key]
    if not isinstance(main, PeriodFigures) or not isinstance(figures.value, Dated):
        return None
    periods = {name: each if name == key else replace(each, breakdowns={}) for name, each in figures.printed.items()}
    twr, mwr = given(main.result.twr), given(main.result.mwr)
    return Report(
        figures.portfolio.settings,
        figures.as_of,
        figures.inception,
        figures.value,
        key,
        periods,
        None if twr is None or mwr is None or not main.exact or main.pauses else mwr - twr,
        _growth(figures, main.end),
        figures.weights,
        figures.exposures,
        {name: risk for name, risk in figures.risk.items() if risk.figures},
        bool(figures.measure.book.derivative.any()),
    )


def _growth(figures: PortfolioFigures, end: date) -> Growth | None:
    days, returns = figures.measure.book.days, figures.measure.whole.steps.returns[:, 0]
    last = int(np.searchsorted(days, np.datetime64(end)))
    first = int(np.searchsorted(days, np.datetime64(months_back(figures.as_of, 12 * _CHART_YEARS)), "right")) - 1
    # No line is drawn across a return that is withheld.
    first = max(0, first, *(np.flatnonzero(np.isnan(returns[:last])) + 1).tolist())
    if last - first < _FEWEST_STEPS:
        return None
    levels = 100 * np.append(1, np.cumprod(1 + returns[first:last]))
    days, kept = days[first : last + 1], telling_points(levels)
    if has_monthly_levels(figures.measure.benchmark, Period(days[0].item(), end)):
        months = days.astype("datetime64[M]")
        kept = np.union1d([0, len(days) - 1], np.flatnonzero(months[:-1] != months[1:]))
    days = days[kept]
    index = 100 * figures.measure.benchmark.growth(np.full(len(days), days[0]), days)
    benchmark = () if np.isnan(index[1:]).all() else tuple(None if np.isnan(each) else each for each in index.tolist())
    return Growth(tuple(days.tolist()), tuple(levels[kept].tolist()), benchmark)
