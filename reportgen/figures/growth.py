"""The points of the growth chart."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from math import isnan

import numpy as np

from reportgen.figures.events import relaunch
from reportgen.figures.measure import Measure
from reportgen.figures.series.stand_ins import has_monthly_levels, is_stale
from reportgen.model.period import Period, months_back
from reportgen.performance.lookup import Days, Floats
from reportgen.performance.risk import drawdowns

# More points cost rendering time and cannot be told apart on paper.
_BUCKETS = 130


@dataclass(frozen=True)
class Growth:
    """The fund starts at 100. `benchmark` is None until it joins the fund's line, and in a gap; or it is empty."""

    days: tuple[date, ...]
    fund: tuple[float, ...]
    benchmark: tuple[float | None, ...]
    drawdown: tuple[float, ...]
    earlier_benchmarks: tuple[int, ...]
    hedge_approximated: bool = False


def growth(measure: Measure, years: int) -> Growth | None:
    known, since = measure.index.days, months_back(measure.as_of, 12 * years)
    since = max(since, relaunch(measure.share_class, measure.as_of) or since)
    first = max(0, np.searchsorted(known, np.datetime64(since), "right") - 1)
    days = known[first : np.searchsorted(known, np.datetime64(measure.as_of), "right")]
    if len(days) < 2:
        return None
    fund = 100 * measure.track.growth(np.full(len(days), days[0]), days)
    falls, index = drawdowns(fund), _benchmark(measure, days, fund)
    joins = np.flatnonzero(~np.isnan(index))[:1]
    kept = np.unique([*telling_points(fund), falls.argmin(), *joins])
    shown = index[kept].tolist() if len(joins) else []
    start, end = days[joins[0] if shown else 0].item(), days[-1].item()
    return Growth(
        tuple(days[kept].tolist()),
        tuple(fund[kept].tolist()),
        tuple(None if isnan(level) else level for level in shown),
        tuple(falls[kept].tolist()),
        measure.earlier_benchmarks(Period(max(start, since), end), start, end) if shown else (),
        bool(shown) and measure.approximates_hedge(start, end),
    )


def _benchmark(measure: Measure, days: Days, fund: Floats) -> Floats:
    """It starts from the fund's value on the first day on which it has a level."""
    track, levels = measure.benchmark, np.full(len(days), np.nan)
    if track is None:
        return levels
    known = ~np.isnan(track.growth(days, days))
    if monthly := has_monthly_levels(track, Period(days[0].item(), days[-1].item())):
        known &= ~is_stale(track, days)
    if known.sum() < 2:
        return levels
    first = int(known.argmax())
    levels[known] = fund[first] * track.growth(np.full(known.sum(), days[first]), days[known])
    if monthly and (known := ~np.isnan(levels)).any():  # its line runs straight from one month's level to the next
        levels = np.interp(days.astype(float), days[known].astype(float), levels[known], np.nan, np.nan)
    return levels


def telling_points(levels: Floats) -> np.ndarray:
    """The ends, and the low and high of each stretch, so that thinning hides no crash."""
    if len(levels) <= 2 * _BUCKETS:
        return np.arange(len(levels))
    edges = np.linspace(0, len(levels), _BUCKETS + 1).astype(int).tolist()
    kept = [0, len(levels) - 1]
    for start, end in pairwise(edges):
        kept += [start + int(levels[start:end].argmin()), start + int(levels[start:end].argmax())]
    return np.unique(kept)
