"""The moves of the whole, its groups and its positions from one valuation to the next, and which are odd."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.figures.portfolio.benchmark import group_benchmark
from reportgen.figures.portfolio.measure import Measure
from reportgen.figures.series.stand_ins import readings
from reportgen.performance.accounts import Accounts
from reportgen.performance.dietz import Flags
from reportgen.performance.lookup import Floats
from reportgen.performance.tracks import Track

_MONTH = 35  # days
_JUMP = 0.25  # a balanced portfolio does not move this much within a month; a forgotten flow does
_BREAK = 1.8  # nor does a position by this factor
_MATTERS, _ALONE = 0.004, 0.03  # the least share of the whole that counts: beside an index, and without one
_UNUSUAL, _AROUND, _FEWEST = 10, 12, 6  # times the usual move, among so many on each side, and at least in all


class Odd(NamedTuple):
    what: str
    row: int  # of the book: the likeliest culprit, at the end of the step


class Moves:
    def __init__(self, measure: Measure, indexed: Flags) -> None:
        """`indexed` are the steps in which the indices can be trusted."""
        self.measure, self.book, self.indexed = measure, measure.book, indexed
        book = self.book
        self.short = np.diff(book.days).astype(int) <= _MONTH
        self.lengths = np.sqrt(np.maximum(np.busday_count(book.days[:-1] + 1, book.days[1:] + 1), 1))
        self.size = np.abs(measure.whole.ledger.values[:, 0])
        self.size = np.maximum(self.size[:-1], np.abs(measure.whole.steps.capital[:, 0]))
        # By row: the flows of the step that ends there, and what they leave unexplained.
        at = np.minimum(np.searchsorted(book.key, book.flow_key + 1), len(book.key) - 1)
        ends = book.key[at] == book.flow_key + 1
        self.booked = np.bincount(at[ends], minlength=len(book.key)) > 0
        self.flows = np.bincount(at[ends], book.amounts[ends], len(book.key))
        self.before = np.roll(book.values, 1)
        self.gains = np.where(book.follows, book.values - self.before - self.flows, 0)

    def odd(self) -> dict[int, Odd]:
        """By step; the most telling description wins."""
        return dict([*self._whole(), *self._groups(), *self._positions(), *self._quantities()])

    def _whole(self) -> Iterator[tuple[int, Odd]]:
        book, whole = self.book, self.measure.whole
        own, index = whole.steps.returns[:, 0], self._returns(self.measure.benchmark)
        listed = _share(book.by_step(~book.moving), whole, 0)
        alone, beside = _least(own, listed), _least(own - index, listed)
        odd = (np.abs(own) > _JUMP) & self.short & ~(np.abs(beside) < _ALONE)
        odd |= self._unusual(alone, np.isnan(index) & (np.abs(alone) > _ALONE))
        odd |= self._unusual(beside, np.abs(beside) > _MATTERS)
        for step in np.flatnonzero(odd).tolist():
            what = f"the portfolio's return is {100 * own[step]:.1f} %{_against('its benchmark', index[step])}"
            yield step, Odd(what, self._culprit(step, own[step] - np.nan_to_num(index[step])))

    def _groups(self) -> Iterator[tuple[int, Odd]]:
        book, groups = self.book, self.measure.groups
        for n, (name, target) in enumerate(groups.targets.items() if book.settings.has_attribution else ()):
            own = np.where(groups.accounts.steps.held[:, n] == 1, groups.accounts.steps.returns[:, n], np.nan)
            index = self._returns(group_benchmark(book, target, book.settings.currency))
            income = book.by_step(book.kind.among("income") & (groups.codes[book.owner] == n))
            beside = _least(own - index, _share(income, groups.accounts, n))
            large = np.abs(beside * groups.accounts.steps.capital[:, n]) > _MATTERS * self.size
            for step in np.flatnonzero(self._unusual(beside, large)).tolist():
                what = f"the return of '{name}' is {100 * own[step]:.1f} %{_against('its index', index[step])}"
                yield step, Odd(what, self._culprit(step, beside[step], groups.codes == n))

    def _positions(self) -> Iterator[tuple[int, Odd]]:
        book = self.book
        rows = np.flatnonzero(np.abs(self.gains) > _MATTERS * self.size[book.day - 1])
        rows = rows[~book.derivative[rows] & self.short[book.day[rows] - 1] & (self.before[rows] != 0)]
        for row in rows[np.argsort(np.abs(self.gains[rows]))].tolist():
            before, after, flow = self.before[row], book.values[row], self.flows[row]
            # Money that came or went may have had its share of the move.
            start, end = abs(before) + max(flow * np.sign(before), 0), abs(after) + max(-flow * np.sign(before), 0)
            if after and max(start, end) > _BREAK * min(start, end):
                what = f"a position goes from {book.settings.currency} {before:.2f} to {after:.2f}"
                yield int(book.day[row]) - 1, Odd(f"{what}, with flows of {flow:.2f}", row)

    def _quantities(self) -> Iterator[tuple[int, Odd]]:
        book = self.book
        if (quantity := book.portfolio.valuations.quantity) is None:
            return
        quantity = quantity[book.rows]
        earlier = np.roll(quantity, 1)
        changed = book.follows & ~self.booked & ~book.derivative & (quantity * earlier > 0) & (quantity != earlier)
        for row in np.flatnonzero(changed).tolist():
            step, traded = int(book.day[row]) - 1, book.values[row] * (1 - earlier[row] / quantity[row])
            # After a split the value stays where it was.
            if abs(traded) > _MATTERS / 4 * self.size[step] and abs(self.gains[row]) > abs(self.gains[row] - traded):
                yield step, Odd(f"a quantity goes from {earlier[row]:.10g} to {quantity[row]:.10g} with no flow", row)

    def _returns(self, index: Track) -> Floats:
        """NaN where a level is of another day, even for a holiday: the portfolio has moved since."""
        starts, ends, fresh = self.book.days[:-1], self.book.days[1:], self.indexed.copy()
        for origin, steps, days in readings(index, starts, ends):
            if origin.kind == "level":
                fresh[steps[np.busday_count(days - origin.ages(days) + 1, days + 1) > 0]] = False
        return np.where(fresh, index.growth(starts, ends) - 1, np.nan)

    def _unusual(self, moves: Floats, candidates: Flags) -> Flags:
        """Beside the moves around it and those of all time. The largest are left out: they may be faults too."""
        sizes, found = np.abs(moves) / self.lengths, np.zeros(len(moves), bool)
        if not candidates.any():
            return found
        for step in np.flatnonzero(candidates & (sizes > _UNUSUAL * np.nanmedian(sizes))).tolist():
            around = np.append(sizes[max(0, step - _AROUND) : step], sizes[step + 1 : step + 1 + _AROUND])
            around = np.sort(around[~np.isnan(around)])
            found[step] = len(around) >= _FEWEST and sizes[step] > _UNUSUAL * around[:-2].mean()
        return found

    def _culprit(self, step: int, direction: float, among: Flags | bool = True) -> int:
        rows = np.flatnonzero((self.book.day == step + 1) & among)
        rows = rows if len(rows) else np.flatnonzero(self.book.day == step + 1)
        return int(rows[(self.gains[rows] * np.sign(direction)).argmax()])


def _share(amounts: Floats, accounts: Accounts, n: int) -> Floats:
    capital = accounts.steps.capital[:, n]
    return np.divide(amounts, capital, out=np.zeros(len(amounts)), where=capital != 0)


def _least(moves: Floats, listed: Floats) -> Floats:
    """Income and costs that are listed may explain a move, but never make one."""
    return np.where(np.abs(moves - listed) < np.abs(moves), moves - listed, moves)


def _against(name: str, index: float) -> str:
    return "" if np.isnan(index) else f", against {100 * index:.1f} % for {name}"
