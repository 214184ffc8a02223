"""Tells totals from holdings by their sums. A total may follow its rows or head them, and totals may nest.

Round amounts add up by chance, as in 50, 30, 20. So a sum counts where something else speaks for it: the row's
label, its empty cells, its many digits, or that only without it the list makes a whole.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import gcd, isnan, sqrt
from typing import Literal

# Called a total; called like a group; with few cells filled; the rare name that is no security's; none of these.
Look = Literal["total", "group", "bare", "unlike", "open", "cash", "security"]
Bold = Literal["after", "before"] | None

_ROUNDS = 4  # totals within totals
_ROUGHLY = 0.005  # for a row that calls itself a total
_LONG = 2000  # rows, among which some always add up by chance
_NEARLY = 0.8
_BY_CHANCE = 0.005


@dataclass
class Sums:
    """Rows are known by their place among the amounts."""

    amounts: Sequence[float]
    looks: Sequence[Look]
    names: Sequence[str]
    unit: float  # of the last digit written
    spans: dict[int, list[int]] = field(default_factory=dict)  # a total, and the rows that it adds up
    unmatched: list[int] = field(default_factory=list)  # they call themselves totals, but add up nothing

    def __post_init__(self) -> None:
        self._bold: Bold = None
        common = str(gcd(*(round(each / self.unit) for each in self.amounts if not isnan(each))))
        self._step = self.unit * 10 ** (len(common) - len(common.rstrip("0")))  # 100, if all are round hundreds
        self.unmatched += (row for row, look in enumerate(self.looks) if look == "total" and not self._amount(row))

    @property
    def leaves(self) -> list[int]:
        return [row for row in range(len(self.amounts)) if row not in self.spans and row not in self.unmatched]

    def grand_total(self) -> int | None:
        leaves = self.leaves
        whole = sum(self._amount(row) for row in leaves)
        totals = sorted([*self.spans, *self.unmatched], reverse=True)
        rows = (row for row in totals if leaves and not leaves[0] < row < leaves[-1])
        return next((row for row in rows if self._equal(row, whole, len(leaves))), None)

    def is_tiled(self) -> bool:
        """Every holding is under one of several subtotals, and not because the list is sorted by size."""
        covered = [row for span in self.spans.values() for row in span]
        is_sorted = all(one >= other for one, other in pairwise(self.amounts))
        plural = [len(span) > 1 for span in self.spans.values()]
        is_once = sorted(covered) == self.leaves
        return len(plural) > 1 and (all if is_sorted else any)(plural) and is_once

    def is_closed(self) -> bool:
        """Market values make a whole if one row adds up all others, or if all are under subtotals."""
        row, leaves = self.grand_total(), self.leaves
        if row is None or (self.looks[row] == "open" and len(leaves) < 3):
            return self.is_tiled()
        return self.looks[row] == "total" or row > leaves[-1] or self._bold is None or self.is_tiled()

    def is_credible(self) -> bool:
        """Pairs of equal rows alone are no subtotals: they may be two funds' holdings."""
        return self._bold is None or any(
            len(span) > 1 and self.looks[row] != "total" for row, span in self.spans.items()
        )

    def drop_chance(self) -> None:
        """Subtotals do not come alone. One that only its sum speaks for, over a few of the rows, is a holding."""
        if len(self.spans) == 1:
            ((row, span),) = self.spans.items()
            others = (self.looks[each] for each in set(self.leaves) - set(span))
            if self.looks[row] in ("open", "unlike") and any(look != "cash" for look in others):
                self.spans.clear()

    def attempts(self, bold: Bold) -> Iterator[None]:
        """Finds more totals at each step. `bold`: any row that adds up those after it, or before it, is one."""
        self._bold = bold
        self._following(lambda row, count, adjoins: self.looks[row] == "total")
        yield
        for _ in range(_ROUNDS):
            count = len(self.spans)
            self._heading(self._any if bold == "after" else self._likely)
            yield
            self._following(self._any if bold == "before" else self._likely)
            if len(self.spans) == count and not self._set_aside():
                break
            yield
        self._set_aside()
        yield

    def _any(self, row: int, count: int, adjoins: bool) -> bool:
        return True

    def _likely(self, row: int, count: int, adjoins: bool) -> bool:
        """`adjoins`: it stands where the other totals lead one to expect the next."""
        look, amount = self.looks[row], abs(self.amounts[row])
        if look in ("total", "group") or (adjoins and count > 0):
            return True
        chance = max(self._step, 2 * self._tolerance(row, count)) * count / amount * len(self.amounts)
        return count > 1 and (chance < _BY_CHANCE or look in ("bare", "unlike"))

    def _following(self, accept: Callable[[int, int, bool], bool]) -> None:
        leaves, sums, starts = list[int](), [0.0], [0]
        last = max(self.leaves, default=0)
        for row in range(len(self.amounts)):
            if row not in self.spans and row not in self.unmatched:
                tried = range(len(leaves)) if self.looks[row] == "total" else starts
                for start in reversed(tried if self._may_be_total(row) else ()):
                    count = len(leaves) - start
                    if self._adds_up(row, sums[-1] - sums[start], count, leaves[-1:]):
                        closes = start == 0 and row == last and count > 2
                        follows = count > 1 and start > 0 and start == starts[-1]
                        if accept(row, count, (closes or follows) and self.looks[row] != "cash"):
                            self.spans[row] = leaves[start:]
                            break
                else:
                    leaves.append(row)
                    sums.append(sums[-1] + self._amount(row))
                    continue
            if starts[-1] != len(leaves):
                starts.append(len(leaves))

    def _heading(self, accept: Callable[[int, int, bool], bool]) -> None:
        leaves, place, expected = self.leaves, 0, -1
        while place < len(leaves):
            row, total, end = leaves[place], 0.0, place + 1
            while self._may_be_total(row) and end < len(leaves) and abs(total) <= 1.5 * abs(self.amounts[row]):
                total, end = total + self._amount(leaves[end]), end + 1
                count = end - place - 1
                if self.looks[row] == "unlike" and count == 2 == len(leaves) - 1:  # 50, 30, 20 again
                    break
                if self._adds_up(row, total, count, [leaves[end - 1]]) and accept(row, count, place == expected):
                    self.spans[row] = leaves[place + 1 : end]
                    place, expected = end - 1, end
                    break
            place += 1

    def _set_aside(self) -> bool:
        """Total is also a company: a row so called is a total only if it is about as large as one."""
        count, since = len(self.unmatched), list[float]()
        others = sum(self._amount(row) for row in self.leaves if self.looks[row] != "total")
        for row, look in enumerate(self.looks):
            if row in self.spans or row in self.unmatched:
                since = []
            elif look != "total":
                since.append(self._amount(row))
            elif self._amount(row) >= _NEARLY * (sum(since) if len(since) > 2 else others):
                self.unmatched.append(row)
                since = []
        return len(self.unmatched) > count

    def _may_be_total(self, row: int) -> bool:
        return self.looks[row] != "security" and bool(self._amount(row))

    def _adds_up(self, row: int, total: float, count: int, member: list[int]) -> bool:
        is_lot = count == 1 and self.names[member[0]] == self.names[row]
        return count > 0 and not is_lot and self._equal(row, total, count)

    def _equal(self, row: int, total: float, count: int) -> bool:
        return abs(self._amount(row) - total) <= self._tolerance(row, count)

    def _tolerance(self, row: int, count: int) -> float:
        amount = abs(self._amount(row))
        rounding = min(self.unit * (1 + sqrt(count)) / 2, 0.02 * amount) + 1e-9 * amount
        return max(rounding, _ROUGHLY * amount) if self.looks[row] == "total" else rounding

    def _amount(self, row: int) -> float:
        return 0.0 if isnan(self.amounts[row]) else self.amounts[row]


def find_totals(make: Sequence[Callable[[], Sums]], is_whole: Callable[[Sums], bool]) -> Sums:
    """The most cautious reading that makes a whole; failing that, the one that rests on evidence alone.

    `make` has one entry for each column of amounts.
    """
    cautious = []
    bolder: tuple[Bold, ...] = (None, "after", "before")
    for bold in bolder:
        for each in make:
            sums = each()
            is_plain = set(sums.looks) <= {"security"}
            if is_plain or any(sums.is_credible() and is_whole(sums) for _ in sums.attempts(bold)):
                return sums
            sums.drop_chance()
            cautious.append(sums)
        if len(cautious[0].amounts) > _LONG:
            break
    return max(cautious[: len(make)], key=lambda sums: len(sums.spans))
