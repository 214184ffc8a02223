"""The points of the growth chart."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from math import isnan

import numpy as np

from reportgen.figures.measure import Measure
from reportgen.model.period import Period, months_back
from reportgen.performance.lookup import Floats
from reportgen.performance.risk import drawdowns

# More points cost rendering time and cannot be told apart on paper.
_BUCKETS = 130


@dataclass(frozen=True)
class Growth:
    """Both series start at 100. `benchmark` is empty if it has no level at the start; None marks a gap."""

    days: tuple[date, ...]
    fund: tuple[float, ...]
    benchmark: tuple[float | None, ...]
    drawdown: tuple[float, ...]
    earlier_benchmarks: tuple[int, ...]


def growth(measure: Measure, years: int) -> Growth | None:
    known = measure.index.days
    first = max(0, np.searchsorted(known, np.datetime64(months_back(measure.as_of, 12 * years)), "right") - 1)
    days = known[first : np.searchsorted(known, np.datetime64(measure.as_of), "right")]
    if len(days) < 2:
        return None
    fund = 100 * measure.track.growth(np.full(len(days), days[0]), days)
    falls = drawdowns(fund)
    kept = np.union1d(telling_points(fund), [falls.argmin()])
    days, start, end = days[kept], days[0].item(), days[-1].item()
    index = 100 * measure.benchmark.growth(np.full(len(days), days[0]), days) if measure.benchmark else None
    shown = [] if index is None or isnan(index[0]) else index.tolist()
    period = Period(max(start, months_back(measure.as_of, 12 * years)), end)
    return Growth(
        tuple(days.tolist()),
        tuple(fund[kept].tolist()),
        tuple(None if isnan(level) else level for level in shown),
        tuple(falls[kept].tolist()),
        measure.earlier_benchmarks(period, start, end) if shown else (),
    )


def telling_points(levels: Floats) -> np.ndarray:
    """The ends, and the low and high of each stretch, so that thinning hides no crash."""
    if len(levels) <= 2 * _BUCKETS:
        return np.arange(len(levels))
    edges = np.linspace(0, len(levels), _BUCKETS + 1).astype(int).tolist()
    kept = [0, len(levels) - 1]
    for start, end in pairwise(edges):
        kept += [start + int(levels[start:end].argmin()), start + int(levels[start:end].argmax())]
    return np.unique(kept)
