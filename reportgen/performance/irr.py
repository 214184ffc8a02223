"""Internal rates of return: all of them, for many streams of cash flows at once.

The usual libraries give one root and say nothing of a second, which is how a wrong MWR gets printed.
The unknown is the log of the growth between a stream's first and last flow, so a short period is no harder.
"""

import numpy as np
from numpy.typing import NDArray

from reportgen.performance.lookup import Floats

Ints = NDArray[np.intp]

# Growth from a millionth to a millionfold.
_LIMIT = float(np.log(1e6))
_GRID = np.sinh(np.linspace(-1, 1, 601) * np.arcsinh(_LIMIT / 0.1)) * 0.1


def internal_returns(times: Floats, amounts: Floats) -> tuple[list[list[float]], Floats]:
    """For each column of `amounts`, the returns that solve it, and the time from its first flow to its last.

    `times` ascend, each once. The returns are for that whole time, not per year.
    """
    roots: list[list[float]] = [[] for _ in range(amounts.shape[1])]
    spans = np.zeros(len(roots))
    solvable = np.flatnonzero((amounts > 0).any(axis=0) & (amounts < 0).any(axis=0))
    if not len(solvable):
        return roots, spans
    streams = amounts[:, solvable].T
    stream, row = np.nonzero(streams)
    flows = streams[stream, row] / np.abs(streams).max(axis=1)[stream]
    firsts = np.searchsorted(stream, np.arange(len(solvable)))
    lasts = np.append(firsts[1:], len(stream)) - 1
    spans[solvable] = times[row[lasts]] - times[row[firsts]]
    left = (times[row[lasts]][stream] - times[row]) / spans[solvable][stream]
    logs = _solve(stream, left, flows, np.full(len(solvable), -_LIMIT), np.full(len(solvable), _LIMIT))
    # A root is the only one if the account, earning that rate, never changes sign before the end.
    grown = flows * np.exp(logs[stream] * left)
    grown = np.nan_to_num(grown / np.bincount(stream, np.abs(grown))[stream])
    balance = np.cumsum(grown)
    balance -= (balance - grown)[firsts][stream]
    doubtful = balance * np.sign(flows[firsts])[stream] <= 1e-13
    doubtful[lasts] = False
    alone = np.bincount(stream, doubtful) == 0
    for n, (column, value) in enumerate(zip(solvable.tolist(), np.expm1(logs).tolist(), strict=True)):
        own = slice(firsts[n], lasts[n] + 1)
        roots[column] = [value] if alone[n] else np.expm1(_all_roots(left[own], flows[own])).tolist()
    return roots, spans


def _solve(stream: Ints, left: Floats, flows: Floats, low: Floats, high: Floats) -> Floats:
    """Newton's method, kept within each bracket; NaN where the bracket's ends have one sign."""
    side, count = 2 * stream + (flows < 0), 2 * len(low)

    def gap(logs: Floats) -> tuple[Floats, Floats]:
        # The log of money in over money out is almost a straight line.
        grown = np.abs(flows) * np.exp(logs[stream] * left)
        sums, slopes = (np.bincount(side, each, count).reshape(-1, 2).T for each in (grown, grown * left))
        return np.log(sums[0] / sums[1]), slopes[0] / sums[0] - slopes[1] / sums[1]

    below = gap(low)[0]
    bracketed = below * gap(high)[0] <= 0
    logs = (low + high) / 2
    for _ in range(100):
        value, slope = gap(logs)
        done = ~bracketed | (np.abs(value) < 1e-15) | (high - low < 1e-14)
        short = value * below > 0
        low, high = np.where(short, logs, low), np.where(short, high, logs)
        with np.errstate(divide="ignore", invalid="ignore"):
            guess = logs - value / slope
        guess = np.where(done, logs, np.where((guess >= low) & (guess <= high), guess, (low + high) / 2))
        moved, logs = np.abs(guess - logs).max(), guess
        if moved < 1e-13:
            break
    return np.where(bracketed, logs, np.nan)


def _all_roots(left: Floats, flows: Floats) -> Floats:
    # The turning points join the grid, so that two roots close together are both seen.
    points = np.union1d(_GRID, _crossings(_GRID, left, flows * left))
    return _crossings(points, left, flows)


def _crossings(points: Floats, left: Floats, flows: Floats) -> Floats:
    positive = (np.exp(np.outer(points, left)) * flows).sum(axis=1) > 0
    at = np.flatnonzero(positive[1:] != positive[:-1])
    if not len(at):
        return np.empty(0)
    stream = np.repeat(np.arange(len(at)), len(flows))
    roots = _solve(stream, np.tile(left, len(at)), np.tile(flows, len(at)), points[at] - 1e-12, points[at + 1] + 1e-12)
    return np.where(np.isnan(roots), points[at], roots)
