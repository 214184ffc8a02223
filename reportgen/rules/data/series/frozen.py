"""Values that were carried forward."""

from collections.abc import Iterator

import numpy as np

from reportgen.model.findings import Finding, doubt, warning
from reportgen.rules.data.series.steps import DAILY, Steps
from reportgen.rules.data.series.used import Used

_LONG_DAYS, _LONG_VALUES = 14, 4
_WEEK, _AT_END = 5, 3  # weekdays; a vendor who fills holidays repeats fewer
_CHANCE, _CHANCE_AT_END = 1e-4, 2e-3  # below this, a run is no accident of rounding
_AROUND, _QUARTER = 60, 92


def frozen(used: Used) -> Iterator[Finding]:
    steps, rule = used.steps, f"{used.kind}-frozen"
    starts = np.flatnonzero(np.diff(steps.values, prepend=np.nan))
    ends = np.append(starts[1:], len(steps.values))[: len(starts)] - 1
    weekdays = np.append(0, steps.weekdays.cumsum())
    lasting = weekdays[ends] - weekdays[starts] >= np.where(ends == len(steps.values) - 1, _AT_END, _WEEK)
    for first, last in zip(starts[lasting].tolist(), ends[lasting].tolist(), strict=True):
        since, until = steps.day(first), steps.day(last)
        long = last - first + 1 >= _LONG_VALUES and (until - since).days >= _LONG_DAYS
        chance = _chance(steps, first, last)
        # One value twice is chance, unless it ends a series that is valued seldom.
        latest = last == len(steps.moves) and steps.rhythm(first) > DAILY
        unlikely = chance < _CHANCE_AT_END if latest else chance < _CHANCE and last - first > 1
        # A pegged currency or a fund with a constant NAV may rightly stand still.
        odd = long and used.kind in ("nav", "benchmark") and (until - since).days > _QUARTER
        if used.is_declared(since, until) or not (unlikely or odd):
            continue
        cure = "; if dealing was halted, declare `suspended`." if used.kind == "nav" else "."
        message = (
            f"{used.name} stays at {steps.values[first]:.10g} from {since} to {until}. "
            f"Check that the value was not carried forward{cure}"
        )
        if unlikely and (used.is_needed(steps.day(first + 1), until) or (long and used.matters(since, until))):
            yield doubt(rule, message, steps.at(first), since)
        elif long or used.matters(since, until):
            yield warning(rule, message, steps.at(first), since)


def _chance(steps: Steps, first: int, last: int) -> float:
    """That a series which moves as this one does stands still for so long. A money market fund often does."""
    around = np.r_[max(0, first - _AROUND) : first, last : min(last + _AROUND, len(steps.moves))]
    around = around[steps.weekdays[around] > 0]
    if len(around) < 5:
        return 1
    values, changes = steps.values[around], np.abs(steps.values[around + 1] - steps.values[around])
    tick = next((10.0**-n for n in range(8) if np.allclose(values, values.round(n), rtol=1e-7, atol=0)), 1e-8)
    if not (usual := np.median(changes)):
        return 1
    still = min(1, max((changes == 0).mean(), tick / usual / 2))
    return float(still ** np.count_nonzero(steps.weekdays[first:last]))
