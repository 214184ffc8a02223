"""Values and cash flows of several accounts, side by side: one column each.

A step runs from one valuation to the next, and owns the flows after its first day up to its last.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.performance.irr import Ints
from reportgen.performance.lookup import Days, Floats

Timing = Literal["end", "start"]

# From the Thursday before Easter to the Tuesday after it, a daily valuation pauses for five days.
_HOLIDAYS = 5


@dataclass(frozen=True, eq=False)
class Ledger:
    days: Days
    values: Floats  # by day and account: after that day's flows, with the notional
    notional: Floats
    steps: Ints  # of each row of `flows`, ascending
    times: Floats  # of each row, in days like `days`
    flows: Floats  # positive into the account
    turnover: Floats  # by step and account: the gross amounts that a net value or flow hides

    @property
    def clock(self) -> Floats:
        return self.days.astype(float)

    def rows(self, first: int, last: int) -> slice:
        """The flows between two valuations."""
        return slice(*np.searchsorted(self.steps, [first, last]))


def open_ledger(
    days: Days,
    values: Floats,
    flow_days: Days,
    flows: Floats,
    timing: Timing = "end",
    *,
    closing: Floats | None = None,
    notional: Floats | None = None,
    turnover: Floats | None = None,
) -> Ledger:
    """`closing` are flows at the moment of each valuation. A notional is capital, and its changes are flows.

    Flows up to the first valuation are in its value, and those after the last are in no period.
    """
    notional = np.zeros_like(values) if notional is None else notional
    moves = np.diff(notional, axis=0) + (0 if closing is None else closing[1:])
    steps = np.searchsorted(days, flow_days) - 1
    inside = (steps >= 0) & (steps < len(days) - 1)
    times = np.append(flow_times(days, flow_days[inside], timing), days[1:].astype(float))
    steps = np.append(steps[inside], np.arange(len(days) - 1))
    amounts = np.vstack([flows[inside], moves])
    order = np.lexsort((times, steps))
    order = order[np.count_nonzero(amounts, axis=1)[order] > 0]
    turnover = np.zeros_like(moves) if turnover is None else turnover
    return Ledger(days, values + notional, notional, steps[order], times[order], amounts[order], turnover)


def flow_times(days: Days, flow_days: Days, timing: Timing) -> Floats:
    """A flow at the start of its day follows the close before it; weekends and holidays do not count."""
    if timing == "end":
        return flow_days.astype(float)
    after = np.searchsorted(days, flow_days)
    before = days[after - 1]
    daily = (days[after] == flow_days) & (flow_days - before <= np.timedelta64(_HOLIDAYS, "D"))
    adjoining = daily | (np.busday_count(before + 1, flow_days) == 0)
    return np.where(adjoining, before, flow_days - 1).astype(float)


def without_dust(net: Floats, gross: Floats) -> Floats:
    """Amounts that cancel but for floating-point noise are zero."""
    return np.where(np.abs(net) <= 1e-13 * gross, 0.0, net)
